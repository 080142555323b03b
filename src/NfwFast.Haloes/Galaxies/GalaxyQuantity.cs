namespace NfwFast.Haloes;

/// <summary>A <see cref="RadialQuantity"/> of a region, in the caller's units.</summary>
/// <param name="region">A component or a window.</param>
/// <param name="quantity">Any but the distribution function.</param>
internal unsafe struct GalaxyQuantity(SampledRegion region, RadialQuantity quantity) : ITabulated
{
    private JeansSum<TracerInGalaxy> jeans = new(new(region.Model.Tracer, region.Galaxy));

    public readonly TableForm Form => new(
        region.Density.TypicalRadius * Units.Length,
        quantity switch
        {
            _ when IsOfJeans => JeansEquation.TableTolerance,
            RadialQuantity.Density or RadialQuantity.EnclosedMass when region.Window is not null => 1e-8,
            RadialQuantity.Density or RadialQuantity.EnclosedMass => region.Density.Profile->Tolerance,
            _ => region.Galaxy.Tolerance,
        },
        IsLogarithmic: quantity == RadialQuantity.Density,
        Ceiling: quantity == RadialQuantity.EnclosedMass ? region.TotalMass : double.PositiveInfinity);

    private readonly bool IsOfJeans =>
        quantity is RadialQuantity.RadialDispersion or RadialQuantity.InternalEnergy or RadialQuantity.Temperature;

    private readonly ModelUnits Units => region.Galaxy.Units;

    /// <summary>Refuses a quantity of a gas for a component that cannot be one.</summary>
    public readonly Refusal? Check() => quantity switch
    {
        RadialQuantity.Temperature when Units.G != Gravity.G =>
            Refusal.Statement("galaxy", "has its own G, so its speeds have no unit and its gas has no temperature"),
        RadialQuantity.InternalEnergy or RadialQuantity.Temperature => IdealGas.Check(region),
        _ => null,
    };

    /// <summary>A radius that is negative or not finite gives NaN.</summary>
    public readonly double Exactly(double radius)
    {
        if (radius is not (>= 0 and < double.PositiveInfinity))
        {
            return double.NaN;
        }

        double u = region.Galaxy.LogRadius(radius), length = Units.Length;
        double value = quantity switch
        {
            RadialQuantity.Density => Portable.Exp(LogDensity(radius)) * Units.Mass / (length * length * length),
            RadialQuantity.EnclosedMass => region.Density.EnclosedMass(u) * Units.Mass,
            RadialQuantity.Potential when !region.Galaxy.HasLimit => double.NegativeInfinity,
            RadialQuantity.Potential => -region.Galaxy.RelativePotential(u) * Units.Energy,
            RadialQuantity.CircularVelocity => Math.Sqrt(region.Galaxy.CircularSpeedSquared(u) * Units.Energy),
            _ => FromVariance(jeans.Model.RadialVariance(u) * Units.Energy),
        };
        return radius > 0 ? value : LimitAtCentre(value, Exactly(1e10 * GalaxyModel.Centre * length));
    }

    public double Tabulate(double radius) => quantity switch
    {
        RadialQuantity.Density => LogDensity(radius) + Portable.Log(Units.Mass) - (3 * Portable.Log(Units.Length)),
        _ when IsOfJeans => FromVariance(jeans.At(region.Galaxy.LogRadius(radius)) * Units.Energy),
        _ => Exactly(radius),
    };

    /// <summary>A quantity that still changes at the centre goes to 0 or to infinity.</summary>
    private static double LimitAtCentre(double nearest, double farther) =>
        nearest / farther is var ratio && ratio > 1.01 ? nearest * double.PositiveInfinity : ratio < 0.99 ? 0 : nearest;

    private readonly double FromVariance(double variance) => quantity switch
    {
        RadialQuantity.RadialDispersion => Math.Sqrt(variance),
        RadialQuantity.InternalEnergy => IdealGas.InternalEnergy(variance),
        _ => IdealGas.Temperature(IdealGas.InternalEnergy(variance)),
    };

    private readonly double LogDensity(double radius)
    {
        ref ComponentDensity density = ref region.Density;
        double own = radius / Units.Length / density.LengthPerUnit;
        return own < density.Profile->Minimum || own > density.Profile->Maximum
            ? double.NegativeInfinity
            : density.LogDensityWithin(region.Galaxy.LogRadius(radius));
    }
}

/// <summary>An isotropic component's f at energies v²/2 + Φ, in the caller's units.</summary>
/// <param name="galaxy">Its galaxy.</param>
/// <param name="inversion">Its inversion, which stays where it is.</param>
/// <param name="typicalRadius">Of its mass, in the galaxy's units.</param>
internal readonly unsafe struct DistributionQuantity(GalaxyModel galaxy, Inversion* inversion, double typicalRadius)
    : ITabulated
{
    /// <summary>
    /// The inversion's own cubics join only once differentiably, so a tighter table would gain nothing.
    /// </summary>
    private const double Tolerance = 1e-4;

    /// <summary>The table lies mostly on the side of loosely bound energies.</summary>
    public TableForm Form { get; } = new(
        -galaxy.RelativePotential(Portable.Log(typicalRadius)) * galaxy.Units.Energy / (1 << 12), Tolerance,
        IsLogarithmic: true);

    private double Unit => galaxy.Units.Mass / Portable.Power(galaxy.Units.Length * Math.Sqrt(galaxy.Units.Energy), 3);

    public static Refusal? Check(in SampledRegion region) =>
        !region.Model.Orbits.IsIsotropic
            ? Refusal.Of("component", "isotropic to have a distribution function of the energy alone")
        : !region.Galaxy.HasLimit
            ? Refusal.Statement("galaxy", "has a potential with no limit at infinity, so its energies have no zero")
        : null;

    public double Exactly(double energy)
    {
        (double factor, double exponent) = inversion->At(-energy / galaxy.Units.Energy, galaxy);
        return factor * Portable.Exp(exponent) * Unit;
    }

    public double Tabulate(double energy)
    {
        (double factor, double exponent) = inversion->At(-energy / galaxy.Units.Energy, galaxy);
        return Portable.LogOfAny(factor * Unit) + exponent;
    }
}
