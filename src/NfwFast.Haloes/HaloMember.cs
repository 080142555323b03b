namespace NfwFast.Haloes;

/// <summary>
/// A halo of a <see cref="HaloSystem"/>. Its parts are the dark matter, the bulge and the black hole.
/// </summary>
/// <param name="Profile">The halo, whose options may give it a bulge and a black hole.</param>
public sealed record HaloMember(EquilibriumProfile Profile) : SystemMember
{
    private readonly RareValues rare = RareValues.None;

    /// <summary>Its own number of dark particles. By default it takes the system's in proportion to its mass.</summary>
    public long? Particles { get; init; }

    /// <summary>With none, which is the default, the bulge is only in the potential.</summary>
    public long BulgeParticles
    {
        get => rare.BulgeParticles;
        init => rare = value == BulgeParticles ? rare : rare with { BulgeParticles = value };
    }

    /// <summary>Whether the black hole is a particle too. By default it is only in the potential.</summary>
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

    /// <summary>Another type from 1 to 5 to store its dark matter under, since GADGET softens by type.</summary>
    public ParticleType? GadgetType
    {
        get => rare.GadgetType;
        init => rare = value == GadgetType ? rare : rare with { GadgetType = value };
    }

    /// <inheritdoc/>
    public override double TotalMass =>
        Profile.TotalMass + (BulgeParticles > 0 ? Profile.Bulge().TotalMass : Options.BulgeMass) + Options.BlackHole;

    internal override int PartCount => 3;

    internal override ulong? OwnStream => Stream;

    private EquilibriumOptions Options => Profile.Options;

    /// <inheritdoc/>
    public override double Potential(double radius) => Profile.Potential(radius);

    /// <inheritdoc/>
    public override double EnclosedMass(double radius) => Profile.WholeEnclosedMass(radius);

    internal override MemberPart PartAt(int part) => part switch
    {
        0 => new DarkHaloPart(this) { OwnGadgetType = GadgetType },
        1 => new BulgePart(this) { Role = "bulge" },
        _ => new BlackHolePart(
            Options.BlackHole, HasBlackHoleParticle, BulgeSoftening ?? Softening, PartAt(0).ScaleLength),
    };

    /// <summary>Values that few members set. The other members share one instance, which saves 48 bytes each.</summary>
    private sealed record RareValues(long BulgeParticles, ulong? Stream, double? Softening, double? BulgeSoftening)
    {
        public ParticleType? GadgetType { get; init; }

        public static readonly RareValues None = new(0, null, null, null);
    }
}
