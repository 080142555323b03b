namespace NfwFast.Haloes;

/// <summary>What a <see cref="Galaxy"/> has besides its components.</summary>
public sealed record GalaxyOptions
{
    /// <summary>A central point mass.</summary>
    public double BlackHole { get; init; }

    /// <summary>
    /// G in the caller's own units, which then replace kpc, Msun and km/s throughout. The default is
    /// <see cref="Gravity.G"/>.
    /// </summary>
    public double GravitationalConstant { get; init; } = Gravity.G;

    /// <summary>It is added to the potential of the components and the black hole.</summary>
    public SphericalPotential? ExternalPotential { get; init; }

    /// <summary>It replaces the potential of the components, and goes with no black hole.</summary>
    public SphericalPotential? TotalPotential { get; init; }
}
