namespace NfwFast.Haloes;

/// <summary>The particles that one component of a <see cref="GalaxyMember"/> gets.</summary>
/// <param name="Type">Dark matter or stars.</param>
/// <param name="Count">Null to take the system's particles by mass, and 0 if it is only in the potential.</param>
/// <param name="Softening">In kpc. By default it gets one that suits it.</param>
public readonly record struct ComponentParticles(
    ParticleType Type = ParticleType.DarkMatter, long? Count = null, double? Softening = null);

/// <summary>A galaxy of a <see cref="HaloSystem"/>. Its parts are its components, and then its black hole.</summary>
/// <param name="Galaxy">The model.</param>
/// <param name="Particles">For each component, in the galaxy's order.</param>
public sealed record GalaxyMember(Galaxy Galaxy, IReadOnlyList<ComponentParticles> Particles) : SystemMember
{
    /// <summary>Whether the black hole is a particle too. By default it is only in the potential.</summary>
    public bool HasBlackHoleParticle { get; init; }

    /// <summary>The random stream of all its components. The default is its index in the system.</summary>
    public ulong? Stream { get; init; }

    /// <inheritdoc/>
    public override double TotalMass => Galaxy.TotalMass;

    internal override int PartCount => Galaxy.Components.Count + 1;

    internal override ulong? OwnStream => Stream;

    /// <inheritdoc/>
    public override double Potential(double radius) => Galaxy.Potential(radius);

    /// <inheritdoc/>
    public override double EnclosedMass(double radius) => Galaxy.EnclosedMass(radius);

    internal override MemberPart PartAt(int part)
    {
        Refusal.ThrowIfAny(
            Particles.Count != Galaxy.Components.Count ? new("particles", "one for each component", Particles.Count)
            : part < Particles.Count && Particles[part].Type is not (ParticleType.DarkMatter or ParticleType.Star)
                ? new Refusal("type", "dark matter or stars", (int)Particles[part].Type)
            : null);
        if (part < Particles.Count)
        {
            return new ComponentPart(Galaxy.Components[part], Particles[part]);
        }

        bool haveOwnSoftenings = Particles.All(one => one.Count == 0 || one.Softening is not null);
        double? softening = haveOwnSoftenings ? Particles.Min(one => one.Softening) : null;
        double scaleLength = Galaxy.Components.Min(one => one.HalfMassRadius);
        return new BlackHolePart(Galaxy.BlackHole, HasBlackHoleParticle, softening, scaleLength);
    }
}
