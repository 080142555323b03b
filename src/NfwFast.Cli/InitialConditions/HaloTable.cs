using NfwFast.Catalogues;

namespace NfwFast.Cli;

/// <summary>Reads the table of --haloes: a header of known names, and then a row of numbers for each halo.</summary>
internal sealed class HaloTable
{
    private const string Units = "kpc, Msun and km/s";

    private readonly string name;
    private readonly NumberReader numbers;
    private readonly char? separator;

    /// <summary>Empty for a column that has no name.</summary>
    private readonly string[] columns;

    private HaloTable(string name, string header, string[] known, char? decimalMark)
    {
        (this.name, numbers) = (name, new(decimalMark));
        separator = SeparatorOf(header);
        columns = [.. Cells.All(header, separator).Select(cell => Identify(ColumnName.Parse(cell), known))];
        if (columns.Where(column => column is not "").CountBy(column => column).FirstOrDefault(one => one.Value > 1)
            is { Key: { } repeated })
        {
            throw new InvalidDataException($"it has two columns for {repeated}. Keep one.");
        }
    }

    /// <param name="path">A file, or - for standard input.</param>
    /// <param name="known">The names that a column may have.</param>
    /// <param name="decimalMark">The mark, if the user gave it.</param>
    public static TableRow[] Read(string path, string[] known, char? decimalMark)
    {
        CatalogueInput input = new CatalogueInputs([path]).Files[0];
        try
        {
            using var lines = new LineReader(TextSource.Open(input.Open()));
            return new HaloTable(input.Name, ReadHeader(lines), known, decimalMark).ReadRows(lines);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{input.Name}: {error.Message}", error);
        }
    }

    /// <summary>The first line of text, or the comment just above the first line of numbers, as NumPy writes.</summary>
    private static string ReadHeader(LineReader lines)
    {
        string? comment = null;
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            if (Lines.IsComment(line))
            {
                comment = line.ToString();
                if (comment.StartsWith("# - {", StringComparison.Ordinal) && line.Contains("unit:", default))
                {
                    throw new InvalidDataException($"it states units, which are not read. Save it in {Units}, as CSV.");
                }
            }
            else if (line.TrimStart(Lines.Filler) is [>= '0' and <= '9' or '-' or '+' or '.', ..])
            {
                lines.Unread();
                return comment ?? throw new InvalidDataException("it has no header. Name the columns in a first line.");
            }
            else if (!Lines.IsBlank(line) && line is not ['s', 'e', 'p', '=', _])
            {
                return line.ToString();
            }
        }

        throw NoRows();
    }

    /// <summary>Tabs that only line the columns up count as white space.</summary>
    private static char? SeparatorOf(string header)
    {
        string names = header.Trim();
        bool IsUsed(char? mark) => mark is { } sign && names.Contains(sign, StringComparison.Ordinal);
        return names.Contains("\t\t", StringComparison.Ordinal) ? null : Array.Find(Cells.Separators, IsUsed);
    }

    private static string Identify(ColumnName column, string[] known)
    {
        string key = column.Key is "c" ? "concentration" : column.Key;
        if (column.UnitText is not null)
        {
            string fault = $"the column {TextSource.Quote(column.Text)} states a unit, which is not read";
            throw new InvalidDataException($"{fault}. Give its values in {Units}, and its name alone.");
        }

        return key is "" ? "" : Array.Find(known, one => ColumnName.KeyOf(one) == key)
            ?? throw new InvalidDataException(
                $"unknown column {TextSource.Quote(column.Text)}. The columns are {string.Join(", ", known)}.");
    }

    private static InvalidDataException NoRows() => new("it has no haloes. Give a header, and a row for each.");

    private TableRow[] ReadRows(LineReader lines)
    {
        List<TableRow> rows = [];
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            if (Lines.IsData(line))
            {
                rows.Add(ReadRow(line.ToString(), rows.Count, lines.Number));
            }
        }

        numbers.Mark.RequireAgreementUpTo(lines.Number);
        numbers.Mark.RequireCertainty();
        return rows.Count > 0 ? [.. rows] : throw NoRows();
    }

    private TableRow ReadRow(string text, int index, long line)
    {
        List<string> cells = Cells.All(text, separator);
        int named = Array.FindLastIndex(columns, column => column is not "") + 1;
        if (cells.Count < named)
        {
            string fault = $"line {line} has {Math.Max(cells.Count, 1)} cells, and the header has {named}";
            string advice = separator is null ? "Write an empty one as NA" : "Keep the separators of the empty ones";
            throw new InvalidDataException($"{fault}. {advice}.");
        }

        var row = new TableRow(index, $"{name}, row {index} (line {line})", []);
        foreach ((int i, string cell) in cells.Index().Where(one => one.Item.Trim() is not ("" or "\"\"" or "NA")))
        {
            if (columns.ElementAtOrDefault(i) is { Length: > 0 } column)
            {
                row.Cells[column] = Parse(cell.Trim(), column, line);
            }
            else if (i > 0 || (cell != $"{index}" && cell != $"{index + 1}"))
            {
                // Only the first column may go without a name, if it numbers the rows as pandas and R do.
                throw new InvalidDataException($"line {line} has {TextSource.Quote(cell)} in a column with no name.");
            }
        }

        return row;
    }

    private double Parse(string cell, string column, long line)
    {
        if (column is "black_hole_particle" && bool.TryParse(cell, out bool isSet))
        {
            return isSet ? 1 : 0;
        }

        bool isNumber = numbers.TryNumber(cell, line, out double value) && !double.IsNaN(value);
        return isNumber || Flag.TryParseNumber(cell, out value) ? value : throw new InvalidDataException(
            $"line {line}: {column} must be a number or empty, not {TextSource.Quote(cell)}.");
    }
}
