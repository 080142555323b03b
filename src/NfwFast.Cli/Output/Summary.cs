using System.Reflection;
using System.Runtime.InteropServices;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>The lines on standard error that say what a run did.</summary>
internal static class Summary
{
    public static string Version =>
        typeof(Summary).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static void Line(string label, string text) => Say(Printable(label).PadRight(10) + " " + Printable(text));

    /// <summary>
    /// A standard error that is full or closed must not undo a finished run, so its failures are dropped.
    /// </summary>
    public static void Say(string line)
    {
        try
        {
            // .NET may have put a file of its own in the place of a closed descriptor.
            if (OperatingSystem.IsWindows() || Posix.IsInherited(2))
            {
                Console.Error.WriteLine(line);
            }
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // There is nowhere left to report it.
        }
    }

    /// <summary>A name may hold control characters, which would command the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));

    public static void Wrote(long count, string what, OutputFile file, FileFormat format, ColumnType precision)
    {
        string width = precision == ColumnType.Float32 ? "single" : "double";
        Line("wrote", $"{count:N0} {what} to {file.Name} ({format}, {width} precision)");
    }

    /// <summary>What every HDF5 file records.</summary>
    public static Dictionary<string, object> Provenance(ulong seed) => new() { ["version"] = Version, ["seed"] = seed };

    public static void Speed(long count, string what, int threads, TimeSpan elapsed, WorkTimes times, OutputFile file)
    {
        double drawing = count * threads / times.Drawing.TotalSeconds;
        double writing = times.Bytes / 1e6 / (times.Writing + file.Flushing).TotalSeconds;
        string rates = count > 0 ? $"; drawing {drawing:N0} {what}/s, writing {writing:N0} MB/s" : "";
        Line("speed",
            $"{InstructionSet(LaneOptions.Widest)}, {Threads(threads)}, {elapsed.TotalSeconds:0.000} s{rates}");
    }

    public static string Threads(int count) => count == 1 ? "1 thread" : $"{count} threads";

    public static string InstructionSet(LaneWidth width) => width switch
    {
        LaneWidth.Vector512 => "AVX-512",
        LaneWidth.Vector256 => "AVX2",
        LaneWidth.Vector128 => RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "NEON" : "SSE",
        _ => "scalar",
    };
}
