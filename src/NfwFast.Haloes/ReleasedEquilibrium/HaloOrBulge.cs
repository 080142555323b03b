namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>
/// The halo or the bulge, in the potential of both and of the black hole. G, the virial mass and the virial radius are
/// 1.
/// </summary>
internal readonly struct HaloOrBulge : ISphere, IInvertible
{
    /// <summary>The halo before any stripping.</summary>
    public readonly TaperedNfw Whole;

    public readonly Hernquist Bulge;

    /// <summary>The bulge is cut where 99.99% of the halo is enclosed, or else 99% of the bulge itself.</summary>
    private const double LogitOfCut = 9.21, ScalesOfCut = 200;

    private readonly StrippedNfw stripped;
    private readonly double blackHole;
    private readonly bool isStripped;

    public HaloOrBulge(in Proportions model)
    {
        Whole = new(new(model.Concentration, model.InnerSlope), model.Taper);
        (Bulge, blackHole, isStripped) = (model.Bulge, model.BlackHole, double.IsFinite(model.TidalRadius));
        if (isStripped)
        {
            stripped = new(Whole, model.TidalRadius);
        }

        if (model.IsOfBulge)
        {
            Bulge = Bulge with { Cut = Math.Max(HaloRadiusAt(LogitOfCut), ScalesOfCut * Bulge.Scale) };
            (Kind, Spacing, TotalMass) = (ComponentKind.Bulge, Bulge.Spacing, Bulge.At(Bulge.Cut).Mass);
            return;
        }

        Orbits = model.Orbits;
        (Kind, Spacing, TotalMass) = isStripped
            ? (ComponentKind.StrippedHalo, stripped.Spacing, stripped.TotalMass)
            : (ComponentKind.WholeHalo, Whole.Spacing, Whole.TotalMass);
    }

    public ComponentKind Kind { get; }

    public Orbits Orbits { get; }

    public NodeSpacing Spacing { get; }

    /// <summary>The mass that the particles share.</summary>
    public double TotalMass { get; }

    public double HaloMass => isStripped ? stripped.TotalMass : Whole.TotalMass;

    public bool HasBlackHole => blackHole > 0;

    public bool IsPlain =>
        Kind == ComponentKind.WholeHalo && Whole.Core.IsNfw && Orbits.IsIsotropic && blackHole + Bulge.Mass == 0;

    double IInvertible.Total => TotalMass;

    double IInvertible.DensityAt(double x) =>
        Shell.MassPerRadius(x, isStripped ? stripped.Density(x) : Whole.Density(x));

    double IInvertible.QuantileAt(double logit) => HaloRadiusAt(logit);

    [MethodImpl(Jit.Loop)]
    public Shell At(double radius)
    {
        Shell halo = isStripped ? stripped.At(radius) : Whole.At(radius), bulge = Bulge.At(radius);
        (Shell own, Shell other) = Kind == ComponentKind.Bulge ? (bulge, halo) : (halo, bulge);
        return own with
        {
            Potential = halo.Potential + (HasBlackHole ? blackHole / radius : 0) + bulge.Potential,
            OtherMass = blackHole + other.Mass,
            OtherDensity = other.Density,
        };
    }

    public double Node(int node) => Spacing.RadiusOf(node);

    public double RadiusAt(double logit) => Kind == ComponentKind.Bulge
        ? Bulge.RadiusOf<Scalar>(1 / (1 + Portable.Exp(-logit))).Value
        : HaloRadiusAt(logit);

    /// <summary>The rate of the density's exponential decay, just outside a radius.</summary>
    public double DecayRate(double radius) =>
        Kind == ComponentKind.Bulge ? 0 : isStripped ? stripped.DecayRate(radius) : Whole.DecayRate(radius);

    private double HaloRadiusAt(double logit) => isStripped ? stripped.RadiusAt(logit) : Whole.RadiusAt(logit);
}

internal enum ComponentKind
{
    WholeHalo,
    StrippedHalo,
    Bulge,
}
