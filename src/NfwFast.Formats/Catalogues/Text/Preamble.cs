namespace NfwFast.Formats;

/// <summary>Reads everything above the first row of data: titles, the header, and the finder's comments.</summary>
internal sealed class Preamble
{
    /// <summary>The widest halo finders write about 150 columns.</summary>
    public const int MaxColumns = 4096;

    /// <summary>The header must be among this many lines, not counting comments and blank ones.</summary>
    private const int MaxTitleLines = 100;

    /// <summary>Comments past these say nothing of the whole file.</summary>
    private const int MostComments = 20_000;

    /// <summary>A position, and a radius or a mass.</summary>
    private const int Convincing = 4;

    /// <summary>The fields that find_parents wrote up to Rockstar 0.99.9-RC3, whatever its header said.</summary>
    private const int OldFindParents = 34;

    private readonly LineReader lines;
    private readonly CatalogueRequest request;
    private readonly List<string> comments = [];
    private Candidate? best;

    /// <param name="lines">Is left at the first row of data.</param>
    /// <param name="fileName">AHF's holds the redshift.</param>
    /// <param name="request">The user's names count as known ones.</param>
    /// <param name="earlier">The header for a later file that has none, as with AHF's other processes.</param>
    public Preamble(LineReader lines, string fileName, CatalogueRequest request, CatalogueHeader? earlier)
    {
        (this.lines, this.request) = (lines, request);
        string? row = FindHeader(mayLackOne: earlier is not null);
        bool inherits = earlier is not null && !(best?.Found >= Convincing);
        CatalogueHeader header = inherits ? earlier! : best?.Header ?? throw new InvalidDataException("it is empty.");
        Header = Comments.AddTo(header, comments, fileName);
        Header = inherits ? Header with { UnitComments = earlier!.UnitComments } : Header;

        // AHF pads with spaces, and some versions have tabs in the header alone.
        Separator = Header.Format == CatalogueFormat.Ahf && best?.Separator == '\t' ? null : best?.Separator;
        if (comments.Any(Ecsv.StartsWith))
        {
            Header = Header with { Names = Ecsv.AddUnits(Header.Names, comments) };
        }

        row = row is not null && (IsCountOfTrees(row) || IsRowOfUnits(row)) ? NextRow() : row;
        Header = comments.Any(StartsTree) ? Header with { IsTree = true } : Header;
        if (row is not null)
        {
            FitTo(row);
            lines.Unread();
        }
    }

    public CatalogueHeader Header { get; private set; }

    /// <summary>Between the fields of the rows; null for runs of white space.</summary>
    public char? Separator { get; private set; }

    private static bool StartsWithNumber(string line) =>
        line.AsSpan().TrimStart(" \t\"+-") is [>= '0' and <= '9', ..];

    private bool StartsTree(string comment) =>
        Header.Format == CatalogueFormat.ConsistentTrees && comment.StartsWith("#tree ", StringComparison.Ordinal);

    /// <summary>Returns the line that ends the search, unless the file ends first.</summary>
    private string? FindHeader(bool mayLackOne)
    {
        for (int titles = 0; titles < MaxTitleLines && TryReadLine(out string line);)
        {
            bool isComment = Lines.IsComment(line), isSettled = best is { Header.Format: not CatalogueFormat.Table };
            bool isHeadless = mayLackOne && !isComment && StartsWithNumber(line);
            bool isYaml = isComment && comments.Any(Ecsv.StartsWith);
            Candidate? candidate = isSettled || isHeadless || isYaml ? null : Read(line);
            bool isWider = best?.Found == 0 && candidate?.Width > best.Width && titles < 2;
            if (candidate is not null && (best is null || candidate.Found > best.Found || isWider))
            {
                best = candidate;
            }
            else if (!isComment && (isHeadless || isSettled || best?.Found >= Convincing))
            {
                return line;
            }

            titles += isComment ? 0 : 1;
        }

        return null;
    }

    private bool TryReadLine(out string line)
    {
        while (lines.TryRead(out ReadOnlySpan<char> span))
        {
            if (!Lines.IsBlank(span))
            {
                line = span.ToString();
                comments.AddRange(Lines.IsComment(line) && comments.Count < MostComments ? [line] : []);
                return true;
            }
        }

        line = "";
        return false;
    }

    private string? NextRow()
    {
        while (TryReadLine(out string line))
        {
            if (!Lines.IsComment(line))
            {
                return line;
            }
        }

        return null;
    }

    /// <summary>A line as a header, with the separator that makes most sense of it.</summary>
    private Candidate Read(string line) =>
        Cells.Separators.Select(separator => Read(line, separator))
            .MaxBy(candidate => (candidate.Found, candidate.Separator is null ? 1 : candidate.Width))!;

    private Candidate Read(string line, char? separator)
    {
        List<string> cells = Cells.Split(line, separator);
        if (cells.Count > MaxColumns)
        {
            throw new InvalidDataException($"line {lines.Number} has more than the limit of {MaxColumns} columns.");
        }

        ColumnName[] names = [.. cells.Select(ColumnName.Parse)];
        var header = new CatalogueHeader(names, ColumnMap.Recognise(names));
        return new(header, separator, names.Length == 0 ? 0 : new ColumnMap(names, header.Format, request).Found);
    }

    /// <summary>A tree file of Consistent Trees has the number of its trees above the first.</summary>
    private bool IsCountOfTrees(string row)
    {
        bool isNumber = long.TryParse(row.AsSpan().Trim(Lines.Filler), out _);
        bool isCount = isNumber && Header.Format == CatalogueFormat.ConsistentTrees;
        Header = isCount ? Header with { IsTree = true } : Header;
        return isCount;
    }

    /// <summary>Some tables have their units in a second row.</summary>
    private bool IsRowOfUnits(string row)
    {
        string[] cells = [.. Cells.Split(row, Separator).Select(cell => cell.Trim(' ', '"', '[', ']', '(', ')'))];
        bool hasNumber = cells.Any(cell => double.TryParse(cell, out _));
        int missing = Header.Names.Length - cells.Length;
        bool linesUp = missing == 0 || (missing > 0 && Separator is not null);
        if (hasNumber || !linesUp || !cells.Any(cell => cell.Length > 1 && UnitParser.Parse(cell) is not null))
        {
            return false;
        }

        ColumnName WithUnit(ColumnName name, int column) =>
            column < cells.Length && cells[column].Trim('-') is not "" ? name with { UnitText = cells[column] } : name;
        Header = Header with { Names = [.. Header.Names.Select(WithUnit)] };
        return true;
    }

    /// <summary>Some writers' rows are not laid out as their header is.</summary>
    private void FitTo(string row)
    {
        ColumnName[] names = Header.Names;
        List<string> cells = Cells.Split(row, Separator);
        if (cells.Count == names.Length)
        {
            return;
        }

        // numpy.savetxt writes the header as it is given, whatever the delimiter.
        char?[] fitting = [.. Cells.Separators.Reverse().Where(other => Cells.Split(row, other).Count == names.Length)];
        bool isOldFindParents = Header.Format == CatalogueFormat.Rockstar && cells.Count == OldFindParents
            && names.Length > OldFindParents && names[^1].Key is "pid";
        if (isOldFindParents)
        {
            Header = Header with { Names = [.. names[..(OldFindParents - 2)], ColumnName.Parse("T/|U|"), names[^1]] };
        }
        else if (cells.Count == names.Length + 1 && IsRowName(row, cells[0]))
        {
            Header = Header with { Names = [new("", ""), .. names], HasRowNames = true };
        }
        else if (cells.Count <= 1 && fitting.Length > 0)
        {
            Separator = fitting[0];
        }
    }

    /// <summary>R and pandas quote or number their rows, and their header is no comment.</summary>
    private bool IsRowName(string row, string cell)
    {
        bool looksLikeOne = row.TrimStart().StartsWith('"') || ulong.TryParse(cell, out _);
        return looksLikeOne && best is not null && !comments.Any(comment => Read(comment).Found >= best.Found);
    }

    private sealed record Candidate(CatalogueHeader Header, char? Separator, int Found)
    {
        public int Width => Header.Names.Length;
    }
}
