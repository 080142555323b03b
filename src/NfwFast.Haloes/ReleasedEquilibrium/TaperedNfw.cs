namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>
/// A cusp with ρ = ρ(1)·r^ε·e^(−(r − 1)/rd) beyond its virial radius, where ε keeps the slope continuous
/// (Kazantzidis, Magorrian and Moore 2004). G, the virial mass and the virial radius are 1.
/// </summary>
internal readonly struct TaperedNfw
{
    /// <summary>
    /// The nodes end where the taper has fallen by e⁻⁹⁰: 2⁻⁵³ for the rarest radius, again for its rarest speed, and a
    /// margin.
    /// </summary>
    private const double LastEFolds = 90;

    private readonly double taper, exponent, edgeDensity, edgePotential;

    [MethodImpl(Jit.Loop)]
    public TaperedNfw(Cusp core, double taper)
    {
        (Core, this.taper) = (core, taper);
        exponent = (1 / taper) + core.SlopeAt(1).Slope;
        edgeDensity = core.Density(1);
        TailMass = Beyond(1, 2);
        edgePotential = Beyond(1, 1);
    }

    /// <summary>The part within the virial radius.</summary>
    public Cusp Core { get; }

    /// <summary>The mass beyond the virial radius.</summary>
    public double TailMass { get; }

    public double TotalMass => 1 + TailMass;

    /// <summary>The logit of the fraction of the mass that lies within the virial radius.</summary>
    public double EdgeLogit => -Portable.Log(TailMass);

    /// <summary>The nodes crowd round the virial radius, where f(E) starts a square root.</summary>
    public NodeSpacing Spacing => new(Core.Innermost, 1, 1 + Math.Sqrt(2 * LastEFolds * taper) + (LastEFolds * taper));

    [MethodImpl(Jit.Loop)]
    public Shell At(double radius)
    {
        if (radius > 1)
        {
            (double slope, double bend) = SlopeAt(radius);
            double mass = TotalMass - Beyond(radius, 2);
            return new(Density(radius), slope, bend, mass, (mass / radius) + Beyond(radius, 1));
        }

        Shell inner = Core.At(radius);
        return inner with { Potential = inner.Potential + edgePotential };
    }

    [MethodImpl(Jit.Loop)]
    public double Density(double radius) => radius < 1
        ? Core.Density(radius)
        : edgeDensity * Portable.Exp((exponent * Portable.Log(radius)) - ((radius - 1) / taper));

    public (double Slope, double Bend) SlopeAt(double radius) =>
        radius > 1 ? (exponent - (radius / taper), -radius / taper) : Core.SlopeAt(radius);

    /// <summary>The rate of the density's exponential decay, just outside a radius.</summary>
    public double DecayRate(double radius) => radius < 1 ? 0 : 1 / taper;

    [MethodImpl(Jit.Loop)]
    public double RadiusAt(double logit)
    {
        double inside = TotalMass / (1 + Portable.Exp(-logit));
        if (inside <= 1)
        {
            return Core.RadiusOf(inside);
        }

        // Newton's method on the logarithm of the mass outside, which is nearly straight.
        double target = TotalMass / (1 + Portable.Exp(logit)), radius = 1;
        for (double step = 1; Math.Abs(step) > 1e-9 * radius;)
        {
            double outside = Beyond(radius, 2);
            step = Portable.Log(outside / target) * outside / MassPerRadius(radius);
            radius += Math.Min(step, radius * Math.Sqrt(taper));
        }

        return radius;
    }

    public double MassPerRadius(double radius) => Shell.MassPerRadius(radius, Density(radius));

    /// <summary>
    /// The integral of 4π·ρ·r^power from a radius in the taper to ∞: an incomplete gamma function, by Legendre's
    /// continued fraction.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private double Beyond(double radius, int power)
    {
        double a = exponent + power + 1, x = radius / taper, rest = 0;
        for (double k = Math.Floor(20 + (100 / x) + (2 / Math.Sqrt(taper))); k > 0; k--)
        {
            rest = k * (k - a) / (x + (2 * k) + 1 - a - rest);
        }

        return MassPerRadius(radius) * (power == 2 ? radius : 1) / (x + 1 - a - rest);
    }
}
