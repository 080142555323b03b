using System.CommandLine;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that fit initial conditions to a simulation code.</summary>
internal sealed class LayoutFlags
{
    private readonly Flag boxSize = new(
        "--box-size", "KPC", "Centre the haloes in this box, or with 0 leave them about the origin. Default: one that "
            + "holds them in hdf5 and gadget2.");

    private readonly Flag types = new(
        "--particle-types", "N", "The length of the HDF5 header's arrays: GADGET-4's NTYPES. Default: 6.");

    private readonly Option<bool> wideCounts = Flag.Switch(
        "--wide-counts", "Store 64-bit totals instead of a low and a high word, as GADGET-4 needs past 2^32.");

    private readonly Option<bool> blackHoleAsStar = Flag.Switch(
        "--black-hole-as-star", "Give black holes the stars' type 4, since SWIFT reads type 5 only in a run with gas.");

    public LayoutFlags(Command command) =>
        Array.ForEach<Option>([boxSize, types, wideCounts, blackHoleAsStar], command.Add);

    public IcRun Read(ParseResult call, IcModel model, HaloSystem system, Shard? shard, SnapshotFormat format,
        FilePrecision precision)
    {
        bool asStar = call.GetValue(blackHoleAsStar);
        if (asStar && system.Blocks[^1].Type != ParticleType.BlackHole)
        {
            throw new UsageException("--black-hole-as-star needs --black-hole-particle.");
        }

        ParticleCounts Census(Slice slice) => system.Blocks.Aggregate(
            default(ParticleCounts), (counts, block) =>
                counts.Plus(IcRun.Stored(block.Type, asStar), block.CountIn(slice.First, slice.End)));
        Slice whole = new(0, system.Count), own = shard?.Slice(system.Count) ?? whole;
        double? side = boxSize.Within(call, new(0, double.MaxValue, "a positive number, or 0 for no box"));
        var header = new SnapshotHeader(Census(own))
        {
            InAllFiles = Census(whole),
            Files = shard?.Count ?? 1,
            BoxSize = side ?? (format.Box == BoxUse.Usual ? DefaultBox(system, precision) : 0),
            Precision = precision,
            ParticleTypes = (int?)types.Whole(call, (ulong)IcRun.Stored(system.Blocks[^1].Type, asStar) + 1, 256)
                ?? ParticleCounts.Types,
            WideCounts = call.GetValue(wideCounts),
            HasHaloColumn = model.HasTable,
        };
        if (format.Fault(header) is var (kind, sentence))
        {
            throw new UsageException($"{sentence}. {Advice(kind, format, header)}.");
        }

        if (side > 0 && !system.BoxHolds(side.Value))
        {
            double outside = system.ExpectedOutside(side.Value);
            string cause = outside < 0.5
                ? $"up to 1 run in {double.Parse($"{1 / outside:E1}", null):0} would have a particle outside it"
                : $"up to {Math.Ceiling(outside):N0} of the particles would lie outside it";
            string subject = model.HasTable ? "a halo" : "the halo";
            throw new UsageException(
                $"--box-size {side} would cut {subject}: {cause}. {system.LeastBoxSize} kpc is enough.");
        }

        return new(model, system, own, new(format, header))
        {
            IsBoxGiven = side is not null,
            StoresBlackHoleAsStar = asStar,
        };
    }

    /// <summary>A profile with no cut-off reaches so far that its box can be too coarse. It then gets none.</summary>
    private static double DefaultBox(HaloSystem system, FilePrecision precision)
    {
        var storage = new SystemStorage(precision == FilePrecision.Single, system.RoomyBoxSize, HasSoftening: false);
        bool isTooCoarse = IcRun.HasNoEdge(system) && !system.Blocks.All(block => system.IsResolved(block, storage));
        return isTooCoarse ? 0 : storage.BoxSize;
    }

    private string Advice(SnapshotFault fault, SnapshotFormat format, SnapshotHeader header) => fault switch
    {
        SnapshotFault.Precision => "Use hdf5 for double",
        SnapshotFault.Box => $"Leave out {boxSize.Name}",
        SnapshotFault.Header => $"{(header.WideCounts ? wideCounts.Name : types.Name)} is for hdf5, so leave it out",
        SnapshotFault.FileSize when format.JoinsShards =>
            $"Write {((header.Totals.Total - 1) / format.MostInAFile(header.Precision!.Value)) + 1} or more files "
                + "with --shard, or use hdf5",
        _ => "Use hdf5",
    };
}
