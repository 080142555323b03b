using System.CommandLine;
using System.Diagnostics;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary><c>nfwfast ic</c>.</summary>
internal sealed class IcCommand : Command
{
    private readonly Flag number = new(
        "-n", "COUNT", "How many particles in all, shared by mass between the rows that have no particles column.");

    private readonly Flag table = new(
        "--haloes", "TABLE",
        "A text table with a row for each halo. Its columns are named as the flags are, with name, galaxy, particles, "
            + "and x, y, z, vx, vy and vz. For a merger, give pericentre with apocentre, or with separation and "
            + "eccentricity.");

    private readonly Flag decimalMark = Flag.Decimal();
    private readonly Option<bool> strict = Flag.Strict();
    private readonly Option<bool> mirrored = Flag.Switch(
        "--mirrored", "Make pairs (x, v) and (-x, -v) about each halo's centre, which fixes its centre of mass.");

    private readonly Flag shard = new(
        "--shard", "K/N|mpi", "Write only slice K, from 0, of N, as NAME.K.hdf5. With mpi, the launcher gives both.");

    private readonly Flag plot = new("--plot", "FILE", "Draw the particles against the model as a PNG.");
    private readonly ModelFlags modelFlags;
    private readonly ComponentFlags componentFlags;
    private readonly LayoutFlags layoutFlags;
    private readonly OutputFlags<SnapshotFormat> output;
    private readonly RunFlags runFlags;

    public IcCommand() : base("ic", "Make N-body initial conditions: one halo in equilibrium, or several.")
    {
        Array.ForEach<Option>([number, table, decimalMark, strict], Add);
        modelFlags = new(this);
        componentFlags = new(this, modelFlags);
        Array.ForEach<Option>([mirrored, shard, plot], Add);
        layoutFlags = new(this);
        output = new(this, [.. SnapshotFormat.All]);
        runFlags = new(this);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        SnapshotFormat format = output.Format(call);
        if (modelFlags.Softening.IsGiven(call) && !format.StoresSoftening)
        {
            throw new UsageException(
                "only tipsy stores --softening. For other formats, give it to the simulation code.");
        }

        var reader = new SystemReader(modelFlags, componentFlags, new(call), runFlags.Threads(call));
        IcModel model = reader.Read(
            table.Text(call) is { } path ? CatalogueInputs.Table(path, Name) : null, decimalMark.DecimalMark(call));
        try
        {
            ReleaseGarbage(model);
            HaloSystem system = ShareOut(call, model);
            Shard? part = ReadShard(call, system.Count);
            Write(call, layoutFlags.Read(call, model, system, part, format, output.Precision(call)), part);
        }
        catch (MemberException error)
        {
            throw model.Refused(error);
        }
    }

    /// <summary>The work on a long table leaves large arrays, which the collector would keep to the end.</summary>
    private static void ReleaseGarbage(IcModel model)
    {
        if (model.Members.Count > 200_000)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private HaloSystem ShareOut(ParseResult call, IcModel model)
    {
        try
        {
            return new(model.Members, number.Count(call, least: 1) ?? 0, call.GetValue(mirrored));
        }
        catch (ArgumentException error) when (error is not MemberException && error.Data["Rule"] is string rule)
        {
            string value = error is ArgumentOutOfRangeException ? $"; it is {number.Text(call)}" : "";
            throw new UsageException(
                $"{(error.ParamName is "sharedParticles" ? "-n" : error.ParamName)} must be {rule}{value}.");
        }
    }

    private void Write(ParseResult call, IcRun run, Shard? part)
    {
        (Slice slice, int threads, ulong seed) = (run.Slice, runFlags.Threads(call), runFlags.Seed(call));
        run.RequirePrecision();
        var sampler = new SystemSampler(run.System, new() { MaxDegreeOfParallelism = threads });
        long ready = sampler.Prepare(slice.First, slice.End);
        sampler.CheckEveryMember();
        string[] warnings = [.. new IcWarnings(run).All()];
        ReleaseGarbage(run.Model);
        if (call.GetValue(strict) && warnings.Length > 0)
        {
            throw new InvalidDataException($"--strict stops at this warning: {string.Join(". Also, ", warnings)}.");
        }

        (string? dataPath, string? plotPath) = (output.Path(call), plot.Text(call));
        if (part is not null)
        {
            dataPath = run.Format.ShardPath(dataPath!, part.Index);
            plotPath = plotPath is null ? null : FileFormat.NumberBeforeExtension(plotPath, part.Index);
        }

        string[] inputs = [.. run.Model.ProfileTables.Keys.Append(table.Text(call)).OfType<string>()];
        OutputFlags.RequireDistinct(inputs, dataPath, plotPath);
        using var file = OutputFile.Open(dataPath, runFlags.Force(call));
        using OutputFile? picture = PlotFile.Open(plotPath, runFlags.Force(call));
        if (part is { Count: 1 } && run.Format.JoinsShards)
        {
            // GADGET-4 looks for a snapshot of one file under the name without a number.
            OutputFlags.RequireDistinct(inputs, output.Path(call));
            file.AlsoName(output.Path(call)!);
        }

        long started = Stopwatch.GetTimestamp();
        IcFigure? figure = picture is null ? null : new(run);
        var records = new ParticleRecords(run, sampler, seed, figure);
        var described =
            new SnapshotRecords(run.Format, run.Records.Header with { Provenance = () => IcProvenance.Of(run, seed) });
        var job =
            new Job(file, run.Format, described.Columns, slice.Count, () => run.Format.Start(file.Stream, described));
        threads = job.Write(threads, pipeline =>
        {
            for (long first = slice.First; first < slice.End; first = ready)
            {
                ready = first == slice.First ? ready : sampler.Prepare(first, slice.End);
                pipeline.Run(ready - first, (offset, _, bytes) => records.Make(first + offset, bytes));
            }
        });
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        figure?.Draw(picture!);
        file.Commit();
        picture?.Commit();
        var report = new IcReport(run, sampler);
        string? parameters = report.Parameters() is [_, ..] lines ? ParameterFile.WriteBeside(dataPath, lines) : null;

        report.Print(parameters, warnings);
        string what = part is null
            ? "particles"
            : $"particles, IDs {slice.First + 1} to {slice.End} of {run.System.Count},";
        Summary.Wrote(slice.Count, what, file, run.Format, run.Records.Real);
        Summary.Line("seed", $"{seed}");
        Summary.Speed(slice.Count, "particles", threads, elapsed);
    }

    private Shard? ReadShard(ParseResult call, long total)
    {
        if (shard.Text(call) is not { } text)
        {
            return null;
        }

        if (!runFlags.HasSeed(call))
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
