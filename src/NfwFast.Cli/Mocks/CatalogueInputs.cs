using NfwFast.Catalogues;

namespace NfwFast.Cli;

/// <summary>The files that a call names, and how much of them has been read.</summary>
internal sealed class CatalogueInputs
{
    private Stream? current;
    private int opened;

    public CatalogueInputs(string[] paths)
    {
        Array.ForEach(paths, path => RequireFile(path, "catalogue", "populate"));
        var repeated = paths.GroupBy(path => path is "-" ? path : Paths.Identify(path) ?? new object());
        if (repeated.FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new UsageException($"the catalogue '{twice.Last()}' is given twice.");
        }

        Files = [.. paths.Select(path => new CatalogueInput(path is "-" ? "standard input" : path, () => Open(path)))];
    }

    public CatalogueInput[] Files { get; }

    /// <summary>The one table that a flag names.</summary>
    public static CatalogueInput Table(string path, string command)
    {
        RequireFile(path, "table", command);
        return new CatalogueInputs([path]).Files[0];
    }

    /// <summary>For a progress bar, from any thread.</summary>
    public double Fraction()
    {
        try
        {
            double ofCurrent = current is { CanSeek: true } file ? (double)file.Position / Math.Max(file.Length, 1) : 0;
            return Math.Clamp((opened - 1 + ofCurrent) / Files.Length, 0, 1);
        }
        catch (ObjectDisposedException)
        {
            return Math.Min((double)opened / Files.Length, 1);
        }
    }

    private static void RequireFile(string path, string kind, string command)
    {
        if (path is "-" or "/dev/stdin" or "/dev/fd/0")
        {
            Paths.RequireStandardInput();
        }

        if (Directory.Exists(path))
        {
            throw new UsageException($"'{path}' is a folder. Give the {kind}'s file.");
        }

        if (path is not "-" && !File.Exists(path))
        {
            throw new UsageException(path.StartsWith('-')
                ? $"unknown option '{path}'. See 'nfwfast {command} --help'."
                : $"the {kind} '{path}' does not exist.");
        }
    }

    private Stream Open(string path)
    {
        opened++;
        return current = path is "-"
            ? Console.OpenStandardInput()
            : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
    }
}
