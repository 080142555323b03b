using System.CommandLine;
using System.Diagnostics;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary><c>nfwfast ic</c>.</summary>
internal sealed class IcCommand : Command
{
    private readonly Flag number = new("-n", "COUNT", "How many particles in all, the taper's included.");
    private readonly Option<bool> mirrored = Flag.Switch(
        "--mirrored", "Make pairs (x, v) and (-x, -v), which leaves the centre of mass at rest.");

    private readonly Flag boxSize = new(
        "--box-size", "KPC", "Centre the halo in this box. Default: one that holds it in HDF5, and otherwise none.");

    private readonly Flag shard = new(
        "--shard", "K/N|mpi", "Write only slice K, from 0, of N, as NAME.K.hdf5. With mpi, the launcher gives both.");

    private readonly Flag types = new(
        "--particle-types", "N", "The length of the HDF5 header's arrays: GADGET-4's NTYPES. Default: 6.");

    private readonly Option<bool> wideCounts = Flag.Switch(
        "--wide-counts", "Store 64-bit totals instead of a low and a high word, as GADGET-4 needs past 2^32.");

    private readonly Flag plot = new("--plot", "FILE", "Draw the particles against the model as a PNG.");
    private readonly ModelFlags model;
    private readonly OutputFlags output;
    private readonly RunFlags run;

    public IcCommand() : base("ic", "Make N-body initial conditions: one halo in equilibrium.")
    {
        number.Required = true;
        Add(number);
        model = new(this);
        Array.ForEach<Option>([mirrored, boxSize, shard, types, wideCounts, plot], Add);
        output = new(this, "hdf5|npy|csv");
        run = new(this);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        long total = ReadTotal(call);
        (string format, int threads) = (output.Format(call), run.Threads(call));
        int typeCount = (int?)types.Whole(call, 2, 256) ?? 6;
        Shard? part = ReadShard(call, total);
        (long first, long count) = part?.Slice(total) ?? (0, total);
        (EquilibriumHalo halo, string origin) = model.Read(call);
        var records = new ParticleRecords(halo, new RandomStream(run.Seed(call)), total)
        {
            Mirrored = call.GetValue(mirrored),
            First = first,
            Box = boxSize.Positive(call) ?? (format is "hdf5" ? ParticleRecords.RoomyBox(halo) : 0),
            MassUnit = format is "hdf5" ? GadgetSnapshot.MassUnit : 1,
            Precision = output.Precision(call),
            Figure = plot.IsGiven(call) ? new(halo, count) : null,
        };
        records.RequireFit();

        string? Own(string? path) => part is null || path is null ? path : part.Rename(path);
        OutputFlags.RequireDistinct([], Own(output.Path(call)), Own(plot.Text(call)));
        using var file = OutputFile.Open(Own(output.Path(call)), run.Force(call));
        using OutputFile? picture = Figure.OpenFile(Own(plot.Text(call)), run.Force(call));
        if (part is { Count: 1 } && format is "hdf5")
        {
            // GADGET-4 looks for a snapshot of one file under the name without a number.
            file.AlsoName(output.Path(call)!);
        }

        long started = Stopwatch.GetTimestamp();
        var report = new HaloReport(records, origin);
        var snapshot = new GadgetSnapshot(total, count, part?.Count ?? 1, records.Box, records.Precision)
        {
            Types = typeCount,
            WideCounts = call.GetValue(wideCounts),
        };
        var job = new Job(file, format, records.Columns, count)
        {
            Hdf5 = () => snapshot.Writer(file.Stream, report.Provenance()),
        };
        threads = job.Write(threads, pipeline => pipeline.Run(count, records.Make));
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        records.Figure?.Draw(picture!);
        file.Commit();
        picture?.Commit();

        report.Print();
        string what = part is null ? "particles" : $"particles, IDs {first + 1} to {first + count} of {total},";
        Summary.Wrote(count, what, file, format, records.Precision);
        Summary.Line("seed", $"{records.Random.Seed}");
        Summary.Speed(count, "particles", threads, elapsed);
    }

    private long ReadTotal(ParseResult call)
    {
        long total = number.Count(call, least: 1)!.Value;
        return call.GetValue(mirrored) && total % 2 != 0
            ? throw new UsageException($"--mirrored makes pairs, so -n must be even; it is {total}.")
            : total;
    }

    private Shard? ReadShard(ParseResult call, long total)
    {
        if (shard.Text(call) is not { } text)
        {
            return null;
        }

        if (!run.HasSeed(call))
        {
            throw new UsageException("--shard needs --seed, so that every shard draws from the same halo.");
        }

        if (!Paths.IsRegular(output.Path(call)))
        {
            throw new UsageException("--shard needs a file name from -o, to put the shard's number in.");
        }

        var part = Shard.Parse(text);
        bool fills = part.Count <= total;
        return fills ? part : throw new UsageException($"{total} particles cannot fill {part.Count} shards.");
    }
}
