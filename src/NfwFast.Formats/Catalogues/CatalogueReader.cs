namespace NfwFast.Formats;

/// <summary>Streams the haloes of a text catalogue. Every fault is an <see cref="InvalidDataException"/> that names its line.</summary>
internal sealed class CatalogueReader : IDisposable
{
    private readonly LineReader lines;
    private readonly Rows rows;
    private readonly RowParser parser;
    private readonly NumberReader numbers;
    private readonly bool skipsInvalid;
    private Faults certain, provisional;
    private long subhaloes, provisionalRows;

    public CatalogueReader(Stream stream, string fileName, CatalogueRequest request)
    {
        lines = new LineReader(TextSource.Open(stream));
        var preamble = new Preamble(lines, request.Columns);
        Layout = new CatalogueLayout(preamble, request, fileName);
        rows = preamble.Separator is { } separator ? new DelimitedRows(lines, preamble.FirstRow, separator) : new SpacedRows(lines, preamble.FirstRow);
        numbers = new NumberReader(request.DecimalMark);
        parser = new RowParser(rows, Layout, numbers);
        skipsInvalid = request.SkipsInvalid;
    }

    public CatalogueLayout Layout { get; }

    /// <summary>The line of the last halo read.</summary>
    public long Line => rows.Line;

    /// <summary>Whether the provisional haloes are hosts. Like the counts, it is final once the file has ended.</summary>
    public bool KeepsProvisional => !parser.SawIdZero;

    /// <summary>Whether an ID was above 2⁶³ − 1.</summary>
    public bool HasUnsignedIds => parser.SawHugeId;

    public long Subhaloes => subhaloes + (KeepsProvisional ? 0 : provisionalRows);

    public long Skipped => certain.Count + (KeepsProvisional ? provisional.Count : 0);

    public string? FirstFault => certain.First ?? (KeepsProvisional ? provisional.First : null);

    public bool TryRead(out HaloRow halo)
    {
        while (rows.Read())
        {
            RowKind kind = parser.Parse(out halo);
            if (numbers.Conflict is { } conflict)
            {
                throw new InvalidDataException($"line {Line}: {conflict}");
            }

            subhaloes += kind == RowKind.Subhalo ? 1 : 0;
            provisionalRows += halo.IsProvisional ? 1 : 0;
            if (kind == RowKind.Halo)
            {
                return true;
            }

            if (kind == RowKind.Invalid)
            {
                ref Faults faults = ref halo.IsProvisional ? ref provisional : ref certain;
                faults = new(faults.First ?? $"line {Line}: {parser.Fault}", faults.Count + 1);
                StopAt(certain.First);
            }
        }

        StopAt(FirstFault);
        halo = default;
        return numbers.Doubt is { } doubt ? throw new InvalidDataException(doubt) : false;
    }

    public void Dispose()
    {
        rows.Dispose();
        lines.Dispose();
    }

    private void StopAt(string? fault)
    {
        if (fault is not null && !skipsInvalid)
        {
            throw new InvalidDataException($"{fault}. Mend it, or add --skip-invalid.");
        }
    }

    private readonly record struct Faults(string? First, long Count);
}
