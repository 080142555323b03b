namespace NfwFast.Catalogues;

/// <summary>The cells of one row, by the places of the known columns. An empty one is NaN or null.</summary>
internal readonly record struct ModelRow(int Index, long Line, double[] Numbers, string?[] Texts);

/// <summary>
/// Reads a table with a row for each halo or component, and converts its numbers to kpc, Msun and km/s.
/// </summary>
internal sealed class HaloTable
{
    private static readonly string[] EmptyCells = ["", "\"\"", "NA", "N/A", "nan", "null", "none", "--"];

    private readonly ModelColumn[] known;

    /// <summary>For each of the file's columns, its place among the known ones, or −1 if it has no name.</summary>
    private readonly int[] places;
    private readonly double[] factors;
    private readonly bool hasTexts;

    private HaloTable(Preamble preamble, ModelColumn[] known)
    {
        ColumnName[] names = preamble.Header.Names;
        if (!preamble.HasHeader && names.All(name => name.Text is "" or [>= '0' and <= '9' or '-' or '+' or '.', ..]))
        {
            throw new InvalidDataException("it has no header. Name the columns in a first line.");
        }

        this.known = known;
        places = Array.ConvertAll(names, PlaceOf);
        factors =
            [.. names.Select((name, i) => places[i] < 0 ? 1 : ModelColumn.FactorOf(name, known[places[i]].Dimension))];
        hasTexts = places.Any(place => place >= 0 && known[place].IsText);
        if (places.Where(place => place >= 0).CountBy(place => place)
            .FirstOrDefault(one => one.Value > 1) is { Value: > 1 } twice)
        {
            throw new InvalidDataException($"it has two columns for {known[twice.Key].Name}. Keep one.");
        }
    }

    /// <param name="input">The file.</param>
    /// <param name="known">The columns that it may have.</param>
    /// <param name="decimalMark">The mark, if the user gave it.</param>
    /// <param name="take">Goes through the rows as they are read, so that they need not all be kept.</param>
    public static TResult Read<TResult>(
        CatalogueInput input, ModelColumn[] known, char? decimalMark, Func<IEnumerable<ModelRow>, TResult> take)
    {
        var kind = new ModelTableKind(name => Array.Find(known, column => column.IsSpelt(name))?.Name,
            leastKnownColumns: 1, mayLackHeader: false);
        return TextCatalogue.ReadWhole(
            input, kind, decimalMark, text => take(new HaloTable(text.Preamble, known).RowsOf(text)));
    }

    private int PlaceOf(ColumnName name) =>
        name.Key is "" ? -1
        : Array.FindIndex(known, column => column.IsSpelt(name)) is >= 0 and var place ? place
        : throw new InvalidDataException(
            $"unknown column {TextSource.Quote(name.Text)}. "
            + $"The columns are {string.Join(", ", known.Select(column => column.Name))}.");

    private IEnumerable<ModelRow> RowsOf(TextCatalogue text)
    {
        int index = 0;
        foreach (TextRows row in text.EachRow())
        {
            if (row.WidthFault(places.Length) is { } fault)
            {
                string advice = text.Preamble.Separator is null
                    ? "Write an empty cell as NA"
                    : "Keep the separators of empty cells";
                throw new InvalidDataException($"line {row.Line}: {fault}. {advice}.");
            }

            yield return Read(row, index++);
        }

        if (index == 0)
        {
            throw new InvalidDataException("it has no haloes. Give a header, and a row for each.");
        }
    }

    private ModelRow Read(TextRows cells, int index)
    {
        var row = new ModelRow(index, cells.Line, new double[known.Length], hasTexts ? new string?[known.Length] : []);
        Array.Fill(row.Numbers, double.NaN);
        foreach ((int column, int place) in places.Index())
        {
            if (place >= 0 && !known[place].IsText && cells.TryNumber(column, out double value))
            {
                row.Numbers[place] = value * factors[column];
                continue;
            }

            string text = cells.TextOf(column).Trim().Trim('"');
            bool isEmpty = EmptyCells.Contains(text, StringComparer.OrdinalIgnoreCase);
            if (place < 0 && !isEmpty && (column > 0 || (text != $"{index}" && text != $"{index + 1}")))
            {
                // Only the first column may go without a name, if it numbers the rows as pandas and R do.
                throw new InvalidDataException(
                    $"line {row.Line} has {TextSource.Quote(text)} in a column with no name.");
            }

            if (place >= 0 && !isEmpty)
            {
                Keep(row, place, text);
            }
        }

        return row;
    }

    private void Keep(ModelRow row, int place, string text)
    {
        if (known[place].IsText)
        {
            row.Texts[place] = text;
            return;
        }

        bool isSwitch = known[place].Name.EndsWith("_particle", StringComparison.Ordinal);
        row.Numbers[place] = text.ToLowerInvariant() switch
        {
            "inf" or "+inf" => double.PositiveInfinity,
            "-inf" => double.NegativeInfinity,
            "true" when isSwitch => 1,
            "false" when isSwitch => 0,
            _ => throw new InvalidDataException(
                $"line {row.Line}: {known[place].Name} must be a number or empty, not {TextSource.Quote(text)}."),
        };
    }
}
