using System.CommandLine;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>The flags that fit initial conditions to a simulation code, and the limits of each format.</summary>
internal sealed class LayoutFlags
{
    private readonly Flag boxSize = new(
        "--box-size", "KPC", "Centre the haloes in this box. Default: one that holds them in hdf5 and gadget2.");

    private readonly Flag softening = new(
        "--softening", "KPC", "The softening length that tipsy stores. Default: 4 rvir / sqrt(N) of the largest halo.");

    private readonly Flag types = new(
        "--particle-types", "N", "The length of the HDF5 header's arrays: GADGET-4's NTYPES. Default: 6.");

    private readonly Option<bool> wideCounts = Flag.Switch(
        "--wide-counts", "Store 64-bit totals instead of a low and a high word, as GADGET-4 needs past 2^32.");

    public LayoutFlags(Command command) => Array.ForEach<Option>([boxSize, softening, types, wideCounts], command.Add);

    public IcLayout Read(ParseResult call, Block[] blocks, Shard? shard, string format, ColumnType precision)
    {
        RequireFlagsOf(format, call, precision);
        double? side = boxSize.Positive(call);
        if (side is not null)
        {
            Box.RequireRoom(side.Value, blocks);
        }

        var run = new Slice(0, blocks[^1].End);
        side ??= format is "hdf5" or "gadget2" ? Box.Roomy(blocks) : 0;
        long[] inThisFile = Census(blocks, shard?.Slice(run.Count) ?? run);
        var snapshot = new Snapshot(Census(blocks, run), inThisFile, shard?.Count ?? 1, side.Value, precision);
        RequireCountsFit(format, snapshot);
        var layout = new IcLayout(blocks, format, snapshot)
        {
            Softening = format is "tipsy" ? ReadSoftening(call, blocks) : 0,
            HeaderTypes = (int?)types.Whole(call, (ulong)blocks[^1].StoredType + 1, 256) ?? Snapshot.Types,
            WideCounts = call.GetValue(wideCounts),
        };
        layout.RequirePrecision();
        return layout;
    }

    private static long[] Census(Block[] blocks, Slice slice)
    {
        long[] counts = new long[Snapshot.Types];
        Array.ForEach(blocks, block => counts[(int)block.StoredType] += block.CountIn(slice));
        return counts;
    }

    /// <summary>The rule of Power et al. (2003), to two digits. A smaller tidal radius replaces rvir.</summary>
    private static double DefaultSoftening(Block[] blocks)
    {
        Block largest = blocks.Where(block => block.Type == ParticleType.DarkMatter).MaxBy(block => block.Count)!;
        double radius = Math.Min(largest.Halo.Profile.VirialRadius, largest.Halo.Profile.Options.TidalRadius);
        double particlesWithin = largest.Halo.Profile.EnclosedMass(radius) / largest.ParticleMass;
        return Box.Round(4 * radius / Math.Sqrt(particlesWithin));
    }

    /// <summary>Every shard of a run gives the same answer.</summary>
    private static void RequireCountsFit(string format, Snapshot snapshot)
    {
        long total = snapshot.Totals.Sum();
        if (format is "gadget2" && total > Gadget2Writer.MostInAll)
        {
            throw new UsageException($"gadget2 holds at most {Gadget2Writer.MostInAll:N0} particles. Use hdf5.");
        }

        long mostInAFile = format switch
        {
            "gadget2" => Gadget2Writer.MostInAFile(snapshot),
            "tipsy" => TipsyWriter.MostInAFile,
            _ => long.MaxValue,
        };
        long filesNeeded = ((total - 1) / mostInAFile) + 1;
        if (filesNeeded > snapshot.Files)
        {
            string advice = $"Write {filesNeeded} or more files with --shard, or use hdf5";
            throw new UsageException($"a {format} file holds at most {mostInAFile:N0} particles. {advice}.");
        }
    }

    private double ReadSoftening(ParseResult call, Block[] blocks) =>
        softening.Within(call, new(1e-30, 1e30, "from 1e-30 to 1e30 kpc")) ?? DefaultSoftening(blocks);

    private void RequireFlagsOf(string format, ParseResult call, ColumnType precision)
    {
        bool shapesHdf5 = call.GetValue(wideCounts) || types.Whole(call) is not (null or Snapshot.Types);
        string? fault = format switch
        {
            not "tipsy" when softening.IsGiven(call) =>
                "only tipsy stores --softening. For other formats, give it to the simulation code.",
            "tipsy" when boxSize.IsGiven(call) => "tipsy has no box, so leave out --box-size.",
            "tipsy" when precision != ColumnType.Float32 => "tipsy holds only single precision. Use hdf5 for double.",
            "tipsy" or "gadget2" when shapesHdf5 => "--particle-types and --wide-counts are for hdf5. Leave them out.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new UsageException(fault);
        }
    }
}
