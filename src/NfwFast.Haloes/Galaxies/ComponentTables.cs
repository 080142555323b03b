namespace NfwFast.Haloes;

/// <summary>
/// What a component's velocities are drawn from, as a block of memory that need not be cleared. It takes about 500 KB.
/// </summary>
internal unsafe struct ComponentTables
{
    /// <summary>
    /// A component is refused if a negative F would take away more of its mass than this. Einasto's profile with
    /// radial orbits, for one, fails only at a centre that next to no particle reaches.
    /// </summary>
    private const double MostClipped = 1e-5;

    /// <summary>Less than this is the noise of rounding, and would touch none of 2³² particles.</summary>
    private const double LeastClipped = 1e-10;

    public SpeedGrid Speeds;
    public PitchAngles Pitches;
    private Inversion f;
    private bool isSpanned;

    public readonly double ClippedFraction => Speeds.Clipped < LeastClipped ? 0 : Speeds.Clipped;

    /// <summary>Where F is negative, in kpc; NaN if it is nowhere.</summary>
    public double ClippedRadius { readonly get; private set; }

    /// <summary>Inverts a component, unless it has no equilibrium.</summary>
    public Refusal? Fill(in GalaxyModel galaxy, int component)
    {
        const string Subject = "component";
        Tracer tracer = galaxy[component].Tracer;
        if ((CheckRange(galaxy, tracer) ?? CheckEdges(galaxy, tracer)) is { } unfit)
        {
            return unfit;
        }

        fixed (ComponentTables* tables = &this)
        {
            Driver.Run(new SetUp(tables, galaxy, component), 1, Execution.Serial);
        }

        if (!isSpanned || double.IsNaN(Speeds.Clipped))
        {
            return Refusal.Of(Subject, "smooth, with no gap or step in its density, to have an equilibrium");
        }

        double u = f.LogRadii[Speeds.MostNegative];
        ClippedRadius = ClippedFraction > 0 ? Portable.Exp(u) * galaxy.Units.Length : double.NaN;
        if (tracer.Orbits.Beta != 0)
        {
            Pitches.Fill(tracer.Orbits);
        }

        return ClippedFraction > MostClipped
            ? Refusal.AtRadius(Subject, Remedy(galaxy, tracer, u), ClippedRadius)
            : null;
    }

    public static Refusal? CheckIsotropy(in Tracer tracer) => tracer.Orbits.IsIsotropic
        ? null
        : Refusal.Of("component", "isotropic to have a distribution function of the energy alone");

    /// <summary>f in Msun/(kpc·km/s)³, at an energy v²/2 + Φ in (km/s)².</summary>
    public readonly double DistributionFunction(in GalaxyModel galaxy, double energy)
    {
        double action = galaxy.Units.Length * Math.Sqrt(galaxy.Units.Energy);
        return f.At(-energy / galaxy.Units.Energy, galaxy) * galaxy.Units.Mass / (action * action * action);
    }

    /// <summary>The squares of its radii and its speeds must be floats.</summary>
    private static Refusal? CheckRange(in GalaxyModel galaxy, in Tracer tracer)
    {
        const string Rule = "from 1e-30 to 1e30 kpc for all its particles (give it a cut-off, or a shallower cusp)";
        double least = tracer.InnermostRadius;
        double most = tracer.OutermostRadius, unit = galaxy.Units.Length;
        return Refusal.Outside(least * Math.Min(unit, 1), 1e-30, 1e30, "radii", Rule)
            ?? Refusal.Outside(most * Math.Max(unit, 1), 1e-30, 1e30, "radii", Rule)
            ?? tracer.Density.Profile->Check(new((long)QuantileMethod.Table32, IntoSingles: true));
    }

    /// <summary>
    /// Velocities are those of the profile without its edges. An edge matters if particles would then carry over 2% of
    /// the mass across it, or if its missing pressure is 0.1% of the virial theorem's terms.
    /// </summary>
    private static Refusal? CheckEdges(in GalaxyModel galaxy, in Tracer tracer)
    {
        const string Outer =
            "free of a sharp outer edge, which has no equilibrium (give a cut-off radius in its place)";
        const string Inner = "free of a central hole, which has no equilibrium (leave out the inner radius)";
        ComponentDensity density = tracer.Density;
        ReadOnlySpan<(double, double)> edges = [(density.InnerEdge, -1), (density.OuterEdge, 1)];
        foreach ((double u, double outwards) in edges)
        {
            if (double.IsInfinity(u))
            {
                continue;
            }

            double fractionInEFold = 4 * Math.PI * Portable.Exp(density.LogDensity(u) + (3 * u)) / density.TotalMass;
            double fall = density.LogDensity(u) - density.LogDensity(u + outwards) - (3 * outwards);
            double pressure = fractionInEFold * JeansEquation.RadialVariance(tracer, galaxy, u);
            bool matters = fractionInEFold > 0.02 * Math.Max(fall, 1e-3)
                || pressure > 1e-3 * galaxy.CircularSpeedSquared(Portable.Log(density.HalfMassRadius));
            if (matters)
            {
                return Refusal.AtRadius(
                    "component", outwards > 0 ? Outer : Inner, Portable.Exp(u) * galaxy.Units.Length);
            }
        }

        return null;
    }

    private static string Remedy(in GalaxyModel galaxy, in Tracer tracer, double u)
    {
        const string Negative = "in equilibrium, but its distribution function goes negative (";
        ComponentDensity density = tracer.Density;
        double slope = (density.LogDensity(u - 0.01) - density.LogDensity(u + 0.01)) / 0.02, mass = galaxy.Mass(u);
        bool isCentral = slope < 2, isDominated = density.EnclosedMass(u) < 0.9 * mass;
        return tracer.Orbits.PerRadius * Portable.Exp(u) > 0.1 ? Negative + "try a larger anisotropy radius)"
            : isCentral && galaxy.BlackHole > 0.1 * mass
                ? Negative + "round a black hole, the inner slope must exceed the anisotropy by 0.5)"
            : isCentral && tracer.Orbits.Beta > 0 ? Negative + "try a lower anisotropy, or a steeper cusp)"
            : isCentral && isDominated
                ? Negative + "a core inside another component's cusp needs a steeper centre or a negative anisotropy)"
            : isCentral ? Negative + "try a steeper centre, a gentler knee, or a negative anisotropy)"
            : Negative + "try a gentler cut-off or knee, or a lower anisotropy)";
    }

    private readonly struct SetUp(ComponentTables* tables, GalaxyModel galaxy, int component) : IJob
    {
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            tables->isSpanned = tables->f.Invert<T, GalaxyModel>(galaxy[component].Tracer, galaxy);
            if (tables->isSpanned)
            {
                tables->Speeds.Fill<T>(tables->f, galaxy[component].Tracer);
            }
        }
    }
}
