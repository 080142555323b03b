namespace NfwFast.Haloes;

/// <summary>
/// A profile with its normalisation, in a galaxy's units, where G = 1. Throughout, u is the logarithm of the radius.
/// </summary>
internal readonly unsafe struct ComponentDensity
{
    /// <summary>The distance in u over which the slope at a sharp edge is measured.</summary>
    private const double EdgeStep = 1e-3;

    /// <summary>It stays where it is for as long as the density lives.</summary>
    public readonly ProfileModel* Profile;

    /// <summary>Its total mass if that is finite, and otherwise the mass within the profile's panels.</summary>
    public readonly double PanelMass;

    /// <summary>The galaxy's unit of length in one unit of the profile's radii.</summary>
    public readonly double LengthPerUnit;

    /// <summary>The u of the scale radius, and of the sharp edges, which may be infinite.</summary>
    public readonly double LogScale, InnerEdge, OuterEdge;

    private readonly double logDensityUnit;

    public ComponentDensity(ProfileModel* profile, double panelMass, double lengthPerUnit)
    {
        Profile = profile;
        (PanelMass, LengthPerUnit) = (panelMass, lengthPerUnit);
        LogScale = Portable.Log(profile->Density.Parameters.ScaleRadius * lengthPerUnit);
        logDensityUnit = Portable.Log(panelMass / (4 * Math.PI)) - profile->Panels.LogTotal;
        InnerEdge = Portable.LogOfAny(profile->Minimum * lengthPerUnit);
        OuterEdge = Portable.LogOfAny(profile->Maximum * lengthPerUnit);
    }

    public bool HasFiniteMass => Profile->HasFiniteMass;

    public double TotalMass => HasFiniteMass ? PanelMass : double.PositiveInfinity;

    public double HalfMassRadius => HasFiniteMass ? TypicalRadius : double.PositiveInfinity;

    /// <summary>The half-mass radius, or the scale radius if the mass is infinite.</summary>
    public double TypicalRadius => Profile->TypicalRadius * LengthPerUnit;

    public double RadiusOfFraction(double fraction, bool isOutside) =>
        Profile->RadiusOfFraction(fraction, isOutside) * LengthPerUnit;

    /// <summary>The fraction of the mass on each side of u.</summary>
    public (double Inside, double Outside) MassFractions(double u)
    {
        (double inside, double outside) = Profile->Panels.Split(u - LogScale);
        return (inside / Profile->Panels.Total, outside / Profile->Panels.Total);
    }

    public double EnclosedMass(double u) => PanelMass * MassFractions(u).Inside;

    /// <summary>ln ρ. Past a sharp edge it goes on as a power law, as the distribution function needs.</summary>
    public double LogDensity(double u)
    {
        double within = Math.Clamp(u, InnerEdge + EdgeStep, OuterEdge - EdgeStep);
        double here = LogDensityWithin(within), inwards = u > within ? -EdgeStep : EdgeStep;
        return u == within || double.IsInfinity(here)
            ? here
            : here + ((u - within) * (LogDensityWithin(within + inwards) - here) / inwards);
    }

    /// <summary>ln ρ between the edges.</summary>
    public double LogDensityWithin(double u) => Profile->LogRate(u - LogScale) + logDensityUnit - (3 * u);
}
