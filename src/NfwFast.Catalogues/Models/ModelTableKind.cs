using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>A table that people type, whose columns have a few fixed names.</summary>
/// <param name="nameOf">The standard name of a header's cell, or null if it is unknown.</param>
/// <param name="leastKnownColumns">A line with this many known columns is a header.</param>
/// <param name="mayLackHeader">Whether its columns can be taken by their places.</param>
internal sealed partial class ModelTableKind(
    Func<ColumnName, string?> nameOf, int leastKnownColumns, bool mayLackHeader)
    : TableKind
{
    public override int LeastKnownColumns => leastKnownColumns;

    public override bool MayLackHeader => mayLackHeader;

    public override (CatalogueHeader Header, int Known) Recognise(ColumnName[] names) =>
        (new(names, PlainTable.Instance), names.Count(name => nameOf(name) is not null));

    /// <summary>A unit in round brackets stays with its name, as one in square brackets does.</summary>
    public override List<string> Split(string line, char? separator) =>
        Cells.Split(separator is null ? RoundBrackets().Replace(line, " [$1]") : line, separator);

    [GeneratedRegex(@"\s+\(([^()\[\]]{0,40})\)")]
    private static partial Regex RoundBrackets();
}
