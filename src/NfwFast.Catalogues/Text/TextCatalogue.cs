namespace NfwFast.Catalogues;

/// <summary>A catalogue in text, cut into blocks of whole rows.</summary>
internal sealed class TextCatalogue : ICatalogueFile
{
    private readonly LineReader lines;
    private readonly Preamble preamble;
    private readonly char? decimalMark;

    public TextCatalogue(TextReader text, string fileName, CatalogueOptions options, CatalogueHeader? earlier)
    {
        lines = new LineReader(text);
        (preamble, decimalMark) = (new(lines, fileName, options, earlier), options.DecimalMark);
    }

    public CatalogueHeader Header => preamble.Header;

    public Rows? NextBlock(CatalogueLayout layout) =>
        lines.TakeBlock(WholeRows) is not { } block ? null
        : preamble.Separator is { } separator ? new DelimitedRows(block, preamble, decimalMark, separator)
        : new SpacedRows(block, preamble, decimalMark);

    public void Dispose() => lines.Dispose();

    private int WholeRows(Span<char> text) =>
        preamble.Separator is { } separator && text.Contains('"')
            ? Quotes.WholeRows(text, separator)
            : text.LastIndexOfAny('\r', '\n') + 1;
}
