using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace NfwFast.Cli;

/// <summary>What a path leads to, after all links.</summary>
/// <param name="IsRegular">Whether it is a file of data.</param>
/// <param name="IsFolder">Whether it is a folder. Anything else is a device or a pipe.</param>
/// <param name="Identity">Its device and its number there, which all its names share.</param>
internal readonly record struct FileStatus(bool IsRegular, bool IsFolder, (ulong Device, ulong Number) Identity);

/// <summary>The calls to Linux and macOS that .NET lacks. On another system each does nothing, and says so.</summary>
internal static partial class Posix
{
    private const int CurrentFolder = -100;

    /// <summary>The values of errno that Linux and macOS share.</summary>
    private const int Interrupted = 4, InvalidArgument = 22;

    private static bool IsX64 => RuntimeInformation.ProcessArchitecture == Architecture.X64;

    /// <summary>Null if there is nothing at the path.</summary>
    public static FileStatus? Status(string path)
    {
        // The type is the top four bits of the mode. The offsets are those of each system's struct stat.
        const int Regular = 8, Folder = 4;
        Span<byte> status = stackalloc byte[256];
        bool isLinux = OperatingSystem.IsLinux();
        bool found = isLinux ? StatOnLinux(path, status) == 0
            : OperatingSystem.IsMacOS() && StatOnMac(path, status) == 0;
        int modeOffset = !isLinux ? 4 : IsX64 ? 24 : 16;
        int type = BitConverter.ToUInt16(status[modeOffset..]) >> 12;
        ulong device = isLinux ? BitConverter.ToUInt64(status) : BitConverter.ToUInt32(status);
        return found ? new(type == Regular, type == Folder, (device, BitConverter.ToUInt64(status[8..]))) : null;
    }

    /// <summary>.NET marks each descriptor of its own to close on exec, and an inherited one cannot be so.</summary>
    public static bool IsInherited(int descriptor)
    {
        const int GetFlags = 1;
        return Fcntl(descriptor, GetFlags) == 0;
    }

    /// <exception cref="IOException">Its HResult is errno, as in .NET's own.</exception>
    public static void WriteAll(int descriptor, ReadOnlySpan<byte> bytes)
    {
        int wouldBlock = OperatingSystem.IsLinux() ? 11 : 35;
        while (!bytes.IsEmpty)
        {
            int written = (int)Write(descriptor, bytes, bytes.Length), error = Marshal.GetLastPInvokeError();
            if (written >= 0)
            {
                bytes = bytes[written..];
            }
            else if (error == Interrupted || error == wouldBlock)
            {
                Thread.Sleep(1);
            }
            else
            {
                throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
            }
        }
    }

    /// <summary>Waits until the disk has the file, or returns why not. .NET's flush can hide a failure.</summary>
    public static string? Flush(FileStream file)
    {
        if (OperatingSystem.IsWindows())
        {
            file.Flush(flushToDisk: true);
            return null;
        }

        // Some file systems cannot be asked, and call the request invalid or unsupported.
        int error = Fsync((int)file.SafeFileHandle.DangerousGetHandle()) == 0 ? 0 : Marshal.GetLastPInvokeError();
        int unsupported = OperatingSystem.IsLinux() ? 95 : 45;
        return error is 0 or InvalidArgument || error == unsupported ? null : Marshal.GetPInvokeErrorMessage(error);
    }

    /// <summary>
    /// Starts to write a file's changed pages, and returns whether that could be asked. It does not wait, so any
    /// failure of the disk is still left for <see cref="Flush"/> to report.
    /// </summary>
    public static bool StartWriteback(SafeFileHandle file)
    {
        const uint StartWriting = 2;
        return OperatingSystem.IsLinux() && SyncFileRange((int)file.DangerousGetHandle(), 0, 0, StartWriting) == 0;
    }

    /// <summary>The path without links, or null.</summary>
    public static string? RealPath(string path) => OperatingSystem.IsWindows() ? null : Realpath(path, 0);

    /// <summary>
    /// A file in a folder that has no name until it is linked, or null if the file system has none such.
    /// </summary>
    public static SafeFileHandle? OpenUnnamed(string folder)
    {
        const int ReadWrite = 2, CloseOnExec = 0x80000, Unnamed = 0x400000, EveryoneReadsAndWrites = 0b110_110_110;
        int isFolder = IsX64 ? 0x10000 : 0x4000;
        bool canBeLinked = OperatingSystem.IsLinux() && Directory.Exists("/proc/self/fd");
        int flags = ReadWrite | CloseOnExec | Unnamed | isFolder;
        int descriptor = canBeLinked ? Open(folder, flags, EveryoneReadsAndWrites) : -1;
        return descriptor < 0 ? null : new(descriptor, ownsHandle: true);
    }

    /// <summary>The path by which an open file can be linked.</summary>
    public static string PathOf(SafeFileHandle file) => $"/proc/self/fd/{file.DangerousGetHandle()}";

    /// <summary>Gives a file a further name, which must be free.</summary>
    public static bool TryLink(string existing, string name)
    {
        const int FollowLink = 0x400;
        return OperatingSystem.IsLinux() ? LinkAt(CurrentFolder, existing, CurrentFolder, name, FollowLink) == 0
            : OperatingSystem.IsMacOS() && Link(existing, name) == 0;
    }

    /// <summary>Past `ulimit -f` a write then fails, instead of the process dying.</summary>
    public static void IgnoreFileSizeSignal()
    {
        const int FileSizeExceeded = 25, Ignore = 1;
        _ = OperatingSystem.IsWindows() ? 0 : Signal(FileSizeExceeded, Ignore);
    }

    /// <summary>
    /// glibc reserves 64 MB of addresses for each thread that allocates, which soon uses up what .NET leaves of a batch
    /// system's `ulimit -v`. Our threads hardly allocate there, so they can share.
    /// </summary>
    public static void ShareMallocArenas()
    {
        const int MostArenas = -8;
        bool hasGlibc = OperatingSystem.IsLinux() && HasExport("gnu_get_libc_version");
        _ = hasGlibc ? Mallopt(MostArenas, 1) : 0;
    }

    private static int StatOnMac(string path, Span<byte> status) =>
        IsX64 ? StatOnIntelMac(path, status) : Stat(path, status);

    /// <summary>Before 2.33, glibc exports only __xstat, which takes the version of the struct.</summary>
    private static int StatOnLinux(string path, Span<byte> status) =>
        HasExport("stat") ? Stat(path, status) : VersionedStat(IsX64 ? 1 : 0, path, status);

    private static bool HasExport(string name) =>
        NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), name, out _);

    [LibraryImport("libc", EntryPoint = "__xstat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int VersionedStat(int version, string path, Span<byte> status);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static partial int Fsync(int descriptor);

    [LibraryImport("libc", EntryPoint = "sync_file_range")]
    private static partial int SyncFileRange(int descriptor, long offset, long bytes, uint flags);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Fcntl(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, Span<byte> status);

    [LibraryImport("libc", EntryPoint = "stat$INODE64", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int StatOnIntelMac(string path, Span<byte> status);

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial string? Realpath(string path, nint buffer);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags, int mode);

    [LibraryImport("libc", EntryPoint = "linkat", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int LinkAt(int fromFolder, string existing, int toFolder, string name, int flags);

    [LibraryImport("libc", EntryPoint = "link", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Link(string existing, string name);

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint Signal(int number, nint handler);

    [LibraryImport("libc", EntryPoint = "mallopt")]
    private static partial int Mallopt(int parameter, int value);
}
