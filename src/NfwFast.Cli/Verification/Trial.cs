using MathNet.Numerics;

namespace NfwFast.Cli;

/// <summary>A histogram of sampled radii from 0 to 1, beside the counts that a concentration predicts.</summary>
internal sealed class Trial
{
    /// <summary>A tenth of the smoothing kernel's width each.</summary>
    public const int Bins = 10_000;

    /// <summary>
    /// A test fails below this p-value, so a sound sampler fails one of the eight in about 100,000 runs.
    /// </summary>
    public const double Significance = 1e-6;

    private const int Chunk = 1 << 15;

    /// <summary>Draws from <paramref name="sampled"/>, to be judged against <paramref name="concentration"/>.</summary>
    public Trial(double concentration, NfwDistribution sampled, RandomStream random, long count, int threads)
    {
        (Concentration, Count) = (concentration, count);
        Parallel.For(0, ((count - 1) / Chunk) + 1, new ParallelOptions { MaxDegreeOfParallelism = threads },
            () => (Radii: new double[Chunk], Counts: new long[Bins]),
            (chunk, _, own) =>
            {
                Span<double> radii = own.Radii.AsSpan(0, (int)Math.Min(Chunk, count - (chunk * Chunk)));
                sampled.Sample(radii, random, chunk * Chunk, OneThread.Only);
                foreach (double radius in radii)
                {
                    own.Counts[Math.Min(double.ConvertToIntegerNative<int>(radius * Bins), Bins - 1)]++;
                }

                return own;
            },
            own =>
            {
                lock (Observed)
                {
                    for (int bin = 0; bin < Bins; bin++)
                    {
                        Observed[bin] += own.Counts[bin];
                    }
                }
            });

        // The paper's CDF as printed, and not the engine's, so that the judge shares no code with the sampler.
        static double Mass(double x) => Math.Log(1 + x) - (x / (1 + x));
        double Below(double edge) => Mass(concentration * edge / Bins) / Mass(concentration);
        Expected = Generate.LinearRangeMap(0, 1, Bins - 1, bin => count * (Below(bin + 1) - Below(bin)));
    }

    public double Concentration { get; }

    public long Count { get; }

    public double[] Observed { get; } = new double[Bins];

    public double[] Expected { get; }

    public bool Passes => ChiSquared().P >= Significance && KolmogorovSmirnov().P >= Significance;

    /// <summary>
    /// Pearson's test, which finds local faults. Bins are merged until each expects a thousandth of the sample, and at
    /// least 100.
    /// </summary>
    public (double Statistic, int Freedom, double P) ChiSquared()
    {
        double least = Math.Max(Count / 1000.0, 100), statistic = 0, excess = 0, expected = 0, left = Count;
        int freedom = -1;
        for (int bin = 0; bin < Bins; bin++)
        {
            excess += Observed[bin] - Expected[bin];
            expected += Expected[bin];
            left -= Expected[bin];
            if (bin == Bins - 1 || (expected >= least && left >= least))
            {
                statistic += excess * excess / expected;
                (excess, expected, freedom) = (0, 0, freedom + 1);
            }
        }

        return (statistic, freedom, SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2));
    }

    /// <summary>√n times the largest gap between the two CDFs at the bin edges, which finds smooth faults.</summary>
    public (double Statistic, double P) KolmogorovSmirnov()
    {
        double gap = 0, widest = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            gap += Observed[bin] - Expected[bin];
            widest = Math.Max(widest, Math.Abs(gap));
        }

        double statistic = widest / Math.Sqrt(Count);
        double Term(int k) => (k % 2 == 1 ? 1 : -1) * Math.Exp(-2.0 * k * k * statistic * statistic);
        double p = 2 * Enumerable.Range(1, 100).Sum(Term);
        return (statistic, Math.Min(p, 1));
    }
}
