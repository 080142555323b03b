using System.Diagnostics;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>An output that is refused before anything is written.</summary>
internal sealed class OutputRefusedException(string message) : Exception(message);

/// <summary>
/// Where a run's data goes. A regular file appears only at <see cref="Commit"/>, so a failure or a signal leaves the
/// old file as it was and no stub. A device or a pipe is written directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const double LeastForWriteback = 16e6;

    private readonly TemporaryFile? temporary;
    private readonly string? target;
    private readonly bool replace;
    private readonly List<TemporaryFile> spools = [];
    private string? secondTarget;

    private OutputFile(string name, Stream stream) => (Name, Stream) = (name, new ErrorContextStream(stream, name));

    private OutputFile(string name, string target, bool replace)
    {
        (Name, this.target, this.replace) = (name, target, replace);
        temporary = new TemporaryFile(target, name);
        Stream = temporary.Stream;
    }

    /// <summary>What to call it in a message.</summary>
    public string Name { get; }

    public Stream Stream { get; }

    /// <summary>How long the disk took after the last write.</summary>
    public TimeSpan Flushing { get; private set; }

    /// <summary>The folder of a regular file; null for a device or a pipe.</summary>
    public string? Folder => Path.GetDirectoryName(target);

    public static OutputFile Open(string? path, bool force)
    {
        if (path is null || Paths.IsStandardOutput(path))
        {
            bool isWindows = OperatingSystem.IsWindows();
            return new("standard output", isWindows ? Console.OpenStandardOutput() : new DescriptorStream(1));
        }

        if (Paths.DescriptorOf(path) is { } descriptor)
        {
            return Posix.IsInherited(descriptor)
                ? new(path, new DescriptorStream(descriptor))
                : throw new OutputRefusedException($"'{path}' is not open. Redirect it, as with {descriptor}>FILE.");
        }

        return Paths.IsRegular(path)
            ? new(path, Claim(path, force), force)
            : new(path, new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0));
    }

    /// <summary>Makes a regular file appear under a second name too, by the same rules.</summary>
    public void AlsoName(string path) => secondTarget = Claim(path, replace);

    /// <summary>Space for the run's own use: beside a regular file, or else in the system's temporary folder.</summary>
    public Stream CreateSpool()
    {
        string beside = target ?? Path.Combine(Path.GetTempPath(), "spool");
        if (target is null)
        {
            TemporaryFile.ClearLeftovers(beside);
        }

        spools.Add(new(beside, $"a temporary file in '{Path.GetDirectoryName(beside)}'"));
        return spools[^1].Stream;
    }

    /// <summary>Checks for room, shows the progress of the work that fills the file, and waits for the disk.</summary>
    public void Fill(double leastBytes, Func<double> fractionDone, Action work)
    {
        RequireRoom(leastBytes);
        using (leastBytes > LeastForWriteback ? temporary?.StartWriteback() : null)
        {
            Progress.Run("sampling", writesToStandardOutput: Folder is null, fractionDone, work);
        }

        long started = Stopwatch.GetTimestamp();
        temporary?.Flush(target!);
        Flushing = Stopwatch.GetElapsedTime(started);
    }

    /// <summary>Writes a table to this file. The writer that it returns has the thread count and the times.</summary>
    public RecordWriter Fill(
        TableFormat format, TableContents table, int threads, int chunkRecords, Action<RecordWriter> work)
    {
        RecordWriter? writer = null;
        Fill(format.LeastBytes(table), () => (double)(writer?.Written ?? 0) / table.Rows,
            () => work(writer = format.Create(Stream, table, threads, chunkRecords)));
        return writer!;
    }

    /// <summary>Fails now, rather than hours from now, if the disk cannot hold this many bytes.</summary>
    public void RequireRoom(double bytes)
    {
        // Some network and FUSE file systems report no size at all.
        if (Folder is null || bytes <= 1 << 20 || new DriveInfo(Folder) is not { TotalSize: > 0 } disk)
        {
            return;
        }

        if (bytes > disk.AvailableFreeSpace)
        {
            string sizes = $"it needs at least {bytes / 1e6:N0} MB, and {disk.AvailableFreeSpace / 1e6:N0} MB are free";
            throw new IOException($"no space for '{Name}': {sizes}. Free some space, or choose another disk.");
        }
    }

    public void Commit()
    {
        temporary?.Publish(target!, replace);
        if (secondTarget is not null && secondTarget != target)
        {
            TemporaryFile.AddName(target!, secondTarget, replace);
        }
    }

    public void Dispose()
    {
        Stream.Dispose();
        temporary?.Dispose();
        spools.ForEach(spool => spool.Dispose());
    }

    /// <summary>The file that a path leads to, if it may be written.</summary>
    private static string Claim(string path, bool force)
    {
        if (path is "" || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new OutputRefusedException($"'{path}' is not the name of a file. Give a file, not a folder.");
        }

        string target = Paths.Resolve(path), folder = Path.GetDirectoryName(target)!;
        if (!Directory.Exists(folder))
        {
            throw new OutputRefusedException($"the folder '{folder}' does not exist. Create it, or choose another.");
        }

        if (File.Exists(target) && !force)
        {
            throw new OutputRefusedException($"'{path}' exists. Add --force to replace it.");
        }

        TemporaryFile.ClearLeftovers(target);
        return target;
    }
}
