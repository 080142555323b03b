using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary><c>nfwfast sample</c>.</summary>
internal sealed class SampleCommand : Command
{
    /// <summary>256 kB of doubles, which fits the L2 cache of most cores.</summary>
    private const int Chunk = 1 << 15;

    private readonly Flag number = new("-n", "COUNT", "How many radii: 100000000, 1e8 or 100_000_000.") { Required = true };
    private readonly Flag stream = new("--stream", "N", "One of the seed's 2^64 unrelated streams. Default: 0.");
    private readonly Flag start = new("--start", "INDEX", "The index in the stream of the first sample. Default: 0.");
    private readonly ProfileFlags profile;
    private readonly OutputFlags output;
    private readonly RunFlags run;

    public SampleCommand() : base("sample", "Draw radii from one NFW profile.")
    {
        Add(number);
        profile = new(this);
        output = new(this, "npy|csv|raw");
        run = new(this);
        Add(stream);
        Add(start);
        SetAction(Run);
    }

    /// <summary>Compiles the kernel on another thread while this one parses the call. With a core to spare, the run starts sooner.</summary>
    public static void CompileAhead() =>
        new Thread(() => new NfwDistribution(1).Shape.Sample<double>(new double[Tile.Length], default, 0, Execution.Serial)) { IsBackground = true }.Start();

    private void Run(ParseResult call)
    {
        long count = number.Count(call)!.Value;
        long first = (long?)start.Whole(call, 0, (ulong)(long.MaxValue - Math.Max(count - 1, 0))) ?? 0;
        NfwDistribution distribution = profile.Read(call);
        var random = new RandomStream(run.Seed(call), stream.Whole(call) ?? 0);
        (string format, ColumnType type, int threads) = (output.Format(call), output.Precision(call), run.Threads(call));
        if (type == ColumnType.Float32 && distribution.Maximum is < 1e-25 or > float.MaxValue)
        {
            throw new UsageException($"single precision cannot hold radii around {distribution.Maximum}. Use --precision double, or another unit.");
        }

        using var file = OutputFile.Open(output.Path(call), run.Force(call));
        long started = Stopwatch.GetTimestamp();
        var sum = new SharedSum();
        threads = Job.Write(file, format, [new("radius", type)], count, Chunk, threads, hdf5: null, pipeline => pipeline.Run(count, Make));
        file.Commit();
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);

        Summary.Wrote(count, "radii", file, format, type);
        Summary.Line("seed", $"{random.Seed} (stream {random.Stream}, start {first})");
        Summary.Speed(count, "samples", threads, elapsed);
        if (count > 0)
        {
            Summary.Line("mean", $"{sum.Value / count:G7}; exact {distribution.Mean:G7}, standard error {Math.Sqrt(distribution.Variance / count):G2}");
        }

        void Make(long offset, int length, Span<byte> records)
        {
            if (type == ColumnType.Float32)
            {
                Draw(MemoryMarshal.Cast<byte, float>(records), offset);
            }
            else
            {
                Draw(MemoryMarshal.Cast<byte, double>(records), offset);
            }
        }

        void Draw<TReal>(Span<TReal> radii, long offset) where TReal : unmanaged
        {
            distribution.Shape.Sample(radii, random, first + offset, Execution.Serial);
            sum.Add<TReal>(radii);
        }
    }
}
