using System.CommandLine;
using System.Diagnostics;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary><c>nfwfast ic</c>.</summary>
internal sealed class IcCommand : Command
{
    private readonly Flag number = new("-n", "COUNT", "How many particles in all, the taper's included.") { Required = true };
    private readonly Option<bool> mirrored = Flag.Switch("--mirrored", "Make pairs (x, v) and (-x, -v), which leaves the centre of mass at rest.");
    private readonly Flag boxSize = new("--box-size", "KPC", "Put the halo at the centre of this box. Default: one that holds it in HDF5, and none in other formats.");
    private readonly Flag shard = new("--shard", "K/N|mpi", "Write only slice K, from 0, of N, as NAME.K.hdf5. With mpi, the launcher gives K and N.");
    private readonly Flag types = new("--particle-types", "N", "The length of the HDF5 header's arrays: GADGET-4's NTYPES. Default: 6.");
    private readonly Option<bool> wideCounts = Flag.Switch("--wide-counts", "Store 64-bit totals instead of a low and a high word, as GADGET-4 needs past 2^32 particles.");
    private readonly Flag plot = new("--plot", "FILE", "Draw the particles' density and dispersion against the model as a PNG.");
    private readonly ModelFlags model;
    private readonly OutputFlags output;
    private readonly RunFlags run;

    public IcCommand() : base("ic", "Make N-body initial conditions: one halo in equilibrium.")
    {
        Add(number);
        model = new(this);
        foreach (Option option in (Option[])[mirrored, boxSize, shard, types, wideCounts, plot])
        {
            Add(option);
        }

        output = new(this, "hdf5|npy|csv");
        run = new(this);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        (long total, bool paired, ulong seed, int threads) = (number.Count(call, least: 1)!.Value, call.GetValue(mirrored), run.Seed(call), run.Threads(call));
        (string format, ColumnType precision, int typeCount) = (output.Format(call), output.Precision(call), (int?)types.Whole(call, 2, 256) ?? 6);
        if (paired && total % 2 != 0)
        {
            throw new UsageException($"--mirrored makes pairs, so -n must be even; it is {total}.");
        }

        Shard? part = ReadShard(call, total);
        (long first, long count) = part?.Slice(total) ?? (0, total);
        (EquilibriumHalo halo, string origin) = model.Read(call);
        double box = boxSize.Positive(call) ?? (format is "hdf5" ? ParticleRecords.RoomyBox(halo) : 0);
        if (box > 0)
        {
            ParticleRecords.RequireRoom(halo, total, box);
        }

        string? Own(string? path) => part is null || path is null ? path : part.Rename(path);
        OutputFlags.RequireDistinct(output.Path(call), plot.Text(call));
        using var file = OutputFile.Open(Own(output.Path(call)), run.Force(call));
        using OutputFile? picture = Figure.OpenFile(Own(plot.Text(call)), run.Force(call));
        double mass = halo.TotalMass / total;
        var records = new ParticleRecords(halo, new RandomStream(seed), paired, first, box, format is "hdf5" ? mass / GadgetSnapshot.MassUnit : mass, precision)
        {
            Figure = picture is null ? null : new(halo, count),
        };
        RequirePrecision(records);

        long started = Stopwatch.GetTimestamp();
        var snapshot = new GadgetSnapshot(total, count, part?.Count ?? 1, box, precision, typeCount, call.GetValue(wideCounts));
        var job = new Job(file, format, records.Columns, count) { Hdf5 = () => snapshot.Writer(file.Stream, Provenance(records)) };
        threads = job.Write(threads, pipeline => pipeline.Run(count, records.Make));
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        records.Figure?.Draw(picture!);
        file.Commit();
        picture?.Commit();

        Summary.Line("halo", $"{halo.VirialMass:0.#####e0} Msun within {halo.VirialRadius:G7} kpc{origin}, c = {halo.Concentration}, taper {halo.Taper} virial radii");
        Summary.Line("mass", $"{halo.TotalMass:0.#####e0} Msun in all, {mass:0.#####e0} Msun a particle{(paired ? ", in mirrored pairs" : "")}");
        Summary.Line("box", box > 0 ? $"{box} kpc, with the halo at its centre" : "none; the halo is at the origin");
        Summary.Wrote(count, part is null ? "particles" : $"particles, IDs {first + 1} to {first + count} of {total},", file, format, precision);
        Summary.Line("seed", $"{seed}");
        Summary.Speed(count, "particles", threads, elapsed);
    }

    private static Dictionary<string, object> Provenance(ParticleRecords records) => new(Summary.Provenance(records.Random.Seed))
    {
        ["virial_mass_msun"] = records.Halo.VirialMass,
        ["total_mass_msun"] = records.Halo.TotalMass,
        ["virial_radius_kpc"] = records.Halo.VirialRadius,
        ["concentration"] = records.Halo.Concentration,
        ["taper"] = records.Halo.Taper,
        ["mirrored"] = records.Mirrored ? 1 : 0,
    };

    /// <summary>Coordinates far from the origin are coarse: the cusp must not collapse onto a few of them.</summary>
    private static void RequirePrecision(ParticleRecords records)
    {
        bool single = records.Precision == ColumnType.Float32;
        if (records.Box * (single ? 6e-8 : 1.1e-16) > 0.01 * records.Halo.VirialRadius / records.Halo.Concentration || (single && !float.IsNormal((float)records.Mass)))
        {
            throw new UsageException($"{(single ? "single" : "double")} precision cannot hold this halo. Use a smaller --box-size{(single ? ", or --precision double" : "")}.");
        }
    }

    private Shard? ReadShard(ParseResult call, long total) =>
        shard.Text(call) is not { } text ? null
        : !run.HasSeed(call) ? throw new UsageException("--shard needs --seed, so that every shard draws from the same halo.")
        : !OutputFile.IsRegular(output.Path(call)) ? throw new UsageException("--shard needs a file name from -o, to put the shard's number in.")
        : Shard.Parse(text) is var part && part.Count <= total ? part
        : throw new UsageException($"{total} particles cannot fill {part.Count} shards.");
}
