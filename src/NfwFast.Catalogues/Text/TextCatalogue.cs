namespace NfwFast.Catalogues;

/// <summary>A table in text, cut into blocks of whole rows.</summary>
internal sealed class TextCatalogue : ICatalogueFile
{
    private readonly LineReader lines;
    private readonly char? decimalMark;

    /// <param name="text">The whole file.</param>
    /// <param name="fileName">A finder may keep the redshift in it.</param>
    /// <param name="kind">What its header looks like.</param>
    /// <param name="decimalMark">The mark, if the user gave it.</param>
    /// <param name="earlier">The header for a later file that has none.</param>
    public TextCatalogue(
        TextReader text, string fileName, TableKind kind, char? decimalMark, CatalogueHeader? earlier = null)
    {
        lines = new LineReader(text);
        (Preamble, this.decimalMark) = (new(lines, fileName, kind, earlier), decimalMark);
    }

    public Preamble Preamble { get; }

    public CatalogueHeader Header => Preamble.Header;

    /// <summary>Opens a small file for <paramref name="read"/>, and puts its name before any fault in it.</summary>
    public static TResult ReadWhole<TResult>(
        CatalogueInput input, TableKind kind, char? decimalMark, Func<TextCatalogue, TResult> read)
    {
        try
        {
            using var text = new TextCatalogue(TextSource.Open(input.Open()), input.Name, kind, decimalMark);
            return read(text);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{input.Name}: {error.Message}", error);
        }
    }

    public Rows? NextBlock(CatalogueLayout layout) => NextBlock();

    /// <summary>Goes through the rows on this thread, and holds their numbers to one decimal mark.</summary>
    public IEnumerable<TextRows> EachRow()
    {
        var mark = new DecimalMark(decimalMark);
        while (NextBlock() is { } block)
        {
            using (block)
            {
                while (block.Read())
                {
                    yield return block;
                }

                mark.Merge(block.Mark);
                mark.RequireAgreementUpTo(long.MaxValue);
            }
        }

        mark.RequireCertainty();
    }

    public void Dispose() => lines.Dispose();

    private TextRows? NextBlock() =>
        lines.TakeBlock(WholeRows) is not { } block ? null
        : Preamble.Separator is { } separator ? new DelimitedRows(block, Preamble, decimalMark, separator)
        : new SpacedRows(block, Preamble, decimalMark);

    private int WholeRows(Span<char> text) =>
        Preamble.Separator is { } separator && text.Contains('"')
            ? Quotes.WholeRows(text, separator)
            : text.LastIndexOfAny('\r', '\n') + 1;
}
