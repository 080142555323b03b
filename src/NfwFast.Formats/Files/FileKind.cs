using System.Runtime.InteropServices;

namespace NfwFast.Formats;

/// <summary>Tells devices and pipes from regular files, which .NET has no call for.</summary>
internal static partial class FileKind
{
    public static bool IsDeviceOrPipe(string fullPath)
    {
        if (OperatingSystem.IsWindows())
        {
            return fullPath.StartsWith(@"\\.\", StringComparison.Ordinal);
        }

        // An inherited descriptor is written in place even if a regular file is behind it.
        if (fullPath is "/dev/stderr" || fullPath.StartsWith("/dev/fd/", StringComparison.Ordinal) || fullPath.StartsWith("/proc/", StringComparison.Ordinal))
        {
            return true;
        }

        // The type is the top four bits of the mode: at byte 28 of Linux's struct statx, and at byte 4 of macOS's struct stat.
        const int CurrentFolder = -100, WantType = 1, Regular = 8, Folder = 4;
        Span<ushort> status = stackalloc ushort[128];
        int type = OperatingSystem.IsLinux()
            ? Statx(CurrentFolder, fullPath, 0, WantType, status) == 0 ? status[14] >> 12 : Regular
            : (RuntimeInformation.ProcessArchitecture == Architecture.X64 ? StatOnIntelMac(fullPath, status) : Stat(fullPath, status)) == 0 ? status[2] >> 12 : Regular;
        return type is not (Regular or Folder);
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint mask, Span<ushort> status);

    [LibraryImport("libc", EntryPoint = "stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, Span<ushort> status);

    [LibraryImport("libc", EntryPoint = "stat$INODE64", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int StatOnIntelMac(string path, Span<ushort> status);
}
