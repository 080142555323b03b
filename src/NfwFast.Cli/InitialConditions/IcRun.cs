using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>What one file of initial conditions holds, and in which form.</summary>
/// <param name="Model">The members and their rows.</param>
/// <param name="System">The particles of the whole run.</param>
/// <param name="Slice">Those of this file.</param>
/// <param name="Records">The format, the box and the precision.</param>
internal sealed record IcRun(IcModel Model, HaloSystem System, Slice Slice, SnapshotRecords Records)
{
    public required bool IsBoxGiven { get; init; }

    public required bool StoresBlackHoleAsStar { get; init; }

    public SnapshotFormat Format => Records.Format;

    public double BoxSize => Records.Header.BoxSize;

    public SystemStorage Storage => new(Records.IsSingle, BoxSize, Format.StoresSoftening);

    public static ParticleType Stored(ParticleType type, bool blackHoleAsStar) =>
        blackHoleAsStar && type == ParticleType.BlackHole ? ParticleType.Star : type;

    /// <summary>Whether a galaxy's particles can lie very far out, as those of a profile with no cut-off do.</summary>
    public static bool HasNoEdge(HaloSystem system) => system.Blocks.Any(block =>
        block.Profile is GalaxyComponent component && component.MaximumRadius > 1e4 * component.HalfMassRadius);

    public BlockLabel LabelOf(ParticleBlock block) => new(
        Stored(block.Type, StoresBlackHoleAsStar), block.ParticleMass,
        Format.StoresSoftening ? System.SofteningOf(block) : 0, Model.RowOf(block).Index);

    /// <summary>Refuses a precision that would blur a cusp or lose a mass.</summary>
    public void RequirePrecision()
    {
        foreach (ParticleBlock block in System.Blocks.Where(block => !System.IsResolved(block, Storage)
            || !Records.Holds(block.ParticleMass)))
        {
            throw TooCoarseFor(block.Member, block.Part);
        }
    }

    public UsageException TooCoarseFor(int member, int part)
    {
        string precision = Records.IsSingle ? "single" : "double";
        return Model.RowOf(member, part)
            .Fault($"{precision} precision cannot hold this halo. Use {FinerPositions(member)}.");
    }

    /// <summary>The ways to store a member's positions with more digits.</summary>
    public string FinerPositions(int member)
    {
        string?[] remedies =
        [
            Records.IsSingle ? FinerNumbers : null,
            BoxSize == 0 ? null : IsBoxGiven ? "a smaller --box-size" : "--box-size 0, if your code needs no box",
            System.Members[member].Placement.Position != default ? "a place nearer to the origin" : null,
        ];
        return string.Join(", or ", remedies.OfType<string>());
    }

    public string FinerNumbers =>
        Format.Precisions.Contains(FilePrecision.Double) ? "--precision double" : "--format hdf5";
}
