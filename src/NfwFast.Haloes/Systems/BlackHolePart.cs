namespace NfwFast.Haloes;

/// <summary>A member's central point mass.</summary>
internal sealed class BlackHolePart : MemberPart
{
    public BlackHolePart(double mass, bool isParticle, double? softening, double scaleLength)
        : base(ParticleType.BlackHole, isParticle ? 1 : 0, softening)
    {
        Refusal.ThrowIfAny(isParticle && mass == 0 ? new("blackHole", "above 0 for it to be a particle", 0) : null);
        (Mass, ScaleLength, Role) = (mass, scaleLength, "black hole");
    }

    public override double Mass { get; }

    public override IEquilibriumProfile? Profile => null;

    internal override double ScaleLength { get; }
}
