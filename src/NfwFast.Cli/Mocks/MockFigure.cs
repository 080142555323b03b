using NfwFast.Catalogues;
using NfwFast.Haloes;
using ScottPlot;
using Generate = MathNet.Numerics.Generate;

namespace NfwFast.Cli;

/// <summary>
/// The points in projection, and their stacked radial profile against the exact one. It keeps an even subset of them,
/// so memory is bounded.
/// </summary>
internal sealed class MockFigure
{
    private const int MostKept = 500_000, MostDots = 50_000, MostConcentrations = 2000, Bins = 30;

    private readonly PopulationOptions settings;
    private readonly long stride;
    private readonly double[] x, y, fractions, concentrations;

    public MockFigure(long points, PopulationOptions settings)
    {
        (this.settings, stride) = (settings, (points / MostKept) + 1);
        long kept = (points + stride - 1) / stride;
        (x, y, fractions, concentrations) = (new double[kept], new double[kept], new double[kept], new double[kept]);
    }

    /// <summary>Threads may call it at the same time, for different points.</summary>
    public void Observe(long number, ReadOnlySpan<double> position, HaloBatch batch, int halo, bool central)
    {
        if (Math.DivRem(number, stride) is (long place, 0))
        {
            double square = 0;
            for (int axis = 0; axis < 3; axis++)
            {
                double offset = position[axis] - batch[Role.X][(3 * halo) + axis];
                square += Math.Pow(settings.BoxSize > 0 ? Math.IEEERemainder(offset, settings.BoxSize) : offset, 2);
            }

            (x[place], y[place]) = (position[0], position[1]);
            fractions[place] = Math.Sqrt(square) / (batch[Role.Rvir][halo] * settings.OuterRadius);
            concentrations[place] = central ? 0 : batch[Role.Concentration][halo];
        }
    }

    public void Draw(OutputFile file, Unit? unit)
    {
        using var figure = new Figure(1400, 680);
        string suffix = unit is null ? "" : $" / ({unit})";
        int thinning = (x.Length / MostDots) + 1;
        string title = stride * thinning == 1 ? "all points" : $"one point in {stride * thinning:N0}";
        double[] Thinned(double[] values) => [.. values.Where((_, i) => i % thinning == 0)];
        Plot map = figure.Add(0, 0, 700, 680, title, "x" + suffix, "y" + suffix);
        Figure.Dots(map, Thinned(x), Thinned(y), x.Length > 2000 ? 2 : 4, opacity: 0.5);
        map.Axes.SquareUnits();
        if (settings.BoxSize > 0)
        {
            double low = settings.BoxOrigin ?? 0, high = low + settings.BoxSize;
            map.Axes.SetLimits(low, high, low, high);
        }

        const string Density = "fraction of the points per cubic virial radius";
        DrawProfile(figure.Add(700, 0, 700, 680, "stacked profile", "radius / virial radius", Density));
        figure.Save(file);
    }

    private void DrawProfile(Plot plot)
    {
        double[] drawn = [.. fractions.Where((_, i) => concentrations[i] > 0)];
        if (drawn.Length == 0)
        {
            plot.Title("no satellites to stack");
            return;
        }

        int thinning = (drawn.Length / MostConcentrations) + 1;
        double tenthSmallest = drawn.Order().ElementAt(Math.Min(10, drawn.Length - 1));
        double[] edges = Generate.LogSpaced(Bins + 1, Math.Log10(Math.Clamp(tenthSmallest, 1e-6, 0.1)), 0);
        double[] found = [.. edges.Select(edge => (double)drawn.Count(fraction => fraction <= edge))];
        double[] radii = [.. edges.Select(edge => edge * settings.OuterRadius)];
        double[] quantiles =
            [.. concentrations.Where(c => c > 0).Order().Where((_, i) => i % thinning == thinning / 2)];
        double[] exact =
            [.. radii.Select(radius => drawn.Length * quantiles.Average(c => settings.FractionWithin(radius, c)))];
        double Density(double[] within, int bin) =>
            (within[bin + 1] - within[bin]) / drawn.Length / Figure.ShellVolume(radii[bin], radii[bin + 1]);
        double[] Densities(double[] within) => [.. Enumerable.Range(0, Bins).Select(bin => Density(within, bin))];
        string legend = $"{drawn.Length:N0} satellites";
        Figure.Compare(plot, radii, Densities(found), Densities(exact), legend, logarithmic: true);
    }
}
