using System.Diagnostics;

namespace NfwFast.Benchmarks;

/// <summary>Times contenders in turns on one thread, and prints each one's best beside the first one's.</summary>
internal static class Race
{
    /// <summary>The samples that each call draws.</summary>
    public const int N = 10_000;

    public static readonly ParallelOptions OneThread = new() { MaxDegreeOfParallelism = 1 };
    public static readonly double[] Doubles = new double[N];
    public static readonly float[] Singles = new float[N];

    public static void Print(params (string Name, Action Call)[] contenders) => Print("ns", N, contenders);

    /// <param name="unit">What a time is given in.</param>
    /// <param name="divisor">From the nanoseconds of a call to that unit.</param>
    /// <param name="contenders">The first is the one to beat.</param>
    public static void Print(string unit, double divisor, params (string Name, Action Call)[] contenders)
    {
        double[] best = [.. contenders.Select(_ => double.MaxValue)];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 2;)
        {
            best = [.. contenders.Select((one, i) => Math.Min(best[i], Against.Time(one.Call) / divisor))];
        }

        foreach (((string name, _), double time) in contenders.Zip(best))
        {
            Console.WriteLine($"| {name}, {LaneOptions.Widest} | {time:G3} {unit} | {time / best[0]:0.00} |");
        }
    }
}
