using NfwFast.Formats;
using ScottPlot;

namespace NfwFast.Cli;

/// <summary>The profiles of a file's largest blocks against their models, after a map if there is a table.</summary>
internal sealed class IcFigure
{
    private const int Width = 700, Height = 600, MapWidth = 598;

    private static readonly Color[] Palette =
        [Figure.Drawn, Color.FromHex("#009E73"), Color.FromHex("#CC79A7"), Color.FromHex("#56B4E9")];

    private readonly (Block Block, long Count, Shells Shells)[] shown;
    private readonly MassMap? map;

    public IcFigure(IcLayout layout, Slice slice)
    {
        var largestFirst =
            from block in layout.Blocks
            let count = block.CountIn(slice)
            where block.Profile is not null && count > 0
            orderby count descending
            select (block, count, new Shells(block.Profile!, count));
        shown = [.. largestFirst.Take(Palette.Length)];
        var darks = layout.Blocks.Where(block => block.Type == ParticleType.DarkMatter);
        map = layout.HasTable ? new([.. darks.Select(block => block.Halo)]) : null;
    }

    /// <summary>Takes particles about the centre of their halo. Threads may call it at the same time.</summary>
    public void Observe(Block block, ReadOnlySpan<double> positions, ReadOnlySpan<double> velocities)
    {
        map?.Observe(block, positions);
        Array.Find(shown, one => one.Block.First == block.First).Shells?.Observe(positions, velocities);
    }

    public void Draw(OutputFile file)
    {
        bool showsBeta = shown.Any(one => one.Block.Profile!.Anisotropy(double.MaxValue) != 0);
        int left = map is null ? 0 : MapWidth;
        using var figure = new Figure(left + ((showsBeta ? 3 : 2) * Width), Height);
        map?.Draw(figure.Add(0, 0, MapWidth, Height, "projected mass, on a logarithmic scale", "x / kpc", "y / kpc"));

        Plot Add(int place, string title, string unit) =>
            figure.Add(left + (place * Width), 0, Width, Height, title, "radius / kpc", unit);
        Plot density = Add(0, "density", "Msun / kpc³"), dispersion = Add(1, "radial dispersion", "km/s");
        Plot? anisotropy = showsBeta ? Add(2, "anisotropy", "β") : null;
        foreach (((Block block, long count, Shells shells), Color color) in shown.Zip(Palette))
        {
            shells.Draw(density, dispersion, anisotropy, $"{NameOf(block)}{count:N0} particles", color);
        }

        if (shown.Length > 1)
        {
            // A long legend would cover the dots, and the first panel has it.
            dispersion.HideLegend();
            anisotropy?.HideLegend();
        }

        if (map is null && shown.Length > 0)
        {
            foreach (Plot plot in new[] { density, dispersion, anisotropy }.OfType<Plot>())
            {
                Figure.Mark(plot, Math.Log10(shown[0].Block.Halo.Profile.VirialRadius), "virial radius");
            }
        }

        figure.Save(file);
    }

    private string NameOf(Block block)
    {
        string part = block.Type == ParticleType.Star ? "bulge" : "halo";
        return map is not null ? $"{part} {block.Halo.Row.Index}, " : shown.Length > 1 ? $"{part}, " : "";
    }
}
