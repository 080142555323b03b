using System.CommandLine;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>The flags that say where records go, and in which form.</summary>
internal sealed class OutputFlags
{
    private readonly Flag output = new("--output", "FILE", "The file to write; its extension picks the format. Default: standard output.", "-o");
    private readonly Flag precision = new("--precision", "single|double", "Of the numbers written. They are always computed in double. Default: double.");
    private readonly Flag format;

    /// <param name="command">Gets the flags.</param>
    /// <param name="formats">Those that it can write, separated by bars.</param>
    public OutputFlags(Command command, string formats)
    {
        format = new("--format", formats, "Overrides the extension. Default on standard output: csv.");
        command.Add(output);
        command.Add(format);
        command.Add(precision);
    }

    public string? Path(ParseResult call) => output.Text(call);

    public ColumnType Precision(ParseResult call) => precision.Choice(call) is "single" ? ColumnType.Float32 : ColumnType.Float64;

    public string Format(ParseResult call)
    {
        string? path = Path(call);
        string chosen = format.Choice(call) ?? FromExtension(path) ?? (OutputFile.IsRegular(path)
            ? throw new UsageException($"cannot tell the format from the name '{path}'. End it in .{format.HelpName!.Replace("|", ", .", StringComparison.Ordinal)}, or add --format.")
            : "csv");
        return chosen is "hdf5" && !OutputFile.IsRegular(path)
            ? throw new UsageException("HDF5 cannot go to a pipe or a device. Name a file with -o.")
            : chosen is not "csv" && OutputFile.IsStandardOutput(path) && !Console.IsOutputRedirected
            ? throw new UsageException($"{chosen} is binary, and standard output is a terminal. Name a file with -o, or redirect it.")
            : chosen;
    }

    /// <summary>Keeps --force from replacing a run's input, or one of its outputs with another.</summary>
    public static void RequireDistinct(params string?[] paths)
    {
        if (paths.Where(path => path is not "" && OutputFile.IsRegular(path)).GroupBy(path => OutputFile.Resolve(path!)).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new UsageException($"'{twice.First()}' is named for two purposes. Give each file a name of its own.");
        }
    }

    private string? FromExtension(string? path)
    {
        string? named = System.IO.Path.GetExtension(path)?.TrimStart('.').ToLowerInvariant() switch
        {
            "bin" => "raw",
            "txt" => "csv",
            "h5" => "hdf5",
            var extension => extension,
        };
        return Array.IndexOf(format.HelpName!.Split('|'), named) >= 0 ? named : null;
    }
}
