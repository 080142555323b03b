namespace NfwFast.Haloes;

/// <summary>
/// A <see cref="Galaxy"/> over memory that C can allocate too. It computes in its own units, where G = 1, and u is the
/// logarithm of the radius.
/// </summary>
/// <param name="components">They stay where they are for as long as the model lives, as any potential does.</param>
/// <param name="count">Of the components.</param>
/// <param name="options">Its black hole is in the model's units.</param>
/// <param name="units">Of its masses and lengths.</param>
internal readonly unsafe struct GalaxyModel(
    ComponentModel* components, int count, GalaxyParameters options, ModelUnits units) : ISphericalPotential
{
    public const int MostComponents = 1000;

    /// <summary>Every quantity has reached its central value, or its central power law, at this radius.</summary>
    public const double Centre = 1e-90;

    /// <summary>A galaxy whose own masses and lengths are the caller's.</summary>
    public GalaxyModel(ComponentModel* components, int count, GalaxyParameters options)
        : this(components, count, options, new(1, 1, options.GravitationalConstant))
    {
    }

    public double BlackHole => options.BlackHole;

    public ModelUnits Units { get; init; } = units;

    /// <summary>The mass of all the components and the black hole, in the caller's units.</summary>
    public double TotalMass
    {
        get
        {
            double mass = 0;
            for (int i = 0; i < count; i++)
            {
                mass += components[i].Density.TotalMass * Units.Mass;
            }

            return mass + (BlackHole * Units.Mass);
        }
    }

    /// <summary>Whether the potential has a limit at infinity. If not, Ψ is measured from a great distance.</summary>
    public bool HasLimit
    {
        get
        {
            bool hasLimit = true;
            for (int i = 0; i < Sources; i++)
            {
                hasLimit &= components[i].Potential.HasLimit;
            }

            return hasLimit;
        }
    }

    /// <summary>Of a table of its potential.</summary>
    public double Tolerance
    {
        get
        {
            double tolerance = options.Potential is null ? 0 : 1e-9;
            for (int i = 0; i < Sources; i++)
            {
                tolerance = Math.Max(tolerance, components[i].Density.Profile->Tolerance);
            }

            return tolerance;
        }
    }

    /// <summary>The number of the components that make the potential.</summary>
    private int Sources => options.TotalPotential is null ? count : 0;

    public ref ComponentModel this[int component] => ref components[component];

    public Refusal? Describe(int component, ProfileModel* profile, in ComponentParameters given)
    {
        Refusal? refusal = given.FindMass(profile, Units.G, out double mass);
        if (refusal is null)
        {
            var orbits = new Orbits(given.Anisotropy, 1 / given.AnisotropyRadius);
            this[component].Describe(
                new(profile, mass, given.KpcPerUnit), orbits, given.Rotation, given.MaxClippedFraction);
        }

        return refusal;
    }

    /// <summary>The u of a radius in the caller's units.</summary>
    public double LogRadius(double radius) => Portable.LogOfAny(Math.Clamp(radius / Units.Length, Centre, 1e300));

    /// <summary>Refuses an output that cannot hold the escape speed at a radius.</summary>
    public Refusal? CheckSpeeds(double radius, in VectorLayout velocities) => velocities.CheckExtent(
        Math.Sqrt(2 * RelativePotential(Portable.LogOfAny(radius)) * Units.Energy), nameof(velocities));

    public double CircularSpeedSquared(double u)
    {
        double mass = BlackHole;
        for (int i = 0; i < Sources; i++)
        {
            mass += components[i].Density.EnclosedMass(u);
        }

        double own = mass * Portable.Exp(-u);
        return options.Potential is null ? own : own + (options.Potential->CircularSpeedSquared(u) / Units.Energy);
    }

    public double RelativePotential(double u)
    {
        double own = BlackHole * Portable.Exp(-u);
        for (int i = 0; i < Sources; i++)
        {
            own += components[i].Potential.At(u);
        }

        return options.Potential is null ? own : own + (options.Potential->RelativePotential(u) / Units.Energy);
    }

    /// <summary>
    /// Φ in the caller's units. It is finite even if it has no limit, since an orbit needs only its changes.
    /// </summary>
    public double PotentialForOrbits(double radius) =>
        radius is >= 0 and < double.PositiveInfinity
            ? -RelativePotential(LogRadius(radius)) * Units.Energy
            : double.NaN;
}
