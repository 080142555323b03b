namespace NfwFast.Formats;

/// <summary>What a table's file will hold.</summary>
/// <param name="Columns">Of each record.</param>
/// <param name="Rows">The number of records.</param>
/// <param name="Attributes">Gives the numbers and strings that describe them, if the format has room for any.</param>
public sealed record TableContents(
    IReadOnlyList<TableColumn> Columns, long Rows, Func<Dictionary<string, object>>? Attributes = null);

/// <summary>A format that holds any columns.</summary>
public sealed class TableFormat : FileFormat
{
    private readonly Func<Stream, TableContents, TableWriter> start;

    private TableFormat(string name, Func<Stream, TableContents, TableWriter> start, params string[] otherExtensions)
        : base(name, otherExtensions) => this.start = start;

    /// <summary>Text, with one header row.</summary>
    public static TableFormat Csv { get; } = new("csv", (stream, table) => new CsvWriter(stream, table.Columns), "txt");

    /// <summary>NumPy's format.</summary>
    public static TableFormat Npy { get; } = new("npy", (stream, table) => new NpyWriter(stream, table));

    /// <summary>The records themselves.</summary>
    public static TableFormat Raw { get; } = new("raw", (stream, _) => new TableWriter(stream), "bin");

    /// <summary>A dataset for each column.</summary>
    public static TableFormat Hdf5 { get; } = new("hdf5", Hdf5Layout.ForTable, "h5");

    /// <inheritdoc/>
    public override bool NeedsSeek => this == Hdf5;

    /// <inheritdoc/>
    public override bool IsText => this == Csv;

    /// <summary>No file of these contents is smaller.</summary>
    /// <param name="contents">What it will hold.</param>
    public double LeastBytes(TableContents contents)
    {
        ArgumentNullException.ThrowIfNull(contents);
        return (double)contents.Rows * LeastRowBytes(contents.Columns);
    }

    /// <summary>Writes the header, and gives a writer for exactly the rows that it states.</summary>
    /// <param name="stream">An empty one, which the caller closes.</param>
    /// <param name="contents">What the file will hold.</param>
    /// <param name="threads">The most threads that make records.</param>
    /// <param name="chunkRecords">How many records a thread makes at a time.</param>
    public RecordWriter Create(
        Stream stream, TableContents contents, int threads = 1, int chunkRecords = RecordWriter.UsualChunk)
    {
        RequireStream(stream);
        ArgumentNullException.ThrowIfNull(contents);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(chunkRecords);
        return new(Start(stream, contents), TableColumn.RecordSize(contents.Columns), chunkRecords, threads);
    }

    internal TableWriter Start(Stream stream, TableContents contents) => start(stream, contents);
}
