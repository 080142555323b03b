namespace NfwFast.Catalogues;

/// <summary>Reads everything above the first row of data: titles, the header, and the finder's comments.</summary>
internal sealed class Preamble
{
    /// <summary>The widest halo finders write about 150 columns.</summary>
    public const int MaxColumns = 4096;

    /// <summary>The header must be among this many lines, not counting comments and blank ones.</summary>
    private const int MaxTitleLines = 100;

    /// <summary>Comments past these say nothing of the whole file.</summary>
    private const int MostComments = 20_000;

    /// <summary>Trying a comment as the header is slow, so past this many only the last one is tried.</summary>
    private const int MostTriedComments = 200;

    private readonly LineReader lines;
    private readonly TableKind kind;
    private readonly List<string> comments = [], titleLines = [];
    private readonly Comments metadata;
    private readonly ColumnName[] writtenNames;

    private Candidate? best;
    private bool isEcsv;

    /// <param name="lines">Is left at the first row of data.</param>
    /// <param name="fileName">A finder may keep the redshift in it.</param>
    /// <param name="kind">What the header looks like.</param>
    /// <param name="earlier">The header for a later file that has none.</param>
    public Preamble(LineReader lines, string fileName, TableKind kind, CatalogueHeader? earlier)
    {
        (this.lines, this.kind) = (lines, kind);
        string? row = FindHeader(mayLackOne: earlier is not null || kind.MayLackHeader);
        bool isTitle = best is { IsComment: true } && row is not null
            && !kind.IsHeaderComment(
                best.Header.Names, Cells.OfNumbers(row).Cells.Count(cell => cell.Trim() is not ""));
        HasHeader = IsHeader(best) && !isTitle;
        HeaderLine = HasHeader ? best!.Line : null;
        bool inherits = !HasHeader && earlier is not null;
        if (!HasHeader && kind.MayLackHeader && row is not null)
        {
            Candidate numbered = Numbered(row);
            bool linesUp =
                best is { IsComment: false } && best.Separator == numbered.Separator && best.Width == numbered.Width;
            (UnknownHeader, best) = (linesUp ? best!.Line : null, numbered);
        }

        Header = inherits ? earlier! : best?.Header ?? throw new InvalidDataException("it is empty.");
        (writtenNames, metadata) =
            (Header.Names, new(kind.ReadsComments ? comments : [], areFinders: Finder is not null));
        Header = metadata.AddTo(Header);
        Header = Finder?.Describe(Header, fileName) ?? Header;
        Header = isEcsv ? Ecsv.AddTo(Header, Ecsv.DocumentIn(comments)) : Header;
        if (inherits)
        {
            Header = Header with { UnitComments = earlier!.UnitComments };
            Header = Header with { ScaleFactor = Header.ScaleFactor ?? earlier.ScaleFactor };
        }

        Separator = Finder is { PadsWithSpaces: true } && best?.Separator == '\t' ? null : best?.Separator;
        bool isCountOfTrees = row is not null && Finder?.StartsTrees(row) == true;
        row = isCountOfTrees || (row is not null && IsRowOfUnits(row)) ? NextRow() : row;
        bool hasTrees = isCountOfTrees || (Finder is not null && comments.Exists(Finder.StartsTrees));
        Header = Header with { IsTree = Header.IsTree || hasTrees };
        if (row is not null)
        {
            FitTo(row);
            lines.Unread();
        }
    }

    public CatalogueHeader Header { get; private set; }

    /// <summary>Whether a line had enough known columns to be the header.</summary>
    public bool HasHeader { get; }

    /// <summary>The header's line, as it was written.</summary>
    public string? HeaderLine { get; }

    /// <summary>If there is no header, a line that is laid out as the rows are.</summary>
    public string? UnknownHeader { get; }

    /// <summary>The comments, and the titles of a table that has no header.</summary>
    public List<string> LinesAbove => [.. comments, .. titleLines];

    /// <summary>Between the fields of the rows; null for runs of white space.</summary>
    public char? Separator { get; private set; }

    private TextFinder? Finder => Header.Finder as TextFinder;

    /// <summary>
    /// Whether a line among the rows is the header again, as in files that were joined. It stops at a header or a
    /// comment that disagrees with the first. Any thread may call it.
    /// </summary>
    public bool RepeatsHeader(string line, long number)
    {
        const string Advice = "Give joined files separately";
        if (Lines.IsComment(line) && Comments.MayState(line) && metadata.Contradicted(line) is { } subject)
        {
            throw new InvalidDataException($"line {number} gives another value for {subject}. {Advice}.");
        }

        bool NamesColumn(ColumnName name) =>
            name.Key is not "" && line.Contains(name.Text, StringComparison.OrdinalIgnoreCase);
        if (!kind.ReadsComments
            || writtenNames.Count(NamesColumn) < kind.LeastKnownColumns - 1
            || (Read(line) is var later && !IsHeader(later)))
        {
            return false;
        }

        var texts = later.Header.Names.Select(name => name.Text);
        bool isSame = texts.SequenceEqual(writtenNames.Select(name => name.Text), StringComparer.OrdinalIgnoreCase);
        bool isProse = Lines.IsComment(line) && later.Width != writtenNames.Length;
        return isSame || isProse
            ? isSame
            : throw new InvalidDataException($"line {number} is a header that differs from the first. {Advice}.");
    }

    private static bool StartsWithNumber(string line) =>
        line.AsSpan().TrimStart(" \t\"+-") is [>= '0' and <= '9', ..];

    /// <summary>Returns the line that ends the search, unless the file ends first.</summary>
    private string? FindHeader(bool mayLackOne)
    {
        string? untried = null;
        for (int titles = 0, tried = 0; titles < MaxTitleLines && TryReadLine(out string line);)
        {
            if (Lines.IsComment(line))
            {
                bool isSkipped = isEcsv || best is { Header.Finder: TextFinder };
                bool isTried = !isSkipped && (best is null || kind.MayBeHeader(line)) && tried++ < MostTriedComments;
                untried = isSkipped || isTried ? null : line;
                _ = isTried && Adopts(line, titles);
                continue;
            }

            _ = untried is not null && Adopts(untried, titles);
            untried = null;
            bool isData = mayLackOne && StartsWithNumber(line) && !(titles == 0 && IsPandasHeader(line));
            bool isFound = best is { Header.Finder: TextFinder } || IsHeader(best);
            if (!kind.IsListItem(line) && (isData || (!Adopts(line, titles) && isFound)))
            {
                return line;
            }

            titles++;
            titleLines.Add(line);
        }

        _ = untried is not null && Adopts(untried, titles: 0);
        return null;
    }

    private bool IsHeader(Candidate? candidate) => candidate?.Found >= kind.LeastKnownColumns;

    /// <summary>Takes a line as the header if it is the best so far. A real header beats any comment.</summary>
    private bool Adopts(string line, int titles)
    {
        Candidate candidate = Read(line);
        bool isWider = best?.Found == 0 && candidate.Width > best.Width && titles < 2;
        bool isRealHeader = !candidate.IsComment && IsHeader(candidate);
        bool replacesComment = isRealHeader && best is { IsComment: true };
        bool isBetter = best is null || candidate.Found > best.Found || isWider || replacesComment;
        best = isBetter ? candidate : best;
        return isBetter;
    }

    /// <summary>pandas names the columns of a bare array 0, 1, 2 and so on.</summary>
    private bool IsPandasHeader(string line) => kind.IsNumbered && Cells.CountUp(Cells.OfNumbers(line).Cells, from: 0);

    private Candidate Numbered(string row)
    {
        (List<string> cells, char? separator) = Cells.OfNumbers(row);
        if (kind.IsNumbered && Cells.CountUp(cells, from: 1))
        {
            string fault = $"line {lines.Number} counts from 1, so it could be a header or a halo";
            throw new InvalidDataException($"{fault}. Put a header of names above the haloes.");
        }

        ColumnName[] names = [.. Enumerable.Range(1, cells.Count).Select(number => ColumnName.Parse($"{number}"))];
        return new(new(names, PlainTable.Instance), separator, Found: 0);
    }

    private bool TryReadLine(out string line)
    {
        while (lines.TryRead(out ReadOnlySpan<char> span))
        {
            if (!Lines.IsBlank(span))
            {
                line = span.ToString();
                comments.AddRange(Lines.IsComment(line) && comments.Count < MostComments ? [line] : []);
                isEcsv |= Ecsv.StartsWith(line);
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
        List<string> cells = kind.Split(line, separator);
        if (cells.Count > MaxColumns)
        {
            throw new InvalidDataException($"line {lines.Number} has more than the limit of {MaxColumns} columns.");
        }

        ColumnName[] names = [.. cells.Select(ColumnName.Parse)];
        (CatalogueHeader header, int known) = kind.Recognise(names);
        return new(header, separator, kind.IsNumbered && Lines.IsComment(line) ? 0 : known) { Line = line };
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
        if (Finder?.NamesOfRows(names, cells.Count) is { } trueNames)
        {
            Header = Header with { Names = trueNames };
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
        return looksLikeOne && best is { IsComment: false };
    }

    private sealed record Candidate(CatalogueHeader Header, char? Separator, int Found)
    {
        public string Line { get; init; } = "";

        public bool IsComment => Lines.IsComment(Line);

        public int Width => Header.Names.Length;
    }
}
