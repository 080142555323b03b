namespace NfwFast.Formats;

/// <summary>A catalogue in text, cut into blocks of whole rows.</summary>
internal sealed class TextCatalogue : ICatalogueFile
{
    private readonly LineReader lines;
    private readonly char? separator, decimalMark;

    public TextCatalogue(TextReader text, string fileName, CatalogueRequest request, CatalogueHeader? earlier)
    {
        lines = new LineReader(text);
        var preamble = new Preamble(lines, fileName, request, earlier);
        (Header, separator, decimalMark) = (preamble.Header, preamble.Separator, request.DecimalMark);
    }

    public CatalogueHeader Header { get; }

    public Rows? NextBlock(CatalogueLayout layout) =>
        lines.TakeBlock(WholeRows) is not { } block ? null
        : separator is { } between ? new DelimitedRows(block, decimalMark, between)
        : new SpacedRows(block, decimalMark);

    public void Dispose() => lines.Dispose();

    private int WholeRows(Span<char> text) =>
        separator is { } between && text.Contains('"')
            ? Quotes.WholeRows(text, between)
            : text.LastIndexOfAny('\r', '\n') + 1;
}
