namespace NfwFast.Haloes;

/// <summary>How the particles of a <see cref="HaloSystem"/> will be stored.</summary>
/// <param name="InSingles">Whether positions and velocities are rounded to floats.</param>
/// <param name="BoxSize">The side of a box at whose centre the system's origin will lie, in kpc; 0 for none.</param>
/// <param name="HasSoftening">Whether each block's softening length is stored too.</param>
public readonly record struct SystemStorage(bool InSingles = false, double BoxSize = 0, bool HasSoftening = false);

/// <summary>What a <see cref="SystemWarning"/> is about, and what its value then is.</summary>
public enum SystemFault
{
    /// <summary>No halo has this mass, which is the value.</summary>
    OddMass,

    /// <summary>No halo has this mean density. The value is that density over the usual one.</summary>
    OddDensity,

    /// <summary>A bulge, a black hole or another component is too light for its halo. The value is its mass.</summary>
    OddPartMass,

    /// <summary>Two members nearly share a centre. The value is their separation.</summary>
    SharedCentre,

    /// <summary>A halo or a component has under 100 particles. The value is their number.</summary>
    FewParticles,

    /// <summary>A softening length, which is the value, is long enough to put its block out of equilibrium.</summary>
    LongSoftening,

    /// <summary>Rounding puts particles on each other. The value is the expected number of such pairs.</summary>
    CoincidentParticles,

    /// <summary>Rounding spoils a block's velocities. The value is its step over their dispersion.</summary>
    CoarseVelocities,
}

/// <summary>Something that a system is allowed to have, but that is seldom meant.</summary>
/// <param name="Fault">Its kind.</param>
/// <param name="Member">The index of the first member that has it, or for rounding of the worst.</param>
/// <param name="Part">Which part of that member.</param>
/// <param name="Value">As <see cref="SystemFault"/> says for each kind.</param>
public readonly record struct SystemWarning(SystemFault Fault, int Member, int Part, double Value)
{
    /// <summary>How often it occurs in the system.</summary>
    public int Occurrences { get; init; } = 1;

    /// <summary>For a shared centre, the index of the other member.</summary>
    public int? Other { get; init; }

    /// <summary>For a softening, the longest that would do.</summary>
    public double? Limit { get; init; }

    /// <summary>For a mass or a density, the unit that would explain it.</summary>
    public UnitDiagnosis Diagnosis { get; init; }
}
