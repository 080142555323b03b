using System.CommandLine;
using System.Diagnostics;

namespace NfwFast.Cli;

/// <summary><c>nfwfast bench</c>.</summary>
internal sealed class BenchCommand : Command
{
    private readonly Flag seconds = new("--seconds", "S", "Roughly how long to measure for, in all. Default: 8.");

    public BenchCommand() : base("bench", "Time both methods here, at each vector width and number of threads.")
    {
        Add(seconds);
        SetAction(Run);
    }

    private static (double Halley, double Polynomial) Time(double[] radii, LaneOptions lanes, double seconds)
    {
        var halo = new NfwDistribution(10);
        double halley = Time(halo, radii, lanes, seconds / 2);
        return (halley, Time(halo.WithMethod(QuantileMethod.Polynomial), radii, lanes, seconds / 2));
    }

    /// <summary>The best of at least two calls, since the first one compiles the code and touches the buffer.</summary>
    private static double Time(NfwDistribution halo, double[] radii, LaneOptions lanes, double seconds)
    {
        var clock = Stopwatch.StartNew();
        long best = long.MaxValue;
        for (ulong seed = 0; seed < 2 || clock.Elapsed.TotalSeconds < seconds; seed++)
        {
            long started = Stopwatch.GetTimestamp();
            halo.Sample(radii, new RandomStream(seed), 0, lanes);
            best = Math.Min(best, Stopwatch.GetTimestamp() - started);
        }

        return best * 1e9 / Stopwatch.Frequency / radii.Length;
    }

    private void Run(ParseResult call)
    {
        int cores = Environment.ProcessorCount;
        LaneWidth[] widths = [.. Enum.GetValues<LaneWidth>().Where(width => width <= LaneOptions.Widest).Reverse()];
        int[] threads = [.. Enumerable.Range(0, 16).Select(power => 1 << power).Where(count => count < cores), cores];
        double each = (seconds.Positive(call) ?? 8) / (widths.Length + threads.Length);
        double[] small = new double[10_000], large = new double[1 << 24];

        string widest = Summary.InstructionSet(LaneOptions.Widest);
        Console.WriteLine($"{widest}, {cores} cores. Best times in ns/sample at c = 10, uniforms included.");
        Console.WriteLine($"\nOne thread, {small.Length:N0} samples a call");
        Console.WriteLine("lanes     doubles   halley  polynomial");
        foreach (LaneWidth width in widths)
        {
            var (halley, polynomial) = Time(small, new() { Width = width, MaxDegreeOfParallelism = 1 }, each);
            string name = Summary.InstructionSet(width);
            Console.WriteLine($"{name,-9} {(int)width,7} {halley,8:0.00} {polynomial,11:0.00}");
        }

        Console.WriteLine($"\nWidest lanes, {large.Length:N0} samples a call");
        Console.WriteLine("threads   halley  speed-up  polynomial  speed-up");
        (double Halley, double Polynomial) alone = default;
        foreach (int count in threads)
        {
            var (halley, polynomial) = Time(large, new() { MaxDegreeOfParallelism = count }, each);
            alone = count == 1 ? (halley, polynomial) : alone;
            Console.Write($"{count,7} {halley,8:0.00} {alone.Halley / halley,9:0.00}");
            Console.WriteLine($" {polynomial,11:0.00} {alone.Polynomial / polynomial,9:0.00}");
        }
    }
}
