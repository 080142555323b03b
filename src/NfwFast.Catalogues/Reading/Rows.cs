namespace NfwFast.Catalogues;

/// <summary>One file of a catalogue.</summary>
internal interface ICatalogueFile : IDisposable
{
    CatalogueHeader Header { get; }

    /// <summary>The next block of rows, or null at the end. Another thread may then read that block.</summary>
    Rows? NextBlock(CatalogueLayout layout);
}

/// <summary>A block of a file's rows, one at a time.</summary>
internal abstract class Rows : IDisposable
{
    /// <summary>Where the row starts: its line in a text, from 1.</summary>
    public long Line { get; protected set; }

    /// <summary>What the block's numbers have shown of the decimal mark, if they are text.</summary>
    public virtual DecimalMark? Mark => null;

    public abstract bool Read();

    /// <summary>Why the row does not line up with the header, if it does not.</summary>
    public virtual string? WidthFault(int width) => null;

    /// <summary>Whether the row is the header again. One that differs from the first ends the reading.</summary>
    public virtual bool RepeatsHeader() => false;

    public abstract bool TryNumber(int column, out double value);

    /// <summary>Reads a signed or an unsigned 64-bit number.</summary>
    public abstract bool TryWhole(int column, out Int128 value);

    /// <summary>A number that nothing depends on, or NaN. It is no evidence of the decimal mark.</summary>
    public virtual double Peek(int column) => TryNumber(column, out double value) ? value : double.NaN;

    public abstract string TextOf(int column);

    public virtual void Dispose()
    {
    }
}
