using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace NfwFast.Formats;

/// <summary>What a path leads to, after all links.</summary>
/// <param name="IsRegular">Whether it is a file of data.</param>
/// <param name="IsFolder">Whether it is a folder. Anything else is a device or a pipe.</param>
/// <param name="Identity">Its device and its number there, which all its names share.</param>
internal readonly record struct FileStatus(bool IsRegular, bool IsFolder, (ulong Device, ulong Number) Identity);

/// <summary>The calls to Linux and macOS that .NET lacks. On another system each does nothing, and says so.</summary>
internal static partial class Posix
{
    private const int CurrentFolder = -100;

    /// <summary>Null if there is nothing at the path.</summary>
    public static FileStatus? Status(string path)
    {
        // The type is the top four bits of the mode. The offsets are those of struct statx, and of macOS's struct stat.
        const int WantTypeAndNumber = 0x101, Regular = 8, Folder = 4;
        Span<byte> status = stackalloc byte[256];
        bool linux = OperatingSystem.IsLinux();
        bool found = linux ? Statx(CurrentFolder, path, 0, WantTypeAndNumber, status) == 0
            : OperatingSystem.IsMacOS() && StatOnMac(path, status) == 0;
        int type = BitConverter.ToUInt16(status[(linux ? 28 : 4)..]) >> 12;
        ulong device = linux ? BitConverter.ToUInt64(status[136..]) : BitConverter.ToUInt32(status);
        ulong number = BitConverter.ToUInt64(status[(linux ? 32 : 8)..]);
        return found ? new(type == Regular, type == Folder, (device, number)) : null;
    }

    /// <summary>The path without links, or null.</summary>
    public static string? RealPath(string path) => OperatingSystem.IsWindows() ? null : Realpath(path, 0);

    /// <summary>
    /// A file in a folder that has no name until it is linked, or null if the file system has none such.
    /// </summary>
    public static SafeFileHandle? OpenUnnamed(string folder)
    {
        const int ReadWrite = 2, CloseOnExec = 0x80000, Unnamed = 0x400000, EveryoneReadsAndWrites = 0b110_110_110;
        int isFolder = RuntimeInformation.ProcessArchitecture == Architecture.X64 ? 0x10000 : 0x4000;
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
        bool hasGlibc = OperatingSystem.IsLinux()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "gnu_get_libc_version", out _);
        _ = hasGlibc ? Mallopt(MostArenas, 1) : 0;
    }

    private static int StatOnMac(string path, Span<byte> status) =>
        RuntimeInformation.ProcessArchitecture == Architecture.X64 ? StatOnIntelMac(path, status) : Stat(path, status);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint mask, Span<byte> status);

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
