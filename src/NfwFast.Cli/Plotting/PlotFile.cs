namespace NfwFast.Cli;

/// <summary>It is apart from <see cref="Figure"/>, so that a run with no plot never loads Skia.</summary>
internal static class PlotFile
{
    /// <summary>
    /// Opens the file for a plot, so that a wrong name is refused before the work starts. Null for no plot.
    /// </summary>
    public static OutputFile? Open(string? path, bool force) =>
        path is null ? null
        : path.EndsWith(".png", StringComparison.OrdinalIgnoreCase) ? OutputFile.Open(path, force)
        : throw new UsageException($"--plot draws a PNG, so its file must end in .png, not '{path}'.");
}
