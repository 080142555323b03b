using System.Text;

namespace NfwFast.Cli;

/// <summary>
/// The NAME.param that some formats' readers need. Users keep their own runs' there, so none is replaced.
/// </summary>
internal static class ParameterFile
{
    /// <summary>Writes it beside a snapshot if it can, and returns the summary's line about it.</summary>
    /// <param name="snapshotPath">As the user gave it.</param>
    /// <param name="lines">What it must hold.</param>
    public static string WriteBeside(string? snapshotPath, IReadOnlyList<string> lines)
    {
        string needed = string.Join(", ", lines), text = string.Concat(lines.Select(line => line + "\n"));
        if (!Paths.IsRegular(snapshotPath))
        {
            return $"readers need a .param file beside the snapshot, with {needed}";
        }

        string path = Path.ChangeExtension(snapshotPath!, "param");
        if (Path.Exists(path) || new FileInfo(path).LinkTarget is not null)
        {
            return $"{path} exists, and is left as it is. It must hold {needed}";
        }

        try
        {
            using var file = OutputFile.Open(path, force: false);
            file.Stream.Write(Encoding.ASCII.GetBytes(text));
            file.Commit();
            return $"wrote {path}, with the units and the layout";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or OutputRefusedException)
        {
            return $"{path} could not be written. It must hold {needed}";
        }
    }
}
