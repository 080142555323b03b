namespace NfwFast.Haloes;

/// <summary>An <see cref="EquilibriumProfile"/> as a block of memory, which C can allocate too.</summary>
internal struct EquilibriumModel
{
    public HaloShape Shape;
    public HaloScale Scale;

    public EquilibriumOptions.Values Options { readonly get; private set; }

    public readonly double TotalMass => Scale.VirialMass * Shape.Sphere.TotalMass;

    public readonly double MaximumRadius => Scale.VirialRadius * Shape.Reach;

    /// <summary>The radius in kpc within which the mean density is Δ·3H²/(8πG): the cube root of 2GM/(Δ·H²).</summary>
    public static Refusal? FindVirialRadius(double mass, double overdensity, double hubbleConstant, out double radius)
    {
        double rate = hubbleConstant / 1000;
        radius = Portable.Exp(Portable.Log(2 * Gravity.G * mass / (overdensity * rate * rate)) / 3);
        return CheckMass(mass)
            ?? Refusal.Outside(overdensity, 1, 1e6, nameof(overdensity), "from 1 to 1e6")
            ?? Refusal.Outside(hubbleConstant, 10, 1e6, nameof(hubbleConstant), "from 10 to 1e6 km/s/Mpc");
    }

    public static Refusal? Check(
        double mass, double virialRadius, double concentration, in EquilibriumOptions.Values options) =>
        CheckMass(mass)
        ?? Refusal.Outside(virialRadius, 1e-30, 1e30, nameof(virialRadius), "from 1e-30 to 1e30 kpc")
        ?? Refusal.Outside(concentration, 0.1, 1000, nameof(concentration), "from 0.1 to 1000")
        ?? options.Check(mass, virialRadius);

    public static Refusal? CheckBulge(in Proportions halo, double bulgeMass) => halo.Bulge.Mass < 1e-30
        ? new(nameof(bulgeMass), "at least 1e-30 of the halo's for the bulge to be drawn", bulgeMass)
        : null;

    public static EquilibriumModel Of(in HaloShape shape, HaloScale scale, in EquilibriumOptions.Values options) =>
        new() { Shape = shape, Scale = scale, Options = options };

    public Refusal? DescribeHalo(
        double mass, double virialRadius, double concentration, EquilibriumOptions.Values options)
    {
        Refusal? refusal = Check(mass, virialRadius, concentration, options);
        if (refusal is null)
        {
            this = Of(new(new(mass, virialRadius, concentration, options)), new(mass, virialRadius), options);
        }

        return refusal;
    }

    public Refusal? DescribeBulgeOf(in EquilibriumModel halo)
    {
        Refusal? refusal = CheckBulge(halo.Shape.Proportions, halo.Options.BulgeMass);
        if (refusal is null)
        {
            this = Of(new(halo.Shape.Proportions with { IsOfBulge = true }), halo.Scale, halo.Options);
        }

        return refusal;
    }

    public readonly Proportions ProportionsWith(EquilibriumOptions.Values options) =>
        new(Scale.VirialMass, Scale.VirialRadius, Shape.Proportions.Concentration, options);

    /// <summary>
    /// Refuses outputs that cannot hold the particles, allowing speeds of 100 times the virial velocity.
    /// </summary>
    public readonly Refusal? CheckOutputs(in VectorLayout positions, in VectorLayout velocities) =>
        positions.CheckReach(MaximumRadius, nameof(positions))
        ?? velocities.CheckReach(100 * Math.Sqrt(Scale.EnergyUnit), nameof(velocities));

    private static Refusal? CheckMass(double mass) =>
        Refusal.Outside(mass, 1e-30, 1e30, nameof(mass), "from 1e-30 to 1e30 Msun");
}

/// <summary>In the order of nfwfast_quantity in C's nfwfast.h.</summary>
internal enum RadialQuantity
{
    Density,
    EnclosedMass,
    Potential,
    RadialDispersion,
    CircularVelocity,

    /// <summary>Its argument is an energy.</summary>
    DistributionFunction,
}
