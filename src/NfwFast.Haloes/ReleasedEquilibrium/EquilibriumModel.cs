namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>An <see cref="EquilibriumProfile"/> as a block of memory, which C can allocate too.</summary>
internal struct EquilibriumModel
{
    public HaloShape Shape;
    public ModelUnits Units;

    public EquilibriumOptions.Values Options { readonly get; private set; }

    public readonly double TotalMass => Units.Mass * Shape.Sphere.TotalMass;

    public readonly double MaximumRadius => Units.Length * Shape.MaximumRadius;

    /// <summary>That of halo, uncut bulge and black hole together.</summary>
    public readonly double WholeMass => (Units.Mass * Shape.Sphere.HaloMass) + Options.BulgeMass + Options.BlackHole;

    public static Refusal? Check(
        double mass, double virialRadius, double concentration, in EquilibriumOptions.Values options) =>
        VirialDefinition.CheckMass(mass)
        ?? Refusal.Outside(virialRadius, 1e-30, 1e30, nameof(virialRadius), "from 1e-30 to 1e30 kpc")
        ?? Refusal.Outside(concentration, 0.1, 1000, nameof(concentration), "from 0.1 to 1000")
        ?? options.Check(mass, virialRadius);

    public static Refusal? CheckBulge(in Proportions halo, double bulgeMass) => halo.Bulge.Mass < 1e-30
        ? new(nameof(bulgeMass), "at least 1e-30 of the halo's for the bulge to be drawn", bulgeMass)
        : null;

    public static EquilibriumModel Of(in HaloShape shape, ModelUnits units, in EquilibriumOptions.Values options) =>
        new() { Shape = shape, Units = units, Options = options };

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
            this = Of(new(halo.Shape.Proportions with { IsOfBulge = true }), halo.Units, halo.Options);
        }

        return refusal;
    }

    public readonly Proportions ProportionsWith(EquilibriumOptions.Values options) =>
        new(Units.Mass, Units.Length, Shape.Proportions.Concentration, options);

    /// <summary>
    /// Refuses outputs that cannot hold the particles, allowing speeds of 100 times the virial velocity.
    /// </summary>
    public readonly Refusal? CheckOutputs(in VectorLayout positions, in VectorLayout velocities) =>
        positions.CheckExtent(MaximumRadius, nameof(positions))
        ?? velocities.CheckExtent(100 * Math.Sqrt(Units.Energy), nameof(velocities));
}
