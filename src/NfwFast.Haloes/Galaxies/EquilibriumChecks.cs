namespace NfwFast.Haloes;

/// <summary>The refusals of a region that has no equilibrium.</summary>
internal static unsafe class EquilibriumChecks
{
    private const string Subject = "component";

    /// <summary>Refuses to draw from an infinite mass.</summary>
    public static Refusal? FiniteMass(in SampledRegion region) =>
        region.Density.HasFiniteMass ? null : Refusal.Statement(
        Subject, "has an infinite mass, and this needs a finite one", Remedies.CutoffRadius | Remedies.Window);

    public static Refusal? BeforeInversion(in SampledRegion region, in RadialRange range) =>
        Floats(region, range) ?? Edges(region.Galaxy, region.Model.Tracer);

    /// <summary>Refuses a distribution function that is negative for too much of the mass.</summary>
    /// <param name="region">Whose it is.</param>
    /// <param name="report">What was clipped.</param>
    /// <param name="working">Orbits that differ in one parameter and have an equilibrium, if any do.</param>
    public static Refusal Negative(in SampledRegion region, in EquilibriumReport report, Orbits? working)
    {
        const string Negative = "has no equilibrium: its distribution function goes negative (for {fraction} of its "
            + "mass); it fails at radius {radius}. ";
        const string None = Negative + "No lower anisotropy cures it. ";
        GalaxyModel galaxy = region.Galaxy;
        (ComponentDensity density, Orbits given) = region.Model.Tracer;
        double u = galaxy.LogRadius(report.ClippedRadius);
        bool isCentral = (density.LogDensity(u - 0.01) - density.LogDensity(u + 0.01)) / 0.02 < 2;
        bool isNearBlackHole = galaxy.BlackHole > 0.1 * galaxy.CircularSpeedSquared(u) * Portable.Exp(u);
        (string statement, double hint) = working switch
        {
            _ when density.Profile->Density.Source == DensitySource.Table
                && density.Profile->Density.Table.IsTooNoisy =>
                (Negative + "The likely cause is noise in its table near there. Use wider bins", double.NaN),
            { } orbits when orbits.Beta == given.Beta =>
                (Negative + "An anisotropy radius of {hint} works", galaxy.Units.Length / orbits.PerRadius),
            { } orbits => (Negative + "An anisotropy of {hint} works", orbits.Beta),
            _ when isCentral && isNearBlackHole =>
                (None + "Round a black hole, the inner slope must exceed the anisotropy by 0.5", double.NaN),
            _ when isCentral => (None + "It needs a steeper centre or a gentler knee", double.NaN),
            _ => (None + "It needs a density that falls more gently there", double.NaN),
        };
        bool hasDefaultLimit = region.Model.MaxClippedFraction == ComponentParameters.DefaultMaxClippedFraction;
        Remedies remedies = working is null && hasDefaultLimit ? Remedies.MaxClippedFraction : Remedies.None;
        return Refusal.Statement(Subject, statement, remedies, report.ClippedRadius)
            with
        { Fraction = (float)report.ClippedFraction, Hint = hint };
    }

    /// <summary>Its radii and its speeds must be floats, and so must their squares.</summary>
    private static Refusal? Floats(in SampledRegion region, in RadialRange range)
    {
        const string Far = "has particles beyond radius 1e30, which floats cannot hold";
        const string Near = "has particles within radius 1e-30, which floats cannot hold. Use a shallower cusp";
        const string Fast = "has a mass over its radius that floats cannot hold. Use units that are nearer to its size";
        double unit = region.Galaxy.Units.Length;
        Remedies remedies = region.Model.Density.Profile->Density.Parameters.Lacking(Remedies.CutoffRadius)
            | (region.Window is null ? Remedies.Window : Remedies.None);
        double potential = region.Galaxy.RelativePotential(Portable.LogOfAny(range.Innermost));
        return !(range.Outermost * Math.Max(unit, 1) <= 1e30) ? Refusal.Statement(Subject, Far, remedies)
            : !(range.Innermost * Math.Min(unit, 1) >= 1e-30) ? Refusal.Statement(Subject, Near)
            : potential is not (> 1e-70 and < 1e70) ? Refusal.Statement(Subject, Fast)
            : null;
    }

    /// <summary>
    /// Velocities are those of the profile without its edges. An edge matters if particles would then carry over 2% of
    /// the mass across it, or if its missing pressure is 0.1% of the virial theorem's terms.
    /// </summary>
    private static Refusal? Edges(in GalaxyModel galaxy, in Tracer tracer)
    {
        const string Outer = "has no equilibrium, since its density ends at a sharp outer edge, at radius {radius}";
        const string Inner = "has no equilibrium, since its density has a central hole, of radius {radius}";
        ComponentDensity density = tracer.Density;
        double logTypical = Portable.Log(density.TypicalRadius);
        double mass = density.HasFiniteMass ? density.TotalMass : density.EnclosedMass(logTypical + Portable.Ln10);
        ReadOnlySpan<(double, double)> edges = [(density.InnerEdge, -1), (density.OuterEdge, 1)];
        foreach ((double u, double outwards) in edges)
        {
            if (double.IsInfinity(u))
            {
                continue;
            }

            double fractionInEFold = 4 * Math.PI * Portable.Exp(density.LogDensity(u) + (3 * u)) / mass;
            double fall = density.LogDensity(u) - density.LogDensity(u + outwards) - (3 * outwards);
            double pressure = fractionInEFold * new TracerInGalaxy(tracer, galaxy).RadialVariance(u);
            if (fractionInEFold > 0.02 * Math.Max(fall, 1e-3)
                || pressure > 1e-3 * galaxy.CircularSpeedSquared(logTypical))
            {
                return Refusal.Statement(
                    Subject, outwards > 0 ? Outer : Inner, outwards > 0 ? density.Profile->Density.InPlaceOfEdge : 0,
                    Portable.Exp(u) * galaxy.Units.Length);
            }
        }

        return null;
    }
}
