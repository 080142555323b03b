using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>What one file of initial conditions holds, and in which form.</summary>
/// <param name="Blocks">Those of the whole run.</param>
/// <param name="Format">As --format names it.</param>
/// <param name="Snapshot">The counts, the box and the precision.</param>
internal sealed record IcLayout(Block[] Blocks, string Format, Snapshot Snapshot)
{
    /// <summary>In kpc, for tipsy.</summary>
    public required double Softening { get; init; }

    /// <summary>The length of the arrays in HDF5's header.</summary>
    public required int HeaderTypes { get; init; }

    public required bool WideCounts { get; init; }

    /// <summary>In Msun.</summary>
    public double MassUnit => Format switch
    {
        "hdf5" or "gadget2" => Snapshot.GadgetMassUnit,
        "tipsy" => TipsyWriter.MassUnit,
        _ => 1,
    };

    public bool IsSingle => Snapshot.Precision == ColumnType.Float32;

    public bool HasTable => Blocks[0].Halo.Row.Place is not null;

    /// <summary>Whether there are particles besides the dark matter.</summary>
    public bool IsLive => Blocks[^1].Type != ParticleType.DarkMatter;

    public bool HasHaloColumn => Format is "npy" or "csv" && HasTable;

    public bool HasTypeColumn => Format is "tipsy" || (Format is "npy" or "csv" && IsLive);

    public Column[] Columns =>
    [
        new("id", ColumnType.UInt64),
        .. Column.Triple("", Snapshot.Precision),
        .. Column.Triple("v", Snapshot.Precision),
        new("mass", Snapshot.Precision),
        .. HasHaloColumn ? [new("halo", ColumnType.Int32)] : Array.Empty<Column>(),
        .. HasTypeColumn ? [new("type", ColumnType.Int32)] : Array.Empty<Column>(),
    ];

    /// <summary>Starts the writer of a simulation code's format.</summary>
    public TableWriter StartWriter(Stream stream, Func<PureHDF.H5Group> provenance) => Format switch
    {
        "gadget2" => new Gadget2Writer(stream, Snapshot),
        "tipsy" => new TipsyWriter(stream, Snapshot, (float)Softening),
        _ => new GadgetHdf5(Snapshot) { Types = HeaderTypes, WideCounts = WideCounts }.Writer(stream, provenance()),
    };

    /// <summary>Refuses a precision that would blur a cusp or lose a mass.</summary>
    public void RequirePrecision()
    {
        bool KeepsMass(Block block) => !IsSingle || float.IsNormal((float)(block.ParticleMass / MassUnit));
        if (Array.Find(Blocks, block => !IsResolved(block) || !KeepsMass(block)) is { } lost)
        {
            throw TooCoarseFor(lost);
        }
    }

    public UsageException TooCoarseFor(Block block)
    {
        string?[] remedies =
        [
            Snapshot.BoxSize > 0 ? "a smaller --box-size" : null,
            block.Halo.Offset > 0 ? "a place nearer to the origin" : null,
            Format is "tipsy" ? "another format" : IsSingle ? "--precision double" : null,
        ];
        string precision = IsSingle ? "single" : "double", advice = string.Join(", or ", remedies.OfType<string>());
        return block.Halo.Row.Fault($"{precision} precision cannot hold this halo. Use {advice}.");
    }

    private bool IsResolved(Block block)
    {
        EquilibriumProfile halo = block.Halo.Profile;
        double resolution = Math.Max(Snapshot.BoxSize, 2 * block.Halo.Offset) * (IsSingle ? 6e-8 : 1.1e-16);
        double scaleRadius = block.Type == ParticleType.Star
            ? halo.Options.BulgeRadius
            : Math.Min(halo.VirialRadius / halo.Concentration, halo.Options.TidalRadius);
        return resolution <= 0.01 * scaleRadius;
    }
}
