namespace NfwFast.Formats;

/// <summary>The number of particles of each type.</summary>
/// <param name="DarkMatter">Type 1.</param>
/// <param name="Stars">Type 4.</param>
/// <param name="BlackHoles">Type 5.</param>
public readonly record struct ParticleCounts(long DarkMatter, long Stars = 0, long BlackHoles = 0)
{
    /// <summary>The types that GADGET has by default.</summary>
    internal const int Types = 6;

    /// <summary>Type 0.</summary>
    public long Gas { get; init; }

    /// <summary>Type 2.</summary>
    public long Disc { get; init; }

    /// <summary>Type 3.</summary>
    public long Bulge { get; init; }

    /// <summary>Of all types.</summary>
    public long Total => Gas + DarkMatter + Disc + Bulge + Stars + BlackHoles;

    /// <summary>By the number of their type.</summary>
    internal long[] ByType => [Gas, DarkMatter, Disc, Bulge, Stars, BlackHoles];

    /// <summary>The same, with more of one type.</summary>
    /// <param name="type">Which.</param>
    /// <param name="count">How many more.</param>
    public ParticleCounts Plus(ParticleType type, long count) => type switch
    {
        ParticleType.Gas => this with { Gas = Gas + count },
        ParticleType.Disc => this with { Disc = Disc + count },
        ParticleType.Bulge => this with { Bulge = Bulge + count },
        ParticleType.DarkMatter => this with { DarkMatter = DarkMatter + count },
        ParticleType.Star => this with { Stars = Stars + count },
        ParticleType.BlackHole => this with { BlackHoles = BlackHoles + count },
        _ => throw new ArgumentOutOfRangeException(nameof(type)),
    };
}

/// <summary>What one file of a snapshot holds.</summary>
/// <param name="InThisFile">Its own particles.</param>
public sealed record SnapshotHeader(ParticleCounts InThisFile)
{
    /// <summary>The particles of all the snapshot's files. By default there is only this one.</summary>
    public ParticleCounts? InAllFiles { get; init; }

    /// <summary>The number of the snapshot's files.</summary>
    public int Files { get; init; } = 1;

    /// <summary>The ID of this file's first particle. The others count on from it.</summary>
    public long FirstId { get; init; } = 1;

    /// <summary>Positions lie from 0 up to this, in kpc. The default of 0 is no box.</summary>
    public double BoxSize { get; init; }

    /// <summary>By default it is the format's own.</summary>
    public FilePrecision? Precision { get; init; }

    /// <summary>The length of the HDF5 header's arrays, which must equal GADGET-4's NTYPES.</summary>
    public int ParticleTypes { get; init; } = ParticleCounts.Types;

    /// <summary>
    /// Whether HDF5's totals are 64-bit numbers, as GADGET-4 needs past 2³², or a low and a high word.
    /// </summary>
    public bool WideCounts { get; init; }

    /// <summary>Of the gas, for a format that stores temperatures. The default is 0.588.</summary>
    public double MeanMolecularWeight { get; init; } = IdealGas.DefaultMeanMolecularWeight;

    internal ParticleCounts Totals => InAllFiles ?? InThisFile;

    /// <summary>Whether a plain table gets a column for each particle's halo.</summary>
    internal bool HasHaloColumn { get; init; }

    /// <summary>How the particles were made, for a format that has room for it.</summary>
    internal Func<Provenance>? Provenance { get; init; }
}
