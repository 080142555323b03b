using MathNet.Numerics.Distributions;
using ScottPlot;

namespace NfwFast.Cli;

/// <summary>Figure 1 of Robotham and Howlett (2018), with residuals.</summary>
internal static class PaperFigure
{
    private const double Bandwidth = 0.001;

    /// <summary>The kernel is cut at six bandwidths, and the density is drawn at every bandwidth.</summary>
    private const int Stride = (int)(Bandwidth * Trial.Bins), KernelRadius = 6 * Stride;

    private const int Width = 700, Upper = 340, Lower = 170;

    public static void Draw(IReadOnlyList<Trial> trials, OutputFile file)
    {
        using var figure = new Figure(2 * Width, (trials.Count + 1) / 2 * (Upper + Lower));
        for (int i = 0; i < trials.Count; i++)
        {
            Trial trial = trials[i];
            (int left, int top) = (i % 2 * Width, i / 2 * (Upper + Lower));
            double[] radii = [.. Enumerable.Range(0, (Trial.Bins / Stride) + 1).Select(point => point * Bandwidth)];
            double[] drawn = Smooth(trial.Observed, trial.Count, 1), exact = new double[radii.Length];
            new NfwDistribution(trial.Concentration).Pdf(radii, exact);

            Plot density = figure.Add(left, top, Width, Upper, $"c = {trial.Concentration}", "", "probability density");
            Figure.Line(density, radii, drawn, Figure.Drawn, 5, $"{trial.Count:N0} samples, smoothed");
            Figure.Line(density, radii, exact, Colors.Orange, 1.5f, "exact PDF");
            Figure.Mark(density, 1 / trial.Concentration, "mode, 1/c");
            density.ShowLegend(trial.Concentration > 5 ? Alignment.UpperRight : Alignment.LowerCenter);
            density.Axes.SetLimits(-0.02, 1.02, 0, 1.08 * exact.Max());

            // The expectation is smoothed too, so that the kernel's bias at the two edges is not taken for a fault.
            double[] expected = Smooth(trial.Expected, trial.Count, 1);
            double[] meanSquare = Smooth(trial.Expected, trial.Count, 2);
            double Noise(int k) => Math.Sqrt((meanSquare[k] - (expected[k] * expected[k])) / trial.Count);
            double[] residuals = [.. drawn.Select((value, k) => (value - expected[k]) / Noise(k))];
            Plot residual = figure.Add(left, top + Upper, Width, Lower, "", "radius / virial radius", "residual / σ");
            foreach (int sigmas in (int[])[1, 2])
            {
                var band = residual.Add.VerticalSpan(-sigmas, sigmas, Figure.Guide.WithAlpha(0.18));
                band.LineStyle.Width = 0;
            }

            Figure.Line(residual, radii, residuals, Figure.Drawn, 1);
            residual.Axes.SetLimitsX(-0.02, 1.02);
            double limit = Math.Max(4.5, 1.05 * residuals.Max(Math.Abs));
            residual.Axes.SetLimitsY(-limit, limit);
        }

        figure.Save(file);
    }

    /// <summary>The mean over the sample of a power of the normal kernel, at each drawn radius.</summary>
    private static double[] Smooth(double[] counts, long total, int power)
    {
        double[] smoothed = new double[(Trial.Bins / Stride) + 1];
        for (int point = 0; point < smoothed.Length; point++)
        {
            int centre = point * Stride, end = Math.Min(Trial.Bins, centre + KernelRadius);
            for (int bin = Math.Max(0, centre - KernelRadius); bin < end; bin++)
            {
                double kernel = Normal.PDF(point * Bandwidth, Bandwidth, (bin + 0.5) / Trial.Bins);
                smoothed[point] += counts[bin] / total * Math.Pow(kernel, power);
            }
        }

        return smoothed;
    }
}
