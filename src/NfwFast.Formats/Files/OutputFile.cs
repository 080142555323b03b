using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace NfwFast.Formats;

/// <summary>An output that is refused before anything is written.</summary>
internal sealed class OutputRefusedException(string message) : Exception(message);

/// <summary>
/// Where a run's data goes. A regular file is written under a temporary name and renamed by <see cref="Commit"/>,
/// so a failure or a signal leaves the old file as it was and no stub. A device or a pipe is written directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const PosixSignal FileSizeLimitSignal = (PosixSignal)25;

    /// <summary>
    /// Past `ulimit -f` a write then fails, instead of the process dying. It is never disposed of,
    /// because the runtime handles the signal on another thread, which may come to it after the file is closed.
    /// </summary>
    private static PosixSignalRegistration? fileSizeLimit;

    private readonly string? target, temporary;
    private readonly bool replace;
    private readonly List<PosixSignalRegistration> signals = [];

    private OutputFile(string name, Stream stream) => (Name, Stream) = (name, stream);

    private OutputFile(string name, string target, bool replace)
    {
        (Name, this.target, this.replace) = (name, target, replace);
        temporary = Path.Combine(Path.GetDirectoryName(target)!, $".nfwfast-{Path.GetRandomFileName()}.tmp");
        try
        {
            Stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"cannot create a file in '{Path.GetDirectoryName(target)}': {Cause(error)}. Choose another folder.", error);
        }

        foreach (PosixSignal signal in (ReadOnlySpan<PosixSignal>)[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT])
        {
            signals.Add(PosixSignalRegistration.Create(signal, _ => File.Delete(temporary)));
        }

        if (!OperatingSystem.IsWindows())
        {
            fileSizeLimit ??= PosixSignalRegistration.Create(FileSizeLimitSignal, context => context.Cancel = true);
            if (File.Exists(target))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            }
        }
    }

    /// <summary>What to call it in a message.</summary>
    public string Name { get; }

    public Stream Stream { get; }

    /// <summary>The folder of a regular file; null for a device or a pipe.</summary>
    public string? Folder => Path.GetDirectoryName(target);

    public static bool IsStandardOutput(string? path) => path is null or "-" or "/dev/stdout" or "/dev/fd/1";

    /// <summary>Whether the output is a regular file, which can be renamed and written out of order.</summary>
    public static bool IsRegular(string? path) => !IsStandardOutput(path) && (path is "" || !FileKind.IsDeviceOrPipe(Path.GetFullPath(path!)));

    /// <summary>The file that a path leads to. Writing to a link replaces that file, and keeps the link.</summary>
    public static string Resolve(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : Path.GetFullPath(path);

    public static OutputFile Open(string? path, bool force)
    {
        if (path is null || IsStandardOutput(path))
        {
            return new("standard output", OpenStandardOutput());
        }

        if (path is "" || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new OutputRefusedException($"'{path}' is not the name of a file. Give a file to write, not a folder.");
        }

        if (!IsRegular(path))
        {
            return new(path, new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0));
        }

        string target = Resolve(path);
        return !Directory.Exists(Path.GetDirectoryName(target))
            ? throw new OutputRefusedException($"the folder '{Path.GetDirectoryName(target)}' does not exist. Create it, or choose another.")
            : File.Exists(target) && !force
            ? throw new OutputRefusedException($"'{path}' exists. Add --force to replace it.")
            : new(path, target, force);
    }

    /// <summary>Whether the reader of a pipe has gone: EPIPE, or one of Windows's two codes for it.</summary>
    public static bool IsClosedPipe(IOException error) =>
        OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 109 or 232 : error.HResult == 32;

    /// <summary>Fails now, rather than hours from now, if the disk cannot hold this many bytes.</summary>
    public void RequireRoom(double bytes)
    {
        // Some network and FUSE file systems report no size at all.
        if (Folder is not null && bytes > 1 << 20 && new DriveInfo(Folder) is { TotalSize: > 0 } disk && bytes > disk.AvailableFreeSpace)
        {
            throw new IOException(
                $"no space for '{Name}': it needs at least {bytes / 1e6:N0} MB, and {disk.AvailableFreeSpace / 1e6:N0} MB are free. Free some space, or choose another disk.");
        }
    }

    /// <summary>Runs code that writes to <see cref="Stream"/>, and words its failure for the user.</summary>
    public void Write(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException io ? !IsClosedPipe(io) : error is ArgumentOutOfRangeException { ParamName: "value" })
        {
            throw new IOException($"cannot write {Name}: {Cause(error)}. Free some space, or choose another output.", error);
        }
    }

    public void Commit()
    {
        Stream.Dispose();
        if (temporary is not null)
        {
            File.Move(temporary, target!, replace);
        }
    }

    public void Dispose()
    {
        Stream.Dispose();
        if (temporary is not null)
        {
            File.Delete(temporary);
        }

        signals.ForEach(signal => signal.Dispose());
    }

    /// <summary>The system's words, without the temporary file's name. .NET reports EFBIG as a bad argument.</summary>
    private static string Cause(Exception error) => error switch
    {
        ArgumentOutOfRangeException => "the file is larger than this file system or `ulimit -f` allows",
        UnauthorizedAccessException => "permission denied",
        _ => error.Message.Split(" : '")[0].TrimEnd('.'),
    };

    /// <summary>The console's stream hides a closed pipe, and a FileStream ignores the shared offset of a redirected file.</summary>
    private static Stream OpenStandardOutput()
    {
        if (!OperatingSystem.IsWindows())
        {
            var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!stream.CanSeek)
            {
                return stream;
            }

            stream.Dispose();
        }

        return Console.OpenStandardOutput();
    }
}
