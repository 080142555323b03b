namespace NfwFast.Catalogues;

/// <summary>
/// What a <see cref="Preamble"/> must know of a kind of table to tell its header from titles and comments.
/// </summary>
internal abstract class TableKind
{
    /// <summary>A line with this many known columns is a header.</summary>
    public abstract int LeastKnownColumns { get; }

    /// <summary>Whether its columns can be taken by their places, so that it needs no header.</summary>
    public virtual bool MayLackHeader => false;

    /// <summary>Whether the user gives the columns by number.</summary>
    public virtual bool IsNumbered => false;

    /// <summary>Whether comments can state facts, such as a cosmology, or can be the header of a joined file.</summary>
    public virtual bool ReadsComments => false;

    /// <summary>The header that some names would make, and how many of them are known.</summary>
    public abstract (CatalogueHeader Header, int Known) Recognise(ColumnName[] names);

    /// <summary>The cells of a line that may be the header.</summary>
    public virtual List<string> Split(string line, char? separator) => Cells.Split(line, separator);

    /// <summary>
    /// Whether a line is an item of a numbered list in the titles, and so neither a row nor a header.
    /// </summary>
    public virtual bool IsListItem(string line) => false;

    /// <summary>A quick test, which every comment that is the header passes.</summary>
    public virtual bool MayBeHeader(string comment) => true;

    /// <summary>Whether a comment with enough known names is a header, and not a title.</summary>
    /// <param name="names">Its entries.</param>
    /// <param name="columns">The number of the fields in the first row.</param>
    public virtual bool IsHeaderComment(ColumnName[] names, int columns) => true;
}

/// <summary>A catalogue of haloes. The user's names count as known ones.</summary>
internal sealed class CatalogueKind(CatalogueOptions options) : TableKind
{
    /// <summary>A position, and a radius or a mass.</summary>
    public override int LeastKnownColumns => 4;

    public override bool MayLackHeader => IsNumbered;

    public override bool IsNumbered { get; } =
        options.Columns.ContainsKey(Role.X) && options.Columns.Values.All(name => name.All(char.IsDigit));

    public override bool ReadsComments => true;

    public override (CatalogueHeader Header, int Known) Recognise(ColumnName[] names)
    {
        var header = new CatalogueHeader(names, TextFinder.Recognise(names));
        return (header, names.Length == 0 ? 0 : new ColumnMap(names, header.Finder, options).Found);
    }

    public override bool MayBeHeader(string comment) => options.Columns.ContainsKey(Role.X)
        || "xyz".All(axis => comment.Contains(axis, StringComparison.OrdinalIgnoreCase));
}
