namespace NfwFast.Haloes;

/// <summary>
/// A <see cref="Galaxy"/> over memory that C can allocate too. It computes in its own units, where G = 1, and u is the
/// logarithm of the radius.
/// </summary>
/// <param name="components">They stay where they are for as long as the model lives.</param>
/// <param name="count">Of the components.</param>
/// <param name="blackHole">The central point mass.</param>
/// <param name="units">Of its masses and lengths.</param>
internal readonly unsafe struct GalaxyModel(ComponentModel* components, int count, double blackHole, ModelUnits units)
    : ISphericalPotential
{
    public const int MostComponents = 1000;

    /// <summary>Every quantity has reached its central value, or its central power law, at this radius.</summary>
    private const double Centre = 1e-90;

    /// <summary>Msun and kpc.</summary>
    public static ModelUnits PlainUnits => new(1, 1);

    public int Count => count;

    public double BlackHole => blackHole;

    public ModelUnits Units => units;

    public ref ComponentModel this[int component] => ref components[component];

    /// <summary>That of all its components and its black hole, in Msun.</summary>
    public double TotalMass
    {
        get
        {
            double mass = 0;
            for (int i = 0; i < count; i++)
            {
                mass += components[i].Density.TotalMass * units.Mass;
            }

            return mass + (blackHole * units.Mass);
        }
    }

    public static Refusal? Check(long count, double blackHole) =>
        Refusal.Outside(count, 1, MostComponents, "components", "from 1 to 1000 in number")
        ?? Refusal.Outside(blackHole, 0, 1e30, nameof(blackHole), "from 0 to 1e30 Msun");

    /// <summary>Describes a component in <see cref="PlainUnits"/>.</summary>
    public static Refusal? Describe(ref ComponentModel made, ProfileModel* profile, in ComponentParameters given)
    {
        Refusal? refusal = given.FindTotalMass(profile, out double totalMass);
        if (refusal is null)
        {
            var orbits = new Orbits(given.Anisotropy, 1 / given.AnisotropyRadius);
            made.Describe(new(profile, totalMass, given.KpcPerUnit), orbits, given.Rotation);
        }

        return refusal;
    }

    /// <summary>A galaxy of the same proportions, which shares this one's tables.</summary>
    public GalaxyModel InUnits(ModelUnits other) => new(components, count, blackHole, other);

    /// <summary>In kpc. The margin covers the rounding of floats.</summary>
    public double MaximumRadius(int component) =>
        this[component].Tracer.OutermostRadius * units.Length * (1 + 2e-6);

    /// <summary>Refuses outputs that cannot hold a component's particles.</summary>
    public Refusal? CheckOutputs(int component, in VectorLayout positions, in VectorLayout velocities)
    {
        double innermost = Portable.LogOfAny(this[component].Tracer.InnermostRadius);
        return positions.CheckExtent(MaximumRadius(component), nameof(positions))
            ?? (velocities.IsSingle
                ? velocities.CheckExtent(Math.Sqrt(2 * RelativePotential(innermost) * units.Energy), nameof(velocities))
                : null);
    }

    public double Mass(double u)
    {
        double mass = blackHole;
        for (int i = 0; i < count; i++)
        {
            mass += components[i].Density.EnclosedMass(u);
        }

        return mass;
    }

    public double CircularSpeedSquared(double u) => Mass(u) * Portable.Exp(-u);

    public double RelativePotential(double u)
    {
        double potential = blackHole * Portable.Exp(-u);
        for (int i = 0; i < count; i++)
        {
            potential += components[i].Potential.At(u);
        }

        return potential;
    }

    /// <summary>In kpc, Msun and km/s. A radius that is negative or not finite gives NaN.</summary>
    public double Evaluate(int component, RadialQuantity quantity, double radius)
    {
        if (radius is not (>= 0 and < double.PositiveInfinity))
        {
            return double.NaN;
        }

        Tracer tracer = this[component].Tracer;
        ComponentDensity density = tracer.Density;
        (double mass, double length) = units;
        double u = Portable.LogOfAny(Math.Clamp(radius / length, Centre, 1e300));
        double value = quantity switch
        {
            RadialQuantity.Density when radius / length / density.LengthPerUnit is var own
                && (own < density.Profile->Minimum || own > density.Profile->Maximum) => 0,
            RadialQuantity.Density => Portable.Exp(density.LogDensityWithin(u)) * mass / (length * length * length),
            RadialQuantity.EnclosedMass => density.EnclosedMass(u) * mass,
            RadialQuantity.Potential => -RelativePotential(u) * units.Energy,
            RadialQuantity.CircularVelocity => Math.Sqrt(CircularSpeedSquared(u) * units.Energy),
            _ => Math.Sqrt(JeansEquation.RadialVariance(tracer, this, u) * units.Energy),
        };
        return radius > 0 ? value : LimitAtCentre(value, Evaluate(component, quantity, 1e10 * Centre * length));
    }

    /// <summary>A quantity that still changes at the <see cref="Centre"/> goes to 0 or to infinity.</summary>
    private static double LimitAtCentre(double nearest, double farther) =>
        nearest / farther is var ratio && ratio > 1.01 ? nearest * double.PositiveInfinity : ratio < 0.99 ? 0 : nearest;
}
