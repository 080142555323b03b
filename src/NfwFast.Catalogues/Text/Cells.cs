using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace NfwFast.Catalogues;

/// <summary>Splits one line of a preamble, where the separator is not yet known.</summary>
internal static partial class Cells
{
    /// <summary>Null stands for runs of white space.</summary>
    public static readonly char?[] Separators = ['\t', ';', ',', '|', null];

    /// <summary>Without the empty cells at its end. It has none if it lacks the separator.</summary>
    public static List<string> Split(string line, char? separator)
    {
        List<string> cells = All(line, separator);
        while (cells.Count > 0 && Lines.IsBlank(cells[^1]) && (separator is not null || cells[^1] is not "\"\""))
        {
            cells.RemoveAt(cells.Count - 1);
        }

        return cells;
    }

    /// <summary>It has none if it lacks the separator.</summary>
    public static List<string> All(string line, char? separator)
    {
        const int Most = Preamble.MaxColumns + 1;
        List<string> cells = [];
        if (separator is not { } mark)
        {
            cells.AddRange(Spaced().Matches(line.TrimStart().TrimStart('#')).Take(Most).Select(match => match.Value));
        }
        else if (line.Contains(mark, StringComparison.Ordinal))
        {
            using SepReader reader = DelimitedRows.Options(mark).FromText(line);
            int count = reader.MoveNext() ? Math.Min(reader.Current.ColCount, Most) : 0;
            cells.AddRange(Enumerable.Range(0, count).Select(i => reader.Current[i].ToString()));
        }

        return cells;
    }

    /// <summary>Splits a row with the separator that gives the most numbers.</summary>
    public static (List<string> Cells, char? Separator) OfNumbers(string row) =>
        Separators.Select(separator => (Cells: Split(row, separator), separator))
            .MaxBy(reading => (reading.Cells.Count(Number().IsMatch), reading.separator is null));

    public static bool CountUp(List<string> cells, int from) =>
        cells.Select(cell => cell.Trim()).SequenceEqual(Enumerable.Range(from, cells.Count).Select(n => $"{n}"));

    [GeneratedRegex(@"^\s*[-+]?([0-9]+[.,]?[0-9]*|\.[0-9]+)(?<!,)([eEdD][-+]?[0-9]+)?\s*$")]
    private static partial Regex Number();

    /// <summary>
    /// White space parts cells, but not before or within a unit in square brackets, nor within quotes.
    /// </summary>
    [GeneratedRegex(@"""([^""]|"""")*""|[^\s\[]+(\s*\[[^\[\]]{0,40}\]\S*)?|\S+")]
    private static partial Regex Spaced();
}
