namespace NfwFast.Haloes;

/// <summary>The particles that one component of a <see cref="GalaxyMember"/> gets.</summary>
/// <param name="Type">Dark matter or stars.</param>
/// <param name="Count">Null for a share of the system's particles by mass, and 0 if it only pulls.</param>
/// <param name="Softening">In kpc. By default it gets one that suits it.</param>
public readonly record struct ComponentParticles(
    ParticleType Type = ParticleType.DarkMatter, long? Count = null, double? Softening = null);

/// <summary>A galaxy of a <see cref="HaloSystem"/>. Its parts are its components, and then its black hole.</summary>
/// <param name="Galaxy">The model.</param>
/// <param name="Particles">For each component, in the galaxy's order.</param>
public sealed record GalaxyMember(Galaxy Galaxy, IReadOnlyList<ComponentParticles> Particles) : SystemMember
{
    /// <summary>Whether the black hole is a particle too. By default it only pulls.</summary>
    public bool HasBlackHoleParticle { get; init; }

    /// <summary>The random stream of all its components. The default is its index in the system.</summary>
    public ulong? Stream { get; init; }

    /// <inheritdoc/>
    public override double TotalMass => Galaxy.TotalMass;

    internal override int Parts => Galaxy.Components.Count + 1;

    /// <inheritdoc/>
    public override double Potential(double radius) => Galaxy.Potential(radius);

    /// <inheritdoc/>
    public override double EnclosedMass(double radius) => Galaxy.EnclosedMass(radius);

    internal override MemberPart PartAt(int part)
    {
        Refusal.ThrowIfAny(
            Particles.Count != Galaxy.Components.Count ? new("particles", "one for each component", Particles.Count)
            : HasBlackHoleParticle && Galaxy.BlackHole == 0 ? new("blackHole", "above 0 for it to be a particle", 0)
            : part < Particles.Count && Particles[part].Type is not (ParticleType.DarkMatter or ParticleType.Star)
                ? new Refusal("type", "dark matter or stars", (int)Particles[part].Type)
            : null);
        if (part == Particles.Count)
        {
            double? shortest = Particles.All(one => one.Count == 0 || one.Softening is not null)
                ? Particles.Min(one => one.Softening)
                : null;
            return new(ParticleType.BlackHole, null, Galaxy.BlackHole, HasBlackHoleParticle ? 1 : 0, shortest);
        }

        (ParticleType type, long? count, double? softening) = Particles[part];
        GalaxyComponent component = Galaxy.Components[part];
        return new(type, count == 0 ? null : component, component.TotalMass, count, softening);
    }

    internal override ShapeKey ShapeOf(int part) => new(Galaxy.Components[part], default, InSingles: true);

    internal override Clipping Check(int part) => ClippingOf(SetUp(part, TableMemory.OfThisThread));

    internal override object SetUp(int part, TableMemory memory) => Galaxy.Components[part].Invert(memory);

    internal override Clipping ClippingOf(object tables)
    {
        ref ComponentTables inverted = ref ((AlignedBox<ComponentTables>)tables).Value;
        return new(inverted.ClippedFraction, inverted.ClippedRadius);
    }

    internal override void Draw(int part, object tables, in PartDraw draw) =>
        Galaxy.Components[part].Sample((AlignedBox<ComponentTables>)tables, Galaxy.Model, draw.WithStream(Stream));

    internal override double SofteningFor(int part, long count) =>
        Softenings.ForAnyProfile(Galaxy.Components[part], count);

    internal override double ScaleOf(int part) =>
        part < Particles.Count
            ? Galaxy.Components[part].HalfMassRadius / 4
            : Galaxy.Components.Min(one => one.HalfMassRadius);
}
