namespace NfwFast.Haloes;

/// <summary>The particles that one component of a <see cref="GalaxyMember"/> gets.</summary>
/// <param name="Type">Dark matter, stars or gas.</param>
/// <param name="Count">Null to take the system's particles by mass, and 0 if it is only in the potential.</param>
/// <param name="Softening">In kpc. By default it gets one that suits it.</param>
public readonly record struct ComponentParticles(
    ParticleType Type = ParticleType.DarkMatter, long? Count = null, double? Softening = null)
{
    /// <summary>The type is stored relative to dark matter, so that a default instance is not gas.</summary>
    private readonly int typeFromDarkMatter = Type - ParticleType.DarkMatter;

    /// <summary>Dark matter, stars or gas.</summary>
    public ParticleType Type
    {
        get => ParticleType.DarkMatter + typeFromDarkMatter;
        init => typeFromDarkMatter = value - ParticleType.DarkMatter;
    }

    /// <summary>Another type from 1 to 5 to store them under, since GADGET softens by type. Gas has none.</summary>
    public ParticleType? GadgetType { get; init; }

    /// <summary>
    /// The part of the component that is drawn, from <see cref="GalaxyComponent.Within"/>; null for all.
    /// </summary>
    public GalaxyComponent? Window { get; init; }
}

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
    public override double TotalMass => Simulated.Sum(component => component.TotalMass) + Galaxy.BlackHole;

    /// <summary>Each component, or its window.</summary>
    private IEnumerable<GalaxyComponent> Simulated =>
        Galaxy.Components.Select((component, part) => Particles.ElementAtOrDefault(part).Window ?? component);

    internal override int PartCount => Galaxy.Components.Count + 1;

    internal override ulong? OwnStream => Stream;

    /// <inheritdoc/>
    public override double Potential(double radius) => Galaxy.Potential(radius) + PotentialLeftOut(radius);

    /// <inheritdoc/>
    public override double EnclosedMass(double radius) =>
        Simulated.Sum(component => component.EnclosedMass(radius)) + Galaxy.BlackHole;

    internal override double PotentialForOrbits(double radius) =>
        Galaxy.KeptAlive(Galaxy.Model.PotentialForOrbits(radius)) + PotentialLeftOut(radius);

    internal override MemberPart PartAt(int part)
    {
        Refusal.ThrowIfAny(
            Particles.Count != Galaxy.Components.Count ? new("particles", "one for each component", Particles.Count)
            : Galaxy.Model.Units.G != Gravity.G ? Refusal.Of("galaxy", "in kpc, Msun and km/s to be part of a system")
            : part < Particles.Count && Particles[part].Window is { } window && window.Whole != Galaxy.Components[part]
                ? Refusal.Of("window", "one of its own component")
            : part < Particles.Count
                && Particles[part].Type is not (ParticleType.DarkMatter or ParticleType.Star or ParticleType.Gas)
                ? new Refusal("type", "dark matter, stars or gas", (int)Particles[part].Type)
            : null);
        if (part < Particles.Count)
        {
            GalaxyComponent drawn = Particles[part].Window ?? Galaxy.Components[part];
            Refusal.ThrowIfAny(Particles[part].Count == 0 ? null : EquilibriumChecks.FiniteMass(drawn.Region));
            bool isGas = Particles[part].Type == ParticleType.Gas;
            Refusal.ThrowIfAny(isGas ? Galaxy.KeptAlive(IdealGas.Check(drawn.Region)) : null);
            return isGas ? new GasPart(drawn, Particles[part]) : new ComponentPart(drawn, Particles[part]);
        }

        bool haveOwnSoftenings = Particles.All(one => one.Count == 0 || one.Softening is not null);
        double? softening = haveOwnSoftenings ? Particles.Min(one => one.Softening) : null;
        double scaleLength = 4 * Enumerable.Range(0, part).Min(other => PartAt(other).ScaleLength);
        return new BlackHolePart(Galaxy.BlackHole, HasBlackHoleParticle, softening, scaleLength);
    }

    /// <summary>Ψ of the mass outside the windows, which a simulation will not have.</summary>
    private double PotentialLeftOut(double radius) => Particles.Select(one => one.Window).OfType<GalaxyComponent>()
        .Sum(window => window.Whole.OwnPotential(radius) - window.OwnPotential(radius));
}
