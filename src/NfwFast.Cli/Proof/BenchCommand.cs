using System.CommandLine;
using System.Diagnostics;

namespace NfwFast.Cli;

/// <summary><c>nfwfast bench</c>.</summary>
internal sealed class BenchCommand : Command
{
    private readonly Flag seconds = new("--seconds", "S", "Roughly how long to measure for, in all. Default: 8.");

    public BenchCommand() : base("bench", "Time the sampler on this machine, at each vector width and number of threads.")
    {
        Add(seconds);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        int cores = Environment.ProcessorCount;
        LaneWidth[] widths = [.. Enum.GetValues<LaneWidth>().Where(width => width <= LaneOptions.Widest).OrderDescending()];
        int[] threads = [.. Enumerable.Range(0, 16).Select(power => 1 << power).Where(count => count < cores), cores];
        double each = (seconds.Positive(call) ?? 8) / (widths.Length + threads.Length);

        Console.WriteLine($"{Summary.InstructionSet(LaneOptions.Widest)}, {cores} cores. Best times for Sample at c = 10, uniforms included.");
        double[] small = new double[10_000], large = new double[1 << 24];
        Console.WriteLine($"\nOne thread, {small.Length:N0} samples a call\nlanes     doubles  ns/sample");
        foreach (LaneWidth width in widths)
        {
            Console.WriteLine($"{Summary.InstructionSet(width),-9} {(int)width,7} {Time(small, new Execution(width, 1), each),10:0.00}");
        }

        Console.WriteLine($"\nWidest lanes, {large.Length:N0} samples a call\nthreads  ns/sample  speed-up");
        double alone = 0;
        foreach (int count in threads)
        {
            double time = Time(large, new Execution(LaneOptions.Widest, count), each);
            alone = count == 1 ? time : alone;
            Console.WriteLine($"{count,7} {time,10:0.00} {alone / time,9:0.00}");
        }
    }

    /// <summary>The best of at least two calls, since the first one compiles the code and touches the buffer.</summary>
    private static double Time(double[] radii, Execution execution, double seconds)
    {
        FixedShape shape = new NfwDistribution(10).Shape;
        var clock = Stopwatch.StartNew();
        double best = double.PositiveInfinity;
        for (ulong seed = 0; seed < 2 || clock.Elapsed.TotalSeconds < seconds; seed++)
        {
            long started = Stopwatch.GetTimestamp();
            shape.Sample<double>(radii, new RandomStream(seed), 0, execution);
            best = Math.Min(best, (Stopwatch.GetTimestamp() - started) * 1e9 / Stopwatch.Frequency / radii.Length);
        }

        return best;
    }
}
