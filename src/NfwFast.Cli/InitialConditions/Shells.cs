using MathNet.Numerics;
using NfwFast.Haloes;
using ScottPlot;
using Generate = MathNet.Numerics.Generate;

namespace NfwFast.Cli;

/// <summary>The density, radial dispersion and anisotropy of the particles in shells, against the model's.</summary>
internal sealed class Shells
{
    private const int Bins = 45;

    /// <summary>The shells cover the radii at which at least this many particles lie on either side.</summary>
    private const double Fewest = 50;

    private readonly IEquilibriumProfile halo;
    private readonly long total;
    private readonly double[] edges, counts = new double[Bins], squares = new double[Bins];
    private readonly double[] wholeSquares = new double[Bins], fourthPowers = new double[Bins];
    private readonly int particlesPerDraw;

    public Shells(IEquilibriumProfile halo, long total, bool mirrored = false)
    {
        (this.halo, this.total, particlesPerDraw) = (halo, total, mirrored ? 2 : 1);
        double fraction = Math.Clamp(Fewest / total, 1e-10, 0.05), top = Math.Log10(halo.MaximumRadius);
        double Enclosed(double log) => halo.EnclosedMass(Math.Pow(10, log)) / halo.TotalMass;
        double LogRadius(double fraction) =>
            FindRoots.OfFunction(
                log => (Enclosed(log) - fraction) / fraction, Math.Log10(halo.HalfMassRadius) - 25, top, 1e-3);
        edges = Generate.LogSpaced(Bins + 1, LogRadius(fraction), LogRadius(1 - fraction));
    }

    /// <summary>The radii that the shells span.</summary>
    public (double Inner, double Outer) Range => (edges[0], edges[^1]);

    /// <summary>Threads may call it at the same time.</summary>
    public void Observe(ReadOnlySpan<double> positions, ReadOnlySpan<double> velocities)
    {
        double[] ownCounts = new double[Bins], ownSquares = new double[Bins], ownWholeSquares = new double[Bins];
        double[] ownFourthPowers = new double[Bins];
        double binsPerLog = Bins / Math.Log(edges[^1] / edges[0]);
        for (int i = 0; i < positions.Length; i += 3)
        {
            (double x, double y, double z) = (positions[i], positions[i + 1], positions[i + 2]);
            double radius = Math.Sqrt((x * x) + (y * y) + (z * z));
            (double vx, double vy, double vz) = (velocities[i], velocities[i + 1], velocities[i + 2]);
            double radial = ((x * vx) + (y * vy) + (z * vz)) / radius;
            if ((int)Math.Floor(Math.Log(radius / edges[0]) * binsPerLog) is >= 0 and < Bins and var bin)
            {
                ownCounts[bin]++;
                ownSquares[bin] += radial * radial;
                ownFourthPowers[bin] += radial * radial * radial * radial;
                ownWholeSquares[bin] += (vx * vx) + (vy * vy) + (vz * vz);
            }
        }

        lock (counts)
        {
            for (int bin = 0; bin < Bins; bin++)
            {
                counts[bin] += ownCounts[bin];
                squares[bin] += ownSquares[bin];
                fourthPowers[bin] += ownFourthPowers[bin];
                wholeSquares[bin] += ownWholeSquares[bin];
            }
        }
    }

    /// <summary>Adds its dots, with their standard errors, and the model's curves.</summary>
    public void Draw(ShellPlots plots, string legend, Color color, bool isGas)
    {
        double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, Bins).Select(value)];
        double[] middles = Each(i => Math.Sqrt(edges[i] * edges[i + 1])), x = Each(i => Math.Log10(middles[i]));
        double[] enclosed = [.. edges.Select(halo.EnclosedMass)], masses = Each(i => enclosed[i + 1] - enclosed[i]);
        double[] ratios = Each(i => counts[i] * halo.TotalMass / total / masses[i]);
        double[] noise = Each(i => Math.Sqrt(particlesPerDraw / counts[i]));
        double[] exact = Each(i => Math.Log10(masses[i] / Figure.ShellVolume(edges[i], edges[i + 1])));
        Figure.Line(plots.Density, x, exact, color, 1.5f, plots.Density.PlottableList.Count == 0 ? "lines: exact" : "");
        Figure.Measured(plots.Density, x, Each(i => exact[i] + Math.Log10(ratios[i])),
            Each(i => noise[i] / Math.Log(10)), color, legend);
        Figure.Measured(plots.Residuals, x, ratios, Each(i => ratios[i] * noise[i]), color);

        if (isGas)
        {
            double[] thermal = [.. middles.Select(halo.RadialDispersion)];
            Figure.Line(plots.Dispersion, x, thermal, color, 1.5f, "gas, at rest: √(P/ρ)");
            plots.Dispersion.ShowLegend(Alignment.LowerCenter);
            return;
        }

        // Velocities in a cusp have far longer tails than Gaussian ones, whose kurtosis is 3.
        double[] kurtoses = Each(i => fourthPowers[i] * counts[i] / (squares[i] * squares[i]));
        double[] errors = Each(i => noise[i] * Math.Sqrt(Math.Max(kurtoses[i], 3) - 1) / 2);
        double[] dispersions = Each(i => Math.Sqrt(squares[i] / counts[i]));
        Figure.Line(plots.Dispersion, x, [.. middles.Select(halo.RadialDispersion)], color, 1.5f);
        Figure.Measured(plots.Dispersion, x, dispersions, Each(i => dispersions[i] * errors[i]), color);
        if (plots.Anisotropy is { } anisotropy)
        {
            double[] betas = Each(i => 1 - ((wholeSquares[i] - squares[i]) / (2 * squares[i])));
            Figure.Line(anisotropy, x, [.. middles.Select(halo.Anisotropy)], color, 1.5f);
            Figure.Measured(anisotropy, x, betas, Each(i => (1 - betas[i]) * Math.Sqrt(6) * errors[i]), color);
        }
    }
}

/// <summary>The panels that <see cref="Shells"/> draws in. That of the anisotropy may be null.</summary>
internal sealed record ShellPlots(Plot Density, Plot Residuals, Plot Dispersion, Plot? Anisotropy);
