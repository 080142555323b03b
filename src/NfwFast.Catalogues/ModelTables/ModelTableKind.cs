using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>A table that people type, whose columns have a few fixed names.</summary>
/// <param name="nameOf">The standard name of a header's cell, or null if it is unknown.</param>
/// <param name="leastKnownColumns">A line with this many known columns is a header.</param>
/// <param name="mayLackHeader">Whether its columns can be taken by their places.</param>
internal partial class ModelTableKind(
    Func<ColumnName, string?> nameOf, int leastKnownColumns, bool mayLackHeader)
    : TableKind
{
    public override int LeastKnownColumns => leastKnownColumns;

    public override bool MayLackHeader => mayLackHeader;

    /// <summary>A title may have a known word among many others, so unknown names count against a line.</summary>
    public override (CatalogueHeader Header, int Known) Recognise(ColumnName[] names)
    {
        int known = names.Count(name => nameOf(name) is not null);
        int unknown = names.Count(name => name.Key is not "") - known;
        bool isHeader = known >= leastKnownColumns && (known > 1 || unknown <= 1);
        return (new(names, PlainTable.Instance), isHeader ? leastKnownColumns + Math.Max((2 * known) - unknown, 0) : 0);
    }

    /// <summary>
    /// A unit in round brackets stays with its name. Tabs that only line the columns up are white space.
    /// </summary>
    public override List<string> Split(string line, char? separator) =>
        separator == '\t' && line.Trim().Contains("\t\t", StringComparison.Ordinal)
            ? []
            : Cells.Split(separator is null ? RoundBrackets().Replace(line, " [$1]") : line, separator);

    [GeneratedRegex(@"\s+\(([^()\[\]]{0,40})\)")]
    private static partial Regex RoundBrackets();
}
