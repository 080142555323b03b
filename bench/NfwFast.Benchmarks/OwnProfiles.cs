using System.Diagnostics;

namespace NfwFast.Benchmarks;

/// <summary>Each sample in a halo of its own, with c from 3 to 20. The contenders take turns on one thread.</summary>
internal static class OwnProfiles
{
    private const int N = 10_000;

    public static void PrintRows()
    {
        var random = new Random(1);
        var oneThread = new ParallelOptions { MaxDegreeOfParallelism = 1 };
        double[] c = [.. Enumerable.Range(0, N).Select(_ => 3 + (17 * random.NextDouble()))], doubles = new double[N];
        float[] singleC = Array.ConvertAll(c, value => (float)value), singles = new float[N];
        NfwDistribution one = new NfwDistribution(10).WithMethod(QuantileMethod.Lambert32);
        (string Name, Action Draw)[] jobs =
        [
            ("Halley", () => new NfwProfiles(c).Sample(doubles, default, 0, oneThread)),
            ("lambert32", () => InSingles(singleC, QuantileMethod.Lambert32)),
            ("lambert32 from doubles", () => InSingles(c, QuantileMethod.Lambert32)),
            ("polynomial32", () => InSingles(c, QuantileMethod.Polynomial32)),
            ("lambert32, one halo", () => one.Sample(singles, default, 0, oneThread)),
        ];

        double[] best = [.. jobs.Select(_ => double.MaxValue)];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 3;)
        {
            best = [.. jobs.Select((job, i) => Math.Min(best[i], Against.Time(job.Draw) / N))];
        }

        foreach (((string name, _), double time) in jobs.Zip(best))
        {
            Console.WriteLine($"| own c, {name}, {LaneOptions.Widest} | {time:G3} ns | {time / best[0]:0.00} |");
        }

        void InSingles(ValueSpan concentrations, QuantileMethod method) =>
            new NfwProfiles(concentrations) { Method = method }.Sample(singles, default, 0, oneThread);
    }
}
