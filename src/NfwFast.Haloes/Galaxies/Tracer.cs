namespace NfwFast.Haloes;

/// <summary>A density whose velocities are wanted, with the anisotropy of its orbits.</summary>
internal readonly record struct Tracer(ComponentDensity Density, Orbits Orbits)
{
    /// <summary>No 32-bit draw has a smaller fraction of the mass on either side.</summary>
    public const double RarestFraction = 1.0 / (1L << 33);

    /// <summary>No particle lies within this radius.</summary>
    public double InnermostRadius => Density.RadiusOfFraction(RarestFraction, isOutside: false);

    /// <summary>No particle lies beyond this radius, but for its rounding to a float.</summary>
    public double OutermostRadius => Density.RadiusOfFraction(RarestFraction, isOutside: true);

    /// <summary>The logarithm of the augmented density, which is a function of Ψ alone, at u = ln r.</summary>
    public double LogAugmentedDensity(double u) => Density.LogDensity(u) + Orbits.LogAugmentation(u);
}
