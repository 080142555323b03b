using System.Globalization;
using System.Text.RegularExpressions;

namespace NfwFast.Cli;

/// <summary>What a user's path stands for.</summary>
internal static partial class Paths
{
    /// <summary>Linux gives up after as many.</summary>
    private const int MostLinks = 40;

    public static bool IsStandardOutput(string? path) => path is null or "-" or "/dev/stdout" or "/dev/fd/1";

    /// <summary>If it was closed, .NET has taken its number for a pipe of its own, which never ends.</summary>
    public static void RequireStandardInput()
    {
        if (!OperatingSystem.IsWindows() && !Posix.IsInherited(0))
        {
            throw new IOException("standard input is closed. Name the input, or redirect a file with <.");
        }
    }

    /// <summary>The descriptor of this process that a path such as /dev/fd/3 names, or null.</summary>
    public static int? DescriptorOf(string path) => (path is "" ? "" : Path.GetFullPath(path)) switch
    {
        "/dev/stdout" => 1,
        "/dev/stderr" => 2,
        var full when Descriptor().Match(full) is { Success: true } match =>
            int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture),
        _ => null,
    };

    /// <summary>Whether an output is a regular file, which can be renamed and written out of order.</summary>
    public static bool IsRegular(string? path) =>
        !IsStandardOutput(path) && (path is "" || !IsDeviceOrPipe(Path.GetFullPath(path!)));

    /// <summary>The file that a path leads to. Writing to a link replaces that file, and keeps the link.</summary>
    public static string Resolve(string path)
    {
        string resolved = Path.GetFullPath(path);
        for (int links = 0; links < MostLinks; links++)
        {
            string folder = Path.GetDirectoryName(resolved) ?? resolved;
            folder = Posix.RealPath(folder) ?? ResolveFolder(folder);
            resolved = Path.Combine(folder, Path.GetFileName(resolved));
            if (new FileInfo(resolved).LinkTarget is not { } target)
            {
                return resolved;
            }

            resolved = Path.Combine(folder, target);
        }

        throw new IOException($"'{path}' is a loop of links.");
    }

    /// <summary>
    /// A value that is equal for all routes to one regular file, whether it exists yet or not.
    /// Null for anything else, such as a terminal, which many may share.
    /// </summary>
    public static object? Identify(string path)
    {
        if (path is "")
        {
            return null;
        }

        if (Posix.Status(Path.GetFullPath(path)) is { } status)
        {
            return status.IsRegular ? status.Identity : null;
        }

        string resolved = Resolve(path);
        object? folder = Posix.Status(Path.GetDirectoryName(resolved) ?? resolved)?.Identity;
        return folder is null ? resolved.ToUpperInvariant() : (folder, Path.GetFileName(resolved));
    }

    /// <summary>For Windows, and for a folder that does not exist.</summary>
    private static string ResolveFolder(string folder) =>
        Path.GetDirectoryName(folder) is not null && Directory.Exists(folder) ? Resolve(folder) : folder;

    private static bool IsDeviceOrPipe(string fullPath)
    {
        if (OperatingSystem.IsWindows())
        {
            return fullPath.StartsWith(@"\\.\", StringComparison.Ordinal);
        }

        // An inherited descriptor is written in place even if a regular file is behind it.
        bool inherited = DescriptorOf(fullPath) is not null || fullPath.StartsWith("/proc/", StringComparison.Ordinal);
        return inherited || Posix.Status(fullPath) is { IsRegular: false, IsFolder: false };
    }

    [GeneratedRegex("^/(dev|proc/self)/fd/([0-9]{1,9})$")]
    private static partial Regex Descriptor();
}
