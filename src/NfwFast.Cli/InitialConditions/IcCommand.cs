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
            + "and x, y, z, vx, vy and vz. For an orbit about the first row, give pericentre with apocentre, or with "
            + "separation and "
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

        modelFlags.StoresGadgetTypes = format.HasGadgetTypes;
        var flags = new FlagValues(call);
        var reader = new SystemReader(modelFlags, componentFlags, flags, runFlags.Threads(call));
        IcModel model = reader.Read(
            table.Text(call) is { } path ? CatalogueInputs.Table(path, Name) : null, decimalMark.DecimalMark(call));
        HaloSystem? system = null;
        try
        {
            ReleaseGarbage(model);
            system = ShareOut(call, model);
            Shard? part = ReadShard(call, system.Count);
            var snapshot = new SystemSnapshot(format, system, layoutFlags.Read(call, system) with
            {
                File = part?.Index ?? 0,
                Files = part?.Count ?? 1,
                Precision = output.Precision(call),
                ListsRows = model.HasTable,
                Labels = model.LabelOf,
                Threads = runFlags.Threads(call),
            });
            Write(call, model, snapshot, part, Check(call, model, snapshot, flags));
        }
        catch (MemberException error)
        {
            throw model.Refused(error);
        }
        catch (SnapshotException error)
        {
            throw layoutFlags.Refused(error, call, format, model, system!);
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
        catch (ArgumentException error) when (error is not MemberException && RefusedArgument.Of(error) is { } refused)
        {
            string flag = refused.Parameter is "sharedParticles" ? "-n" : refused.Parameter;
            throw new UsageException(UsageException.Word(refused, flag));
        }
    }

    /// <summary>Checks every member, and returns the warnings unless --strict stops at them.</summary>
    private string[] Check(ParseResult call, IcModel model, SystemSnapshot snapshot, FlagValues flags)
    {
        snapshot.Check();
        var finer = new FinerDigits(snapshot.Format, snapshot.Header, layoutFlags.IsBoxGiven(call));
        string[] warnings = [.. new IcWarnings(model, snapshot, finer).All(flags.Unused(ModelFlags.NumberFlags(this)))];
        ReleaseGarbage(model);
        return call.GetValue(strict) && warnings.Length > 0
            ? throw new InvalidDataException($"--strict stops at this warning: {string.Join(". Also, ", warnings)}.")
            : warnings;
    }

    private void Write(ParseResult call, IcModel model, SystemSnapshot snapshot, Shard? part, string[] warnings)
    {
        (SnapshotFormat format, long count, ulong seed) =
            (snapshot.Format, snapshot.End - snapshot.First, runFlags.Seed(call));
        (string? dataPath, string? plotPath) = (output.Path(call), plot.Text(call));
        if (part is not null)
        {
            dataPath = format.ShardPath(dataPath!, part.Index);
            plotPath = Path.ChangeExtension(plotPath, $"{part.Index}{Path.GetExtension(plotPath)}");
        }

        string[] inputs = [.. model.ProfileTables.Select(one => one.Path).Append(table.Text(call)).OfType<string>()];
        OutputFlags.RequireDistinct(inputs, dataPath, plotPath);
        using var file = OutputFile.Open(dataPath, runFlags.Force(call));
        using OutputFile? picture = PlotFile.Open(plotPath, runFlags.Force(call));
        if (part is { Count: 1 } && format.JoinsShards)
        {
            // GADGET-4 looks for a snapshot of one file under the name without a number.
            OutputFlags.RequireDistinct(inputs, output.Path(call));
            file.AlsoName(output.Path(call)!);
        }

        long started = Stopwatch.GetTimestamp();
        IcFigure? figure = picture is null ? null : new(model, snapshot);
        file.Fill(snapshot.LeastBytes, () => (double)snapshot.Written / count,
            () => snapshot.Write(file.Stream, seed, figure is null ? null : figure.Observe));
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        figure?.Draw(picture!);
        file.Commit();
        picture?.Commit();
        string? parameters = snapshot.Parameters is [_, ..] lines ? ParameterFile.WriteBeside(dataPath, lines) : null;

        new IcReport(model, snapshot).Print(layoutFlags.IsBoxGiven(call), parameters, warnings);
        string what = part is null
            ? "particles"
            : $"particles, IDs {snapshot.First + 1} to {snapshot.End} of {snapshot.System.Count},";
        Summary.Wrote(count, what, file, format, TableColumn.TypeOf(output.Precision(call)));
        Summary.Line("seed", $"{seed}");
        Summary.Speed(count, "particles", snapshot.ThreadsUsed, elapsed, snapshot.Times, file);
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
