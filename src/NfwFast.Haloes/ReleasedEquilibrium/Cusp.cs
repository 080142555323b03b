namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>
/// The halo within its virial radius, ρ ∝ x^(−γ)·(1 + x)^(γ−3) with x = c·r. G, the virial mass and the virial radius
/// are 1. For γ = 1 its integrals are elementary, and its quantile is the engine's.
/// </summary>
internal readonly struct Cusp
{
    private readonly double c, gamma, massOfC;
    private readonly IncompleteBeta mass;

    public Cusp(double concentration, double innerSlope)
    {
        (c, gamma) = (concentration, innerSlope);
        Nfw = new FixedShape(c, 1, 0, 1);
        mass = new(3 - gamma, 0);
        massOfC = IsNfw ? Nfw.Mass : mass.AtOdds(c);
    }

    public FixedShape Nfw { get; }

    public bool IsNfw => gamma == 1;

    /// <summary>The cusp has its inner slope well within this radius, which is 1 or the scale radius.</summary>
    public double Size => 1 / (1 + c);

    /// <summary>A radius that holds under a quarter of the rarest fraction of the mass, which is 2⁻⁵³.</summary>
    public double Innermost => (IsNfw ? 5e-9 : Portable.Power(2.5e-17, 1 / (3 - gamma))) / (1 + c);

    public double Density(double radius) => IsNfw
        ? c * c / (4 * Math.PI * massOfC * radius * (1 + (c * radius)) * (1 + (c * radius)))
        : c * c * c * Portable.Power(c * radius, -gamma) * Portable.Power(1 + (c * radius), gamma - 3)
            / (4 * Math.PI * massOfC);

    /// <summary>Its potential is that of the mass within the virial radius alone.</summary>
    [MethodImpl(Jit.Loop)]
    public Shell At(double radius)
    {
        double x = c * radius, within = IsNfw ? Portable.Mass(x) : mass.AtOdds(x);
        double relativePotential = IsNfw
            ? (x > 0 ? Portable.LogOfOnePlus(x) / x : 1) - (1 / (1 + c))
            : (x > 0 ? within / x : 0) + (OfShellsWithin(c) - OfShellsWithin(x));
        (double slope, double bend) = SlopeAt(radius);
        return new(Density(radius), slope, bend, within / massOfC, c * relativePotential / massOfC);
    }

    public (double Slope, double Bend) SlopeAt(double radius)
    {
        double x = c * radius;
        return (-(gamma + (3 * x)) / (1 + x), (gamma - 3) * x / ((1 + x) * (1 + x)));
    }

    /// <summary>The radius that holds a fraction of the virial mass.</summary>
    public double RadiusOf(double fraction) =>
        IsNfw ? Quantile.At<Scalar>(Nfw.At<Scalar>(0), fraction).Value : mass.OddsAt(fraction * massOfC) / c;

    /// <summary>The potential at the centre of the shells within x: the integral of x·ρ.</summary>
    private double OfShellsWithin(double x) => Portable.Power(x / (1 + x), 2 - gamma) / (2 - gamma);
}
