using System.CommandLine;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>What holds for the outputs of every command.</summary>
internal static class OutputFlags
{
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
}

/// <summary>The flags that say where records go, and in which form.</summary>
internal sealed class OutputFlags<TFormat> where TFormat : FileFormat
{
    private readonly Flag output = new(
        "--output", "FILE", "The file to write; its extension picks the format. Default: standard output.", "-o");

    private readonly Flag format, precision;
    private readonly TFormat[] formats;

    /// <param name="command">Gets the flags.</param>
    /// <param name="formats">Those that it can write. One is text, which a pipe gets by default.</param>
    public OutputFlags(Command command, params TFormat[] formats)
    {
        this.formats = formats;
        format = new("--format", string.Join<TFormat>('|', formats),
            "The output format. Default: by the file's extension, or csv.");
        string singles = string.Join(" and ", formats.Where(one => one.Precisions[0] == FilePrecision.Single));
        string exception = singles is "" ? "" : $", but single in {singles}";
        precision = new("--precision", "single|double", $"The type of the numbers. Default: double{exception}.");
        Array.ForEach([output, format, precision], command.Add);
    }

    public string? Path(ParseResult call) => output.Text(call);

    public FilePrecision Precision(ParseResult call) =>
        precision.Choice<FilePrecision>(call) ?? Format(call).Precisions[0];

    public TFormat Format(ParseResult call)
    {
        string? path = Path(call), name = format.Choice(call);
        string? extension = System.IO.Path.GetExtension(path)?.TrimStart('.').ToLowerInvariant();
        TFormat? chosen =
            Array.Find(formats, one => name is null ? one.Extensions.Contains(extension) : one.Name == name)
            ?? Array.Find(formats, one => one.IsText && !Paths.IsRegular(path));
        if (chosen is null)
        {
            string advice = $"End it in .{string.Join<TFormat>(", .", formats)}, or add --format";
            throw new UsageException($"cannot tell the format from the name '{path}'. {advice}.");
        }

        if (chosen.NeedsSeek && !Paths.IsRegular(path))
        {
            throw new UsageException($"{chosen} cannot go to a pipe or a device. Name a file with -o.");
        }

        if (!chosen.IsText && Paths.IsStandardOutput(path) && !Console.IsOutputRedirected)
        {
            const string Advice = "Name a file with -o, or redirect it";
            throw new UsageException($"{chosen} is binary, and standard output is a terminal. {Advice}.");
        }

        return chosen;
    }
}
