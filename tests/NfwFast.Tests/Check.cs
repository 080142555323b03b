using System.Runtime.InteropServices;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace NfwFast.Tests;

/// <summary>Assertions on numbers. Each is written so that a NaN fails it.</summary>
internal static class Check
{
    public static readonly LaneOptions[] EveryWidth =
    [
        .. Enum.GetValues<LaneWidth>().Select(width => new LaneOptions { Width = width, MaxDegreeOfParallelism = 1 }),
    ];

    public static void Near(double expected, double actual, double tolerance, string what = "") =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance,
            $"{what}: expected {expected} ± {tolerance:G3}, got {actual}"
        );

    public static void Relative(double expected, double actual, double bound, string what = "") =>
        Near(expected, actual, bound * Math.Abs(expected), what);

    public static void SameBits(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        int same = MemoryMarshal
            .Cast<double, long>(expected)
            .CommonPrefixLength(MemoryMarshal.Cast<double, long>(actual));
        Assert.True(
            same == expected.Length,
            same == expected.Length ? "" : $"element {same}: expected {expected[same]}, got {actual[same]}"
        );
    }

    /// <summary>The Kolmogorov–Smirnov test against the uniform law on [0, 1], at p = 1e-4.</summary>
    public static void Uniform(IEnumerable<double> values, string what = "")
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double gap = sorted.Select((value, i) => Math.Abs(value - ((i + 0.5) / sorted.Length))).Aggregate(Math.Max);
        Near(0, gap * Math.Sqrt(sorted.Length), 2.23, $"{what} KS statistic");
    }

    public static void Uncorrelated(IReadOnlyList<double> a, IReadOnlyList<double> b, string what = "") =>
        Near(0, Correlation.Pearson(a, b), 4.5 / Math.Sqrt(a.Count), $"{what} correlation");

    /// <summary>M(x) as the paper prints it: good enough for statistics.</summary>
    public static double Mass(double x) => SpecialFunctions.Log1p(x) - (x / (1 + x));

    public static double[] Uniforms(int count, ulong seed = 1, ulong stream = 0, long start = 0)
    {
        double[] values = new double[count];
        new RandomStream(seed, stream).FillUniform(values, start);
        return values;
    }

    /// <summary>The rows of a file that tools/generators wrote.</summary>
    public static string[][] Reference(string name)
    {
        string[][] rows =
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Reference", name))
                .Skip(1)
                .Select(line => line.Split(',')),
        ];
        Assert.NotEmpty(rows);
        return rows;
    }

    public static double[] Numbers(IEnumerable<string> fields) =>
        [.. fields.Select(field => double.Parse(field, null))];
}
