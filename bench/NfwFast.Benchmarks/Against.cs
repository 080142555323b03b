using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;

namespace NfwFast.Benchmarks;

/// <summary>Runs the same benchmarks on this build and on an earlier one, in turns, within one process.</summary>
internal sealed class Against(string earlierFolder) : AssemblyLoadContext
{
    private static readonly TimeSpan EachBenchmark = TimeSpan.FromSeconds(2);

    private static readonly (Type Suite, string[] Names)[] Shared =
    [
        (typeof(ShortCalls), ["Sample", "SampleEach", "NewHaloAndEight", "Uniform", "W0Negative", "W0Positive"]),
        (typeof(ShortCalls), ["Positions"]),
        (typeof(PolynomialShortCalls), ["Polynomial", "PolynomialIntoFloats", "FewWithSetUp"]),
        (typeof(SingleShortCalls), ["Polynomial32", "Positions32", "Uniform32"]),
        (typeof(WholeHaloes), ["Catalogue", "Particles", "SetUp"]),
    ];

    /// <param name="only">The names of the benchmarks to run, or none for all.</param>
    public void PrintRows(string[] only)
    {
        Assembly earlier = LoadFromAssemblyPath(typeof(Against).Assembly.Location);
        foreach ((Type suite, string[] names) in Shared)
        {
            object then = Activator.CreateInstance(earlier.GetType(suite.FullName!)!)!;
            object now = Activator.CreateInstance(suite)!;
            foreach (string name in only.Length == 0 ? names : names.Intersect(only))
            {
                var (before, after) = Race(Bind(then, name), Bind(now, name));
                int items = suite.GetMethod(name)!.GetCustomAttribute<BenchmarkAttribute>()!.OperationsPerInvoke;
                string times = $"{before / items:G4} | {after / items:G4}";
                Console.WriteLine($"| {name}, {LaneOptions.Widest} | {times} | {before / after:0.00} |");
            }
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.GetFullPath(Path.Combine(earlierFolder, $"{assemblyName.Name}.dll"));
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    private static Action Bind(object suite, string name) =>
        suite.GetType().GetMethod(name)!.CreateDelegate<Action>(suite);

    /// <summary>The best time of a call of each, in ns.</summary>
    private static (double First, double Second) Race(Action first, Action second)
    {
        // The first calls compile the code and touch the buffers.
        first();
        second();
        (double First, double Second) best = (double.MaxValue, double.MaxValue);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < EachBenchmark;)
        {
            best = (Math.Min(best.First, Time(first)), Math.Min(best.Second, Time(second)));
        }

        return best;
    }

    /// <summary>The mean time of a call over a millisecond, in ns.</summary>
    public static double Time(Action call)
    {
        var clock = Stopwatch.StartNew();
        int calls = 0;
        while (clock.Elapsed.TotalMilliseconds < 1)
        {
            // The calls double between readings of the clock, which would outweigh a short one.
            for (int end = (2 * calls) + 1; calls < end; calls++)
            {
                call();
            }
        }

        return clock.Elapsed.TotalNanoseconds / calls;
    }
}
