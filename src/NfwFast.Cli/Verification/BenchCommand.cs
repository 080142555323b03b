using System.CommandLine;
using System.Diagnostics;
using System.Runtime.Intrinsics.X86;

namespace NfwFast.Cli;

/// <summary><c>nfwfast bench</c>.</summary>
internal sealed class BenchCommand : Command
{
    private const int ShortCall = 10_000, LongCall = 1 << 24;

    private static readonly QuantileMethod[] Methods = Enum.GetValues<QuantileMethod>();

    private readonly Flag seconds = new("--seconds", "S", "Roughly how long to measure for, in all. Default: 8.");

    public BenchCommand() : base("bench", "Time each method on this machine, at each vector width and thread count.")
    {
        Add(seconds);
        SetAction(Run);
    }

    /// <summary>Some CPUs have wider vectors than .NET chooses for them.</summary>
    private static LaneWidth WidestInHardware =>
        Avx512F.IsSupported ? LaneWidth.Vector512 : Avx2.IsSupported ? LaneWidth.Vector256 : LaneOptions.Widest;

    /// <summary>The time of each method in ns a sample, each into its own type.</summary>
    private static double[] Time(double[] doubles, float[] singles, LaneOptions lanes, double seconds)
    {
        double TimeOne(QuantileMethod method)
        {
            NfwDistribution halo = new NfwDistribution(10).WithMethod(method);
            Action<RandomStream> sample =
                method is QuantileMethod.Polynomial32 or QuantileMethod.Lambert32 or QuantileMethod.Table32
                ? random => halo.Sample(singles, random, 0, lanes)
                : random => halo.Sample(doubles, random, 0, lanes);
            return BestNanoseconds(sample, seconds / Methods.Length) / doubles.Length;
        }

        return Array.ConvertAll(Methods, TimeOne);
    }

    /// <summary>The best of at least two calls, since the first one compiles the code and touches the buffer.</summary>
    private static double BestNanoseconds(Action<RandomStream> sample, double seconds)
    {
        var clock = Stopwatch.StartNew();
        long best = long.MaxValue;
        for (ulong seed = 0; seed < 2 || clock.Elapsed.TotalSeconds < seconds; seed++)
        {
            long started = Stopwatch.GetTimestamp();
            sample(new RandomStream(seed));
            best = Math.Min(best, Stopwatch.GetTimestamp() - started);
        }

        return best * 1e9 / Stopwatch.Frequency;
    }

    private static void PrintWidths(LaneWidth[] widths, double seconds)
    {
        Console.WriteLine($"\nOne thread, {ShortCall:N0} samples a call");
        Console.WriteLine("lanes     doubles   halley  polynomial  polynomial32  lambert32");
        foreach (LaneWidth width in widths)
        {
            var lanes = new LaneOptions { Width = width, MaxDegreeOfParallelism = 1 };
            double[] times = Time(new double[ShortCall], new float[ShortCall], lanes, seconds);
            Console.Write($"{Summary.InstructionSet(width),-9} {(int)width,7}");
            Console.Write($" {times[0],8:0.00} {times[1],11:0.00}");
            bool hasFloats = width > LaneWidth.Scalar; // floats take 128 bits instead
            Console.WriteLine(hasFloats ? $" {times[2],13:0.00} {times[3],10:0.00}" : "");
        }

        if (widths[0] > LaneOptions.Widest)
        {
            Console.WriteLine($"A DOTNET_ setting keeps {Summary.InstructionSet(widths[0])} from being the default.");
        }
    }

    private static void PrintThreads(int[] threads, double seconds)
    {
        Console.WriteLine($"\nDefault lanes, {LongCall:N0} samples a call");
        Console.WriteLine(
            "threads   halley  speed-up  polynomial  speed-up  polynomial32  speed-up  lambert32  speed-up");
        (double[] doubles, float[] singles) = (new double[LongCall], new float[LongCall]);
        double[]? alone = null;
        foreach (int count in threads)
        {
            double[] times = Time(doubles, singles, new() { MaxDegreeOfParallelism = count }, seconds);
            alone ??= times;
            Console.Write($"{count,7} {times[0],8:0.00} {alone[0] / times[0],9:0.00}");
            Console.Write($" {times[1],11:0.00} {alone[1] / times[1],9:0.00}");
            Console.Write($" {times[2],13:0.00} {alone[2] / times[2],9:0.00}");
            Console.WriteLine($" {times[3],10:0.00} {alone[3] / times[3],9:0.00}");
        }
    }

    private void Run(ParseResult call)
    {
        int cores = Environment.ProcessorCount;
        LaneWidth[] widths = [.. Enum.GetValues<LaneWidth>().Where(width => width <= WidestInHardware).Reverse()];
        int[] threads = [.. Enumerable.Range(0, 16).Select(power => 1 << power).Where(count => count < cores), cores];
        double each = (seconds.Positive(call) ?? 8) / (widths.Length + threads.Length);

        string usual = Summary.InstructionSet(LaneOptions.Widest);
        Console.WriteLine($"{usual}, {cores} cores. Best times in ns/sample at c = 10, uniforms included.");
        PrintWidths(widths, each);
        PrintThreads(threads, each);
    }
}
