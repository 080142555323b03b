using System.Globalization;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace NfwFast.Formats;

/// <summary>Everything above the first row of data: titles, the header, and the finder's comments on the box and the epoch.</summary>
internal sealed partial class Preamble
{
    /// <summary>The widest halo finders write about 150 columns.</summary>
    public const int MaxColumns = 4096;

    /// <summary>The header must be among this many lines, not counting comments and blank ones.</summary>
    public const int MaxTitleLines = 100;

    /// <summary>An ID, a position, and a radius or a concentration.</summary>
    private const int Convincing = 5;

    private const string Gap = @"[\s,;|""]*", Number = @"(?<value>\d+([.,]\d+)?(e[-+]?\d+)?)";

    private static readonly char?[] Separators = ['\t', ';', ',', '|', null];

    public Preamble(LineReader lines, IReadOnlyDictionary<Role, string> chosen)
    {
        ColumnMap? best = null;
        for (int titles = 0; titles < MaxTitleLines && FirstRow is null && lines.TryRead(out ReadOnlySpan<char> span);)
        {
            if (Rows.IsBlank(span))
            {
                continue;
            }

            string line = span.ToString();
            BoxSize ??= Value(BoxComment(), line);
            ScaleFactor ??= Value(ScaleComment(), line);
            (ColumnMap columns, char? separator) = Separators.Select(separator => (new ColumnMap(Split(line, separator, lines.Number), chosen), separator))
                .MaxBy(candidate => (candidate.Item1.Found, candidate.separator is null ? 1 : candidate.Item1.Width));
            if (best is null || columns.Found > best.Found || (best.Found == 0 && columns.Width > best.Width && titles < 2))
            {
                (best, Separator) = (columns, separator);
            }
            else if (best.Found >= Convincing && !Rows.IsComment(line))
            {
                FirstRow = line;
            }

            titles += Rows.IsComment(line) ? 0 : 1;
        }

        Columns = best ?? throw new InvalidDataException("it is empty.");

        // AHF pads with spaces, and some versions have tabs in the header alone.
        Separator = Columns.Format == CatalogueFormat.Ahf && Separator == '\t' ? null : Separator;
    }

    public ColumnMap Columns { get; }

    /// <summary>Null for runs of white space.</summary>
    public char? Separator { get; }

    /// <summary>The line that ended the preamble, unless the file ended first.</summary>
    public string? FirstRow { get; }

    /// <summary>In Mpc/h.</summary>
    public double? BoxSize { get; }

    public double? ScaleFactor { get; }

    // A spreadsheet puts its own separator between the words of a comment.
    [GeneratedRegex($@"^{Gap}#{Gap}(full{Gap})?box{Gap}size{Gap}[:=]{Gap}{Number}", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex BoxComment();

    [GeneratedRegex($@"^{Gap}#{Gap}a{Gap}={Gap}{Number}", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex ScaleComment();

    /// <summary>White space between names, but not before or within a unit in square brackets, nor within quotes.</summary>
    [GeneratedRegex(@"""[^""]*""|[^\s\[]+(\s*\[[^\[\]]{0,40}\]\S*)?|\S+")]
    private static partial Regex SpacedCell();

    private static double? Value(Regex comment, string line) =>
        comment.Match(line) is { Success: true } match ? double.Parse(match.Groups["value"].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : null;

    private static ColumnName[] Split(string line, char? separator, long number)
    {
        List<string> cells = [];
        if (separator is not { } mark)
        {
            cells.AddRange(SpacedCell().Matches(line.TrimStart().TrimStart('#')).Take(MaxColumns + 1).Select(match => match.Value));
        }
        else if (line.Contains(mark, StringComparison.Ordinal))
        {
            using SepReader reader = DelimitedRows.Options(mark).FromText(line);
            for (int i = 0, count = reader.MoveNext() ? reader.Current.ColCount : 0; i < Math.Min(count, MaxColumns + 1); i++)
            {
                cells.Add(reader.Current[i].ToString());
            }
        }

        while (cells.Count > 0 && Rows.IsBlank(cells[^1]))
        {
            cells.RemoveAt(cells.Count - 1);
        }

        return cells.Count <= MaxColumns
            ? [.. cells.Select(ColumnName.Parse)]
            : throw new InvalidDataException($"line {number} has more than the limit of {MaxColumns} columns.");
    }
}
