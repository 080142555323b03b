using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>What every command that writes records does around making them.</summary>
internal sealed class Job(OutputFile file, string format, Column[] columns, long rows)
{
    /// <summary>The records that a thread makes at a time.</summary>
    public int Chunk { get; init; } = 1 << 13;

    /// <summary>Starts the writer of a format whose layout is the command's own, such as HDF5.</summary>
    public Func<TableWriter>? OwnLayout { get; init; }

    /// <summary>Checks for room, and shows progress while <paramref name="fill"/> runs the pipeline.</summary>
    /// <returns>The number of threads used.</returns>
    public int Write(int threads, Action<Pipeline> fill)
    {
        int recordSize = Column.RecordSize(columns);
        int leastRowSize = format switch
        {
            "csv" => 2 * columns.Length,
            "gadget2" or "tipsy" => recordSize - sizeof(int),
            _ => recordSize,
        };
        file.RequireRoom((double)rows * leastRowSize);
        var pipeline = new Pipeline(StartWriter(), recordSize, Chunk, threads);
        Progress.Run("sampling", file.Folder is null, () => (double)pipeline.Done / rows, () => fill(pipeline));
        return pipeline.ThreadsUsed;
    }

    private TableWriter StartWriter() => format switch
    {
        "csv" => new CsvWriter(file.Stream, columns),
        "npy" => new NpyWriter(file.Stream, columns, rows),
        "raw" => new TableWriter(file.Stream),
        _ => OwnLayout!(),
    };
}
