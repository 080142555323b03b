namespace NfwFast.Haloes;

/// <summary>A black hole by itself in a <see cref="HaloSystem"/>. That is its only part.</summary>
/// <param name="Mass">In Msun.</param>
public sealed record PointMassMember(double Mass) : SystemMember
{
    /// <summary>Whether it is a particle, which is the default. Otherwise it is only in the potential.</summary>
    public bool IsParticle { get; init; } = true;

    /// <summary>In kpc. By default it gets the shortest of the system's other particles.</summary>
    public double? Softening { get; init; }

    /// <summary>Another type from 1 to 5 to store it under.</summary>
    public ParticleType? GadgetType { get; init; }

    /// <inheritdoc/>
    public override double TotalMass => Mass;

    internal override int PartCount => 1;

    internal override ulong? OwnStream => null;

    /// <inheritdoc/>
    public override double Potential(double radius) => -Gravity.G * Mass / radius;

    /// <inheritdoc/>
    public override double EnclosedMass(double radius) => Mass;

    internal override MemberPart PartAt(int part)
    {
        Refusal.ThrowIfAny(
            Refusal.Outside(Mass, 1e-30, ComponentParameters.LargestMass, "blackHole", "from 1e-30 to 1e50"));
        return new BlackHolePart(Mass, IsParticle, Softening, scaleLength: double.PositiveInfinity)
        {
            OwnGadgetType = GadgetType,
        };
    }
}
