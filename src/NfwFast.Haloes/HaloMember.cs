namespace NfwFast.Haloes;

/// <summary>
/// A halo of a <see cref="HaloSystem"/>. Its parts are the dark matter, the bulge and the black hole.
/// </summary>
/// <param name="Profile">The halo, whose options may give it a bulge and a black hole.</param>
public sealed record HaloMember(EquilibriumProfile Profile) : SystemMember
{
    private const int Dark = 0, Bulge = 1, BlackHole = 2;

    private readonly RareValues rare = RareValues.None;

    /// <summary>Its own number of dark particles. By default it takes a share of the system's, by mass.</summary>
    public long? Particles { get; init; }

    /// <summary>With none, which is the default, the bulge only pulls.</summary>
    public long BulgeParticles
    {
        get => rare.BulgeParticles;
        init => rare = value == BulgeParticles ? rare : rare with { BulgeParticles = value };
    }

    /// <summary>Whether the black hole is a particle too. By default it only pulls.</summary>
    public bool HasBlackHoleParticle { get; init; }

    /// <summary>Whether it is drawn as a <see cref="Galaxy"/> is: faster, in floats, and with other bits.</summary>
    public bool InSingles { get; init; }

    /// <summary>Its random stream. The default is its index in the system.</summary>
    public ulong? Stream
    {
        get => rare.Stream;
        init => rare = value == Stream ? rare : rare with { Stream = value };
    }

    /// <summary>
    /// The softening length of all its particles, in kpc. By default each part gets one that suits it.
    /// </summary>
    public double? Softening
    {
        get => rare.Softening;
        init => rare = value == Softening ? rare : rare with { Softening = value };
    }

    /// <summary>In place of that, the softening length of the bulge and the black hole.</summary>
    public double? BulgeSoftening
    {
        get => rare.BulgeSoftening;
        init => rare = value == BulgeSoftening ? rare : rare with { BulgeSoftening = value };
    }

    /// <inheritdoc/>
    public override double TotalMass =>
        Profile.TotalMass + (BulgeParticles > 0 ? Profile.Bulge().TotalMass : Options.BulgeMass) + Options.BlackHole;

    internal override int Parts => 3;

    private EquilibriumOptions Options => Profile.Options;

    /// <inheritdoc/>
    public override double Potential(double radius) => Profile.Potential(radius);

    /// <inheritdoc/>
    public override double EnclosedMass(double radius) => Profile.EnclosedMass(radius)
        + new Hernquist(Options.BulgeMass, Options.BulgeRadius).At(radius).Mass
        + Options.BlackHole;

    internal override MemberPart PartAt(int part) => part switch
    {
        Dark => new(ParticleType.DarkMatter, Profile, Profile.TotalMass, Particles, Softening),
        Bulge when BulgeParticles != 0 && Profile.Bulge() is var stars =>
            new(ParticleType.Star, stars, stars.TotalMass, BulgeParticles, BulgeSoftening ?? Softening,
                "bulgeParticles"),
        BlackHole when HasBlackHoleParticle => Options.BlackHole > 0
            ? new(ParticleType.BlackHole, null, Options.BlackHole, 1, BulgeSoftening ?? Softening)
            : throw new Refusal("blackHole", "above 0 for it to be a particle", 0).ToException(),
        _ => new(ParticleType.Star, null, part == Bulge ? Options.BulgeMass : Options.BlackHole, 0, null),
    };

    internal override ShapeKey ShapeOf(int part) => new(null, ProfileOf(part).Shape.Proportions, InSingles);

    internal override Clipping Check(int part)
    {
        StrongBox<EquilibriumTables> spare = TableMemory.OfThisThread.Take<StrongBox<EquilibriumTables>>();
        Refusal.ThrowIfAny(spare.Value.Check(ProfileOf(part).Model));
        return default;
    }

    internal override object SetUp(int part, TableMemory memory)
    {
        if (!InSingles)
        {
            return new EquilibriumSampler(ProfileOf(part), memory);
        }

        Check(part);
        GalaxyComponent component = new Galaxy(Profile, memory).Components[part];
        return new SingleTables(component, component.Invert(memory));
    }

    internal override void Draw(int part, object tables, in PartDraw draw)
    {
        PartDraw own = draw.WithStream(Stream);
        if (tables is SingleTables(var component, var inverted))
        {
            component.Sample(
                inverted, component.Galaxy.Model.InUnits(new(Profile.VirialMass, Profile.VirialRadius)), own);
            return;
        }

        EquilibriumSampler sampler = ((EquilibriumSampler)tables).For(ProfileOf(part));
        sampler.Sample(own.Positions, own.Velocities, own.Random, own.Start, own.Mirrored, own.Parallel);
    }

    /// <summary>
    /// Dark matter has the rule of Power et al. (2003), in which a smaller tidal radius replaces rvir.
    /// </summary>
    internal override double SofteningFor(int part, long count)
    {
        if (part == Bulge)
        {
            return Softenings.ForAnyProfile(Profile.Bulge(), count);
        }

        double radius = Math.Min(Profile.VirialRadius, Options.TidalRadius);
        double particlesWithin = count * Profile.EnclosedMass(radius) / Profile.TotalMass;
        return Softenings.Within(Profile, 4 * radius / Math.Sqrt(particlesWithin));
    }

    internal override double ScaleOf(int part) =>
        part == Bulge
            ? Options.BulgeRadius
            : Math.Min(Profile.VirialRadius / Profile.Concentration, Options.TidalRadius);

    private EquilibriumProfile ProfileOf(int part) => part == Bulge ? Profile.Bulge() : Profile;

    /// <summary>Values that few members set. The other members share one instance, which saves 48 bytes each.</summary>
    private sealed record RareValues(long BulgeParticles, ulong? Stream, double? Softening, double? BulgeSoftening)
    {
        public static readonly RareValues None = new(0, null, null, null);
    }

    private sealed record SingleTables(GalaxyComponent Component, AlignedBox<ComponentTables> Inverted);
}
