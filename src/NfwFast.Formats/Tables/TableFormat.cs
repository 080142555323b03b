namespace NfwFast.Formats;

/// <summary>What a table's file will hold.</summary>
/// <param name="Columns">Of each record.</param>
/// <param name="Rows">The number of records.</param>
/// <param name="Attributes">How they were made, for a format that has room for it.</param>
internal sealed record TableContents(Column[] Columns, long Rows, Func<Dictionary<string, object>>? Attributes = null);

/// <summary>A format that holds any columns.</summary>
internal sealed class TableFormat(
    string name, Func<Stream, TableContents, TableWriter> start, params string[] otherExtensions)
    : FileFormat(name, otherExtensions)
{
    public static readonly TableFormat Csv = new("csv", (stream, table) => new CsvWriter(stream, table.Columns), "txt");
    public static readonly TableFormat Npy =
        new("npy", (stream, table) => new NpyWriter(stream, table.Columns, table.Rows));
    public static readonly TableFormat Raw = new("raw", (stream, _) => new TableWriter(stream), "bin");
    public static readonly TableFormat Hdf5 = new("hdf5", Hdf5Writer.ForTable, "h5");

    public override bool NeedsSeek => this == Hdf5;

    internal override bool IsText => this == Csv;

    public TableWriter Start(Stream stream, TableContents contents) => start(stream, contents);
}
