using System.CommandLine;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>The flags that say where records go, and in which form.</summary>
internal sealed class OutputFlags
{
    private readonly Flag output = new(
        "--output", "FILE", "The file to write; its extension picks the format. Default: standard output.", "-o");

    private readonly Flag format, precision;
    private readonly string[] formats;

    /// <param name="command">Gets the flags.</param>
    /// <param name="formats">Those that it can write, separated by bars.</param>
    public OutputFlags(Command command, string formats)
    {
        this.formats = formats.Split('|');
        format = new("--format", formats, "The output format. Default: by the file's extension, or csv.");
        string exception = this.formats.Contains("tipsy") ? ", but single in gadget2 and tipsy" : "";
        precision = new("--precision", "single|double", $"The type of the numbers. Default: double{exception}.");
        Array.ForEach([output, format, precision], command.Add);
    }

    /// <summary>Keeps a run from writing over an input, or twice to one file, even with --force.</summary>
    /// <param name="inputs">Paths, or - for standard input.</param>
    /// <param name="data">A path, or null for standard output.</param>
    /// <param name="plot">A path, or null for none.</param>
    public static void RequireDistinct(IEnumerable<string> inputs, string? data, string? plot = null)
    {
        HashSet<object?> used = [.. inputs.Select(path => Paths.Identify(path is "-" ? "/dev/stdin" : path))];
        string[] outputs = [Paths.IsStandardOutput(data) ? "/dev/stdout" : data!, plot ?? ""];
        foreach (string path in outputs)
        {
            if (Paths.Identify(path) is { } file && !used.Add(file))
            {
                throw new UsageException($"'{path}' is one file used for two purposes. Give each a file of its own.");
            }
        }
    }

    public string? Path(ParseResult call) => output.Text(call);

    public ColumnType Precision(ParseResult call) => precision.Choice(call) switch
    {
        "single" => ColumnType.Float32,
        null when Format(call) is "gadget2" or "tipsy" => ColumnType.Float32,
        _ => ColumnType.Float64,
    };

    public string Format(ParseResult call)
    {
        string? path = Path(call);
        string? chosen = format.Choice(call) ?? FromExtension(path) ?? (Paths.IsRegular(path) ? null : "csv");
        if (chosen is null)
        {
            string advice = $"End it in .{string.Join(", .", formats)}, or add --format";
            throw new UsageException($"cannot tell the format from the name '{path}'. {advice}.");
        }

        if (chosen is "hdf5" or "gadget2" && !Paths.IsRegular(path))
        {
            string name = chosen is "hdf5" ? "HDF5" : chosen;
            throw new UsageException($"{name} cannot go to a pipe or a device. Name a file with -o.");
        }

        if (chosen is not "csv" && Paths.IsStandardOutput(path) && !Console.IsOutputRedirected)
        {
            const string Advice = "Name a file with -o, or redirect it";
            throw new UsageException($"{chosen} is binary, and standard output is a terminal. {Advice}.");
        }

        return chosen;
    }

    private string? FromExtension(string? path)
    {
        string? named = System.IO.Path.GetExtension(path)?.TrimStart('.').ToLowerInvariant() switch
        {
            "bin" => "raw",
            "txt" => "csv",
            "h5" => "hdf5",
            "std" => "tipsy",
            var extension => extension,
        };
        return formats.Contains(named) ? named : null;
    }
}
