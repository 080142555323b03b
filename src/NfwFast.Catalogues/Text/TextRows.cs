namespace NfwFast.Catalogues;

/// <summary>The rows of data in a block of text, without comments and blank lines.</summary>
internal abstract class TextRows(LineReader lines, Preamble preamble, char? decimalMark) : Rows
{
    private readonly NumberReader numbers = new(decimalMark);

    public override DecimalMark Mark => numbers.Mark;

    /// <summary>The fields of the row.</summary>
    protected int Count { get; set; }

    protected LineReader Source => lines;

    /// <summary>Valid until the next row is read.</summary>
    protected abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>
    /// A row with too few or too many fields has lost its alignment, even if those in use can be read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override string? WidthFault(int width)
    {
        int count = Count;
        while (count > width && this[count - 1].IsEmpty)
        {
            count--;
        }

        if (count == width)
        {
            return null;
        }

        string cause = count < width ? ", so it may be cut off" : "";
        string ending = count == 0 ? "" : $"; it ends in {TextSource.Quote(this[count - 1])}{cause}";
        return $"the row has {count} fields and the header {width}{ending}";
    }

    /// <summary>A header has no number, so only a row without one is looked at.</summary>
    public override bool RepeatsHeader()
    {
        IEnumerable<int> fields = Enumerable.Range(0, Count);
        return fields.All(field => double.IsNaN(Peek(field)))
            && preamble.RepeatsHeader(string.Join(preamble.Separator ?? ' ', fields.Select(TextOf)), Line);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryNumber(int column, out double value) => numbers.TryNumber(this[column], Line, out value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryWhole(int column, out Int128 value) => numbers.TryWhole(this[column], Line, out value);

    public override double Peek(int column) => numbers.Peek(this[column]);

    public override string TextOf(int column) => this[column].ToString();

    public override void Dispose()
    {
        lines.Dispose();
        base.Dispose();
    }

    /// <summary>Whether the line just read is a row. A comment in words must agree with the header.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool IsRow(ReadOnlySpan<char> line)
    {
        bool isRow = Lines.IsData(line);
        if (!isRow && line.TrimStart("# \t") is [not (>= '0' and <= '9'), ..] && !preamble.Header.IsTree)
        {
            _ = preamble.RepeatsHeader(line.ToString(), lines.Number);
        }

        return isRow;
    }
}
