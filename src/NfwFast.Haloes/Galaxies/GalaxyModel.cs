namespace NfwFast.Haloes;

/// <summary>
/// A <see cref="Galaxy"/> over memory that C can allocate too. It computes in its own units, where G = 1, and u is the
/// logarithm of the radius.
/// </summary>
/// <param name="bodies">They stay where they are for as long as the model lives.</param>
/// <param name="count">Of the bodies.</param>
/// <param name="blackHole">The central point mass.</param>
/// <param name="units">Of its masses and lengths.</param>
internal readonly unsafe struct GalaxyModel(Body* bodies, int count, double blackHole, HaloScale units)
{
    /// <summary>No draw of 32 bits has a smaller share of the mass on either side.</summary>
    public const double RarestShare = 1.0 / (1L << 33);

    public const int MostComponents = 1000;

    /// <summary>Every quantity has reached its central value, or its central power law, at this radius.</summary>
    private const double Centre = 1e-90;

    /// <summary>Msun and kpc.</summary>
    public static HaloScale PlainUnits => new(1, 1);

    public int Count => count;

    public double BlackHole => blackHole;

    public HaloScale Units => units;

    public ref Body this[int component] => ref bodies[component];

    public static Refusal? Check(long components, double blackHole) =>
        Refusal.Outside(components, 1, MostComponents, nameof(components), "from 1 to 1000 in number")
        ?? Refusal.Outside(blackHole, 0, 1e30, nameof(blackHole), "from 0 to 1e30 Msun");

    /// <summary>Describes a body in <see cref="PlainUnits"/>.</summary>
    public static Refusal? Describe(ref Body body, ProfileModel* profile, in ComponentParameters given)
    {
        Refusal? refusal = given.Weigh(profile, out double totalMass);
        if (refusal is null)
        {
            body.Describe(profile, totalMass, given.KpcPerUnit);
            (body.Orbits, body.Rotation) = (new(given.Anisotropy, 1 / given.AnisotropyRadius), given.Rotation);
        }

        return refusal;
    }

    /// <summary>A galaxy of the same proportions, which shares this one's tables.</summary>
    public GalaxyModel InUnits(HaloScale other) => new(bodies, count, blackHole, other);

    /// <summary>In kpc. The margin covers the rounding of floats.</summary>
    public double MaximumRadius(int component) =>
        this[component].RadiusOfShare(RarestShare, isOutside: true) * units.VirialRadius * (1 + 2e-6);

    /// <summary>Refuses outputs that cannot hold a component's particles.</summary>
    public Refusal? CheckOutputs(int component, in VectorLayout positions, in VectorLayout velocities)
    {
        double innermost = Portable.LogOfAny(this[component].RadiusOfShare(RarestShare, isOutside: false));
        return positions.CheckReach(MaximumRadius(component), nameof(positions))
            ?? (velocities.IsSingle
                ? velocities.CheckReach(Math.Sqrt(2 * Potential(innermost) * units.EnergyUnit), nameof(velocities))
                : null);
    }

    public double Mass(double u)
    {
        double mass = blackHole;
        for (int i = 0; i < count; i++)
        {
            mass += bodies[i].TotalMass * bodies[i].Shares(u).Inside;
        }

        return mass;
    }

    /// <summary>The square of the circular speed, which is −dΨ/du.</summary>
    public double Pull(double u) => Mass(u) * Portable.Exp(-u);

    /// <summary>Ψ = −Φ.</summary>
    public double Potential(double u)
    {
        double potential = blackHole * Portable.Exp(-u);
        for (int i = 0; i < count; i++)
        {
            potential += bodies[i].Potential(u);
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

        ref readonly Body body = ref this[component];
        (double mass, double length) = units;
        double u = Portable.LogOfAny(Math.Clamp(radius / length, Centre, 1e300));
        double value = quantity switch
        {
            RadialQuantity.Density when radius / length / body.LengthPerUnit is var own
                && (own < body.Profile->Minimum || own > body.Profile->Maximum) => 0,
            RadialQuantity.Density => Portable.Exp(body.LogDensityWithin(u)) * mass / (length * length * length),
            RadialQuantity.EnclosedMass => body.Shares(u).Inside * body.TotalMass * mass,
            RadialQuantity.Potential => -Potential(u) * units.EnergyUnit,
            RadialQuantity.CircularVelocity => Math.Sqrt(Pull(u) * units.EnergyUnit),
            _ => Math.Sqrt(RadialVariance(body, u) * units.EnergyUnit),
        };
        return radius > 0 ? value : LimitAtCentre(value, Evaluate(component, quantity, 1e10 * Centre * length));
    }

    /// <summary>σr² from the Jeans equation: the integral of the augmented density times the pull, over u.</summary>
    public double RadialVariance(in Body body, double u)
    {
        const double SteepSlope = 1e5, SlopeStep = 1e-7, FarthestU = 700;
        double logHere = LogAugmented(body, u), sum = 0;
        for (double low = u, width, part = 1; part > 1e-15 * sum && low < FarthestU; low += width)
        {
            double fall = (LogAugmented(body, low) - LogAugmented(body, low + SlopeStep)) / SlopeStep;
            if (!(fall < SteepSlope))
            {
                return low == u && double.IsFinite(fall) ? Pull(u) / fall : sum;
            }

            (width, part) = (Math.Min(1, 3 / Math.Abs(fall)), 0);
            for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
            {
                double at = low + (width * GaussLegendre.Nodes[i]);
                part += GaussLegendre.Weights[i] * width * Portable.Exp(LogAugmented(body, at) - logHere) * Pull(at);
            }

            sum += part;
        }

        return sum;
    }

    /// <summary>The logarithm of the augmented density, which is a function of Ψ alone.</summary>
    public static double LogAugmented(in Body body, double u) => body.LogDensity(u) + body.Orbits.LogAugmentation(u);

    /// <summary>A quantity that still changes at the <see cref="Centre"/> goes to 0 or to infinity.</summary>
    private static double LimitAtCentre(double nearest, double farther) =>
        nearest / farther is var ratio && ratio > 1.01 ? nearest * double.PositiveInfinity : ratio < 0.99 ? 0 : nearest;
}
