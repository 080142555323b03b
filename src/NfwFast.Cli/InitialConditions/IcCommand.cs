using System.CommandLine;
using System.Diagnostics;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary><c>nfwfast ic</c>.</summary>
internal sealed class IcCommand : Command
{
    private readonly Flag number = new("-n", "COUNT", "How many particles of dark matter in all, shared by mass.");
    private readonly Flag table = new(
        "--haloes", "TABLE", "A text table with a row for each halo. Its columns are named as the flags are, "
            + "with x, y, z, vx, vy and vz, or with separation, pericentre and eccentricity for a merger.");

    private readonly Flag decimalMark = Flag.Decimal();
    private readonly Option<bool> blackHoleAsStar = Flag.Switch(
        "--black-hole-as-star", "Give black holes the stars' type 4, since SWIFT reads type 5 only in a run with gas.");

    private readonly Option<bool> mirrored = Flag.Switch(
        "--mirrored", "Make pairs (x, v) and (-x, -v) about each halo's centre, which fixes its centre of mass.");

    private readonly Flag shard = new(
        "--shard", "K/N|mpi", "Write only slice K, from 0, of N, as NAME.K.hdf5. With mpi, the launcher gives both.");

    private readonly Flag plot = new("--plot", "FILE", "Draw the particles against the model as a PNG.");
    private readonly ModelFlags model;
    private readonly LayoutFlags layoutFlags;
    private readonly OutputFlags output;
    private readonly RunFlags run;

    public IcCommand() : base("ic", "Make N-body initial conditions: one halo in equilibrium, or several.")
    {
        number.Required = true;
        Array.ForEach([number, table, decimalMark], Add);
        model = new(this);
        Array.ForEach<Option>([blackHoleAsStar, mirrored, shard, plot], Add);
        layoutFlags = new(this);
        output = new(this, "hdf5|gadget2|tipsy|npy|csv");
        run = new(this);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        (string format, int threads) = (output.Format(call), run.Threads(call));
        Block[] blocks = ReadBlocks(call, threads);
        long total = blocks[^1].End;
        Shard? part = ReadShard(call, total);
        Slice slice = part?.Slice(total) ?? new(0, total);
        IcLayout layout = layoutFlags.Read(call, blocks, part, format, output.Precision(call));
        var records = new ParticleRecords(run.Seed(call), call.GetValue(mirrored), layout)
        {
            Figure = plot.IsGiven(call) ? new(layout, slice) : null,
        };

        // A model with no equilibrium is refused before any output, unless many others come before it.
        var batches = new SamplerBatches(Array.FindAll(blocks, block => block.CountIn(slice) > 0), threads);
        ReadyBlock[] batch = batches.Next();

        string? Own(string? path, string kind) => part is null || path is null ? path : part.Rename(path, kind);
        (string? dataPath, string? plotPath) = (Own(output.Path(call), format), Own(plot.Text(call), "png"));
        string[] inputs = table.Text(call) is { } input ? [input] : [];
        OutputFlags.RequireDistinct(inputs, dataPath, plotPath);
        using var file = OutputFile.Open(dataPath, run.Force(call));
        using OutputFile? picture = Figure.OpenFile(plotPath, run.Force(call));
        if (part is { Count: 1 } && format is "hdf5" or "gadget2")
        {
            // GADGET-4 looks for a snapshot of one file under the name without a number.
            OutputFlags.RequireDistinct(inputs, output.Path(call));
            file.AlsoName(output.Path(call)!);
        }

        long started = Stopwatch.GetTimestamp();
        var job = new Job(file, format, layout.Columns, slice.Count)
        {
            OwnLayout = () => layout.StartWriter(file.Stream, () => IcProvenance.Of(records)),
        };
        threads = job.Write(threads, pipeline =>
        {
            for (; batch.Length > 0; batch = batches.Next())
            {
                long first = Math.Max(batch[0].Block.First, slice.First);
                long end = Math.Min(batch[^1].Block.End, slice.End);
                pipeline.Run(end - first, (offset, count, bytes) => records.Make(batch, first + offset, count, bytes));
            }
        });
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        records.Figure?.Draw(picture!);
        file.Commit();
        picture?.Commit();

        new IcReport(records).Print();
        string what = part is null ? "particles" : $"particles, IDs {slice.First + 1} to {slice.End} of {total},";
        Summary.Wrote(slice.Count, what, file, format, layout.Snapshot.Precision);
        Summary.Line("seed", $"{records.Seed}");
        Summary.Speed(slice.Count, "particles", threads, elapsed);
    }

    private Block[] ReadBlocks(ParseResult call, int threads)
    {
        long darkParticles = number.Count(call, least: 1)!.Value;
        if (call.GetValue(mirrored) && darkParticles % 2 != 0)
        {
            throw new UsageException($"--mirrored makes pairs, so -n must be even; it is {darkParticles}.");
        }

        TableRow[] rows = table.Text(call) is { } path
            ? HaloTable.Read(path, [.. model.Columns, .. Placements.Columns], decimalMark.DecimalMark(call))
            : [TableRow.OfFlags];
        Halo[] haloes = Placements.Apply(model.Read(call, rows, threads));
        Block[] blocks = Block.LayOut(haloes, darkParticles, call.GetValue(mirrored));
        if (!call.GetValue(blackHoleAsStar))
        {
            return blocks;
        }

        Block AsStar(Block block) =>
            block.Type == ParticleType.BlackHole ? block with { StoredType = ParticleType.Star } : block;
        return blocks[^1].Type == ParticleType.BlackHole
            ? Array.ConvertAll(blocks, AsStar)
            : throw new UsageException("--black-hole-as-star needs --black-hole-particle.");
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
