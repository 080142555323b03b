using NfwFast.Formats;
using NfwFast.Haloes;
using ScottPlot;

namespace NfwFast.Cli;

/// <summary>The profiles of a file's largest blocks against their models, after a map if there is a table.</summary>
internal sealed class IcFigure
{
    private const int Width = 700, Height = 640, StripHeight = 190, MapWidth = 740;

    private static readonly Color[] Palette =
        [Figure.Drawn, Figure.Exact, Color.FromHex("#009E73"), Color.FromHex("#CC79A7")];

    private readonly IcModel model;
    private readonly (ParticleBlock Block, long Count, Shells Shells)[] shown;
    private readonly MassMap? map;

    public IcFigure(IcModel model, SystemSnapshot snapshot)
    {
        long CountOf(ParticleBlock block) => block.CountIn(snapshot.First, snapshot.End);
        var largest = snapshot.System.Blocks.Where(block => block.Profile is not null && CountOf(block) > 0)
            .OrderByDescending(CountOf);
        shown = [.. largest.Take(Palette.Length).Select(block => (block, CountOf(block),
            new Shells(block.Profile!, CountOf(block), snapshot.System.Mirrored)))];
        (this.model, map) = (model, model.HasTable ? new(snapshot.System) : null);
    }

    /// <summary>Takes particles about the centre of their halo. Threads may call it at the same time.</summary>
    public void Observe(ParticleBlock block, ReadOnlySpan<double> positions, ReadOnlySpan<double> velocities)
    {
        map?.Observe(block, positions);
        Array.Find(shown, one => one.Block == block).Shells?.Observe(positions, velocities);
    }

    public void Draw(OutputFile file)
    {
        bool showsBeta = shown.Any(one => one.Block.Profile!.Anisotropy(double.MaxValue) != 0);
        int left = map is null ? 0 : MapWidth;
        using var figure = new Figure(left + ((showsBeta ? 3 : 2) * Width), Height);
        map?.Draw(
            figure.Add(0, 0, MapWidth, Height, "projected mass", "x / kpc", "y / kpc", rightMargin: MassMap.BarWidth));

        const string Radius = "radius / kpc";
        Plot density = figure.Add(left, 0, Width, Height - StripHeight, "density", "", "Msun / kpc³");
        Plot residuals = figure.Add(left, Height - StripHeight, Width, StripHeight, "", Radius, "drawn / exact");
        Plot dispersion = figure.Add(left + Width, 0, Width, Height, "radial dispersion", Radius, "km/s");
        Plot? anisotropy = showsBeta
            ? figure.Add(left + (2 * Width), 0, Width, Height, "anisotropy", Radius, "β")
            : null;
        residuals.Add.HorizontalLine(1, 1, Figure.Guide);
        foreach (((ParticleBlock block, long count, Shells shells), Color color) in shown.Zip(Palette))
        {
            string legend = $"{NameOf(block)}{count:N0} particles";
            shells.Draw(new(density, residuals, dispersion, anisotropy), legend, color, block.Type == ParticleType.Gas);
            DrawRows(density, block);
        }

        Plot?[] panels = shown.Length > 0 ? [density, residuals, dispersion, anisotropy] : [];
        foreach (Plot plot in panels.OfType<Plot>())
        {
            if (map is null && model.Members[0].Parts[0][PartParameter.VirialRadius] is { } virialRadius)
            {
                Figure.Mark(plot, Math.Log10(virialRadius), plot == density ? "virial radius" : "");
            }

            Figure.Logarithmic(plot.Axes.Bottom);
            plot.Axes.AutoScale();
            plot.Axes.SetLimitsX(shown.Min(one => Math.Log10(one.Shells.Range.Inner)),
                shown.Max(one => Math.Log10(one.Shells.Range.Outer)));
        }

        Figure.Logarithmic(density.Axes.Left);
        density.ShowLegend(Alignment.LowerLeft);
        anisotropy?.Axes.SetLimitsY(-1, 1.1);
        figure.Save(file);
    }

    /// <summary>The rows of a block's table, if it has one, with the normalisation of its component.</summary>
    private void DrawRows(Plot density, ParticleBlock block)
    {
        const int MostDots = 2000;
        Component? component =
            model.Components.GetValueOrDefault(block.Member)?.ElementAtOrDefault(block.Part)?.Component;
        if (model.ProfileTables.Find(table => table.Profile == component?.Profile) is not { } fitted)
        {
            return;
        }

        MemberPart part = model.Members[block.Member].Parts[block.Part];
        double ratio = (part.Mass + part.MassLeftOut) / fitted.Profile.TotalMass;
        double factor = double.IsFinite(ratio) ? ratio : component!.ScaleDensity ?? 1;
        (double Radius, double Density)[] rows = [.. fitted.Table.DensitiesInKpcAndMsun()
            .Where((row, i) => row.Radius > 0 && row.Density is > 0 and < double.PositiveInfinity
                && i % (1 + (fitted.Table.Rows / MostDots)) == 0)];
        var crosses = density.Add.ScatterPoints(
            Array.ConvertAll(rows, row => Math.Log10(row.Radius)),
            Array.ConvertAll(rows, row => Math.Log10(factor * row.Density)),
            Colors.Black);
        (crosses.MarkerShape, crosses.MarkerSize) = (MarkerShape.Eks, 8);
        string legend = $"rows of {Summary.Printable(Path.GetFileName(fitted.Path))}";
        bool isListed =
            density.GetPlottables().SelectMany(one => one.LegendItems).Any(item => item.LabelText == legend);
        crosses.LegendText = isListed ? "" : legend;
    }

    private string NameOf(ParticleBlock block)
    {
        string? role = model.RoleOf(block.Member, block.Part);
        return map is not null ? $"{Summary.Printable(model.NameOf(block.Member, block.Part))}, "
            : shown.Length > 1 ? $"{role ?? "halo"}, "
            : "";
    }
}
