using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>What every command that writes records does around making them.</summary>
internal static class Job
{
    /// <summary>Checks for room, shows progress while <paramref name="fill"/> runs the pipeline, and returns the number of threads used.</summary>
    public static int Write(OutputFile file, string format, Column[] columns, long rows, int chunk, int threads, Func<TableWriter>? hdf5, Action<Pipeline> fill)
    {
        int recordSize = Column.RecordSize(columns);
        file.RequireRoom((double)rows * (format is "csv" ? 2 * columns.Length : recordSize));
        file.Write(() =>
        {
            TableWriter writer = format switch
            {
                "csv" => new CsvWriter(file.Stream, columns),
                "npy" => new NpyWriter(file.Stream, columns, rows),
                "hdf5" => hdf5!(),
                _ => new TableWriter(file.Stream),
            };
            var pipeline = new Pipeline(writer, recordSize, chunk, threads);
            Progress.Run("sampling", file.Folder is null, () => (double)pipeline.Done / rows, () => fill(pipeline));
            threads = pipeline.ThreadsUsed;
        });
        return threads;
    }
}
