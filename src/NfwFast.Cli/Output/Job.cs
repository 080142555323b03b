using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>What every command that writes records does around making them.</summary>
/// <param name="file">Where they go.</param>
/// <param name="format">The file's.</param>
/// <param name="columns">Of each record.</param>
/// <param name="rows">The number of records.</param>
/// <param name="startWriter">Writes the file's header.</param>
internal sealed class Job(
    OutputFile file, FileFormat format, Column[] columns, long rows, Func<TableWriter> startWriter)
{
    public Job(OutputFile file, TableFormat format, TableContents table)
        : this(file, format, table.Columns, table.Rows, () => format.Start(file.Stream, table))
    {
    }

    /// <summary>The records that a thread makes at a time.</summary>
    public int Chunk { get; init; } = 1 << 13;

    /// <summary>Checks for room, and shows progress while <paramref name="fill"/> runs the pipeline.</summary>
    /// <returns>The number of threads used.</returns>
    public int Write(int threads, Action<Pipeline> fill)
    {
        file.RequireRoom((double)rows * format.LeastRowBytes(columns));
        var pipeline = new Pipeline(startWriter(), Column.RecordSize(columns), Chunk, threads);
        Progress.Run("sampling", file.Folder is null, () => (double)pipeline.Done / rows, () => fill(pipeline));
        return pipeline.ThreadsUsed;
    }
}
