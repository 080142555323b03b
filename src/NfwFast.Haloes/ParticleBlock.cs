namespace NfwFast.Haloes;

/// <summary>The particles of one part of one member. They are neighbours in a <see cref="HaloSystem"/>.</summary>
/// <param name="Member">The member's index.</param>
/// <param name="Part">Which of its parts they are, from 0.</param>
/// <param name="Type">Their part's <see cref="MemberPart.GadgetType"/>.</param>
/// <param name="First">The number of the first within the system, from 0.</param>
/// <param name="Count">At least 1.</param>
/// <param name="Mass">Of them all, in Msun.</param>
/// <param name="Profile">What they follow; null for a black hole.</param>
public readonly record struct ParticleBlock(
    int Member, int Part, ParticleType Type, long First, long Count, double Mass, IEquilibriumProfile? Profile)
{
    /// <summary>The number after the last.</summary>
    public long End => First + Count;

    /// <summary>In Msun.</summary>
    public double ParticleMass => Mass / Count;

    /// <summary>How many of them lie in a slice of the system.</summary>
    /// <param name="first">The slice's first particle.</param>
    /// <param name="end">The one after its last.</param>
    public long CountIn(long first, long end) => Math.Max(Math.Min(End, end) - Math.Max(First, first), 0);
}
