namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>A model in units of its virial mass and radius. Equal proportions give equal tables.</summary>
internal readonly record struct Proportions
{
    /// <summary>A shorter taper is not worth trying: none below 0.02 has an equilibrium.</summary>
    private const double ShortestTaper = 1e-3;

    public Proportions(double mass, double virialRadius, double concentration, EquilibriumOptions.Values options)
    {
        (Concentration, InnerSlope) = (concentration, options.InnerSlope);
        Taper = Math.Max(options.Taper, ShortestTaper);
        TidalRadius = options.TidalRadius / virialRadius;
        BlackHole = options.BlackHole / mass;
        Bulge = new(options.BulgeMass / mass, options.BulgeRadius / virialRadius);
        Orbits = new(options.Anisotropy, virialRadius / options.AnisotropyRadius);
    }

    public double Concentration { get; }

    public double InnerSlope { get; }

    public double Taper { get; }

    public double TidalRadius { get; }

    public double BlackHole { get; }

    public Hernquist Bulge { get; }

    /// <summary>The halo's.</summary>
    public Orbits Orbits { get; }

    /// <summary>Whether the particles are the bulge's rather than the halo's.</summary>
    public bool IsOfBulge { get; init; }
}
