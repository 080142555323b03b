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

    private readonly Flag number = new("-n", "COUNT", "How many radii: 100000000, 1e8 or 100_000_000.");
    private readonly Flag stream = new("--stream", "N", "One of the seed's 2^64 unrelated streams. Default: 0.");
    private readonly Flag start = new("--start", "INDEX", "The index in the stream of the first sample. Default: 0.");
    private readonly ProfileFlags profile;
    private readonly MethodFlag method;
    private readonly OutputFlags<TableFormat> output;
    private readonly RunFlags run;

    public SampleCommand() : base("sample", "Draw radii from one profile: NFW, another shape or a table.")
    {
        number.Required = true;
        Add(number);
        profile = new(this);
        method = new(this);
        output = new(this, TableFormat.Npy, TableFormat.Csv, TableFormat.Raw);
        run = new(this);
        Add(stream);
        Add(start);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        long count = number.Count(call)!.Value;
        long lastStart = long.MaxValue - Math.Max(count - 1, 0);
        long first = (long?)start.Whole(call, 0, (ulong)lastStart) ?? 0;
        RadiusLaw law = profile.Read(call, method);
        var random = new RandomStream(run.Seed(call), stream.Whole(call) ?? 0);
        TableFormat format = output.Format(call);
        ColumnType precision = TableColumn.TypeOf(output.Precision(call));
        int threads = run.Threads(call);
        if (precision == ColumnType.Float32 && law.BeyondSingles() is { } radius)
        {
            throw new UsageException(
                $"single precision cannot hold radii around {radius}. Use --precision double, or another unit.");
        }

        OutputFlags.RequireDistinct(law.Table is { } table ? [table.Path] : [], output.Path(call));
        using var file = OutputFile.Open(output.Path(call), run.Force(call));
        long started = Stopwatch.GetTimestamp();
        var sum = new SharedSum();
        var radiusTable = new TableContents([new("radius", precision)], count);
        RecordWriter writer = file.Fill(format, radiusTable, threads, Chunk, own => own.Append(count, Make));
        file.Commit();
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);

        law.Table?.Describe();
        Summary.Wrote(count, "radii", file, format, precision);
        Summary.Line("seed", $"{random.Seed} (stream {random.Stream}, start {first})");
        Summary.Line("method", law.Method);
        Summary.Speed(count, "samples", writer.ThreadsUsed, elapsed, writer.Times, file);
        if (count > 0)
        {
            (double mean, double variance) = law.Moments();
            string error = double.IsFinite(variance)
                ? $"standard error {Math.Sqrt(variance / count):G2}"
                : "with no finite variance";
            string exact = double.IsFinite(mean) ? $"exact {mean:G7}, {error}" : "the profile's own mean is infinite";
            Summary.Line("mean", $"{sum.Value / count:G7}; {exact}");
        }

        void Make(long offset, int length, Span<byte> records)
        {
            if (precision == ColumnType.Float32)
            {
                Span<float> radii = MemoryMarshal.Cast<byte, float>(records);
                law.SampleSingles(radii, random, first + offset, OneThread.Only);
                sum.Add<float>(radii);
            }
            else
            {
                Span<double> radii = MemoryMarshal.Cast<byte, double>(records);
                law.SampleDoubles(radii, random, first + offset, OneThread.Only);
                sum.Add<double>(radii);
            }
        }
    }
}
