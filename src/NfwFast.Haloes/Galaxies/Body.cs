namespace NfwFast.Haloes;

/// <summary>
/// One component's mass, in its galaxy's units, where G = 1. Throughout, u is the logarithm of the radius.
/// </summary>
internal unsafe struct Body
{
    /// <summary>The distance in u over which the slope at a sharp edge is measured.</summary>
    private const double EdgeStep = 1e-3;

    /// <summary>It stays where it is for as long as the body lives.</summary>
    public ProfileModel* Profile;

    public double TotalMass, Rotation;
    public Orbits Orbits;

    /// <summary>The galaxy's unit of length in one unit of the profile's radii.</summary>
    public double LengthPerUnit;

    /// <summary>The u of the sharp edges, which may be infinite.</summary>
    public double InnerEdge, OuterEdge;

    private double logScale, logDensityUnit;

    /// <summary>For each panel, the integral of dM/x beyond its end, over the whole mass.</summary>
    private fixed double depths[MassPanels.Capacity];

    public readonly double HalfMassRadius => RadiusOfShare(0.5, isOutside: false);

    public void Describe(ProfileModel* profile, double totalMass, double lengthPerUnit)
    {
        Profile = profile;
        (TotalMass, LengthPerUnit, Orbits, Rotation) = (totalMass, lengthPerUnit, default, 0);
        logScale = Portable.Log(profile->Density.Parameters.ScaleRadius * lengthPerUnit);
        logDensityUnit = Portable.Log(totalMass / (4 * Math.PI)) - profile->Panels.LogTotal;
        InnerEdge = Portable.LogOfAny(profile->Minimum * lengthPerUnit);
        OuterEdge = Portable.LogOfAny(profile->Maximum * lengthPerUnit);

        ReadOnlySpan<Panel> panels = profile->Panels.Panels;
        double depth = DepthOfOuterTail(panels[^1].End);
        for (int i = panels.Length - 1; i >= 0; i--)
        {
            depths[i] = depth;
            depth += DepthWithin(panels[i], panels[i].Start);
        }
    }

    public readonly double RadiusOfShare(double share, bool isOutside) =>
        Profile->RadiusOfShare(share, isOutside) * LengthPerUnit;

    /// <summary>The share of the mass on each side of u.</summary>
    public readonly (double Inside, double Outside) Shares(double u)
    {
        (double inside, double outside) = Profile->Panels.Split(u - logScale);
        return (inside / Profile->Panels.Total, outside / Profile->Panels.Total);
    }

    /// <summary>ln ρ. Past a sharp edge it goes on as a power law, as the distribution function needs.</summary>
    public readonly double LogDensity(double u)
    {
        double within = Math.Clamp(u, InnerEdge + EdgeStep, OuterEdge - EdgeStep);
        double here = LogDensityWithin(within), inwards = u > within ? -EdgeStep : EdgeStep;
        return u == within || double.IsInfinity(here)
            ? here
            : here + ((u - within) * (LogDensityWithin(within + inwards) - here) / inwards);
    }

    /// <summary>ln ρ between the edges.</summary>
    public readonly double LogDensityWithin(double u) => Profile->LogRate(u - logScale) + logDensityUnit - (3 * u);

    /// <summary>Ψ = −Φ of its own mass.</summary>
    public readonly double Potential(double u) =>
        TotalMass * ((Shares(u).Inside * Portable.Exp(-u)) + (DepthBeyond(u - logScale) * Portable.Exp(-logScale)));

    /// <summary>The integral of dM/x beyond ln x, over the whole mass.</summary>
    private readonly double DepthBeyond(double logX)
    {
        ref readonly MassPanels masses = ref Profile->Panels;
        ReadOnlySpan<Panel> panels = masses.Panels;
        if (logX >= panels[^1].End)
        {
            return DepthOfOuterTail(logX);
        }

        int holder = masses.Holding(logX);
        double start = panels[holder].Start;
        double depth = depths[holder] + DepthWithin(panels[holder], Math.Max(logX, start));
        if (logX >= start || !masses.InnerTail.Exists)
        {
            return depth;
        }

        double power = masses.InnerTail.Slope - 1, span = start - logX;
        double atStart = Portable.Exp(masses.InnerTail.LogRate - masses.LogTotal - start);
        return depth + (atStart * (Math.Abs(power * span) < 1e-8 ? span : (1 - Portable.Exp(-power * span)) / power));
    }

    private readonly double DepthOfOuterTail(double logX) => Profile->Panels.OuterTail is { Exists: true } tail
        ? Portable.Exp(Profile->Panels.LogRate(logX + 1e-12) - Profile->Panels.LogTotal - logX) / (1 - tail.Slope)
        : 0;

    [MethodImpl(Jit.Loop)]
    private readonly double DepthWithin(in Panel panel, double from)
    {
        double sum = 0, width = panel.End - from;
        for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
        {
            double logX = from + (width * GaussLegendre.Nodes[i]), rate = panel.At(logX).Rate / Profile->Panels.Total;
            sum += rate > 0 ? GaussLegendre.Weights[i] * rate * Portable.Exp(-logX) : 0;
        }

        return sum * width;
    }
}
