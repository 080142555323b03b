namespace NfwFast.Haloes;

/// <summary>
/// A cusp with ρ = ρ(1)·r^ε·e^(−(r − 1)/rd) beyond its virial radius, where ε keeps the slope continuous
/// (Kazantzidis, Magorrian and Moore 2004). G, the virial mass and the virial radius are 1.
/// </summary>
internal readonly struct TaperedNfw : ISphere, IInvertible
{
    private const int InnerNodes = Nodes.Count * 5 / 8, OuterNodes = Nodes.Count - InnerNodes;

    /// <summary>
    /// The nodes end where the taper has fallen by e⁻⁹⁰: 2⁻⁵³ for the rarest radius, again for its rarest speed, and a
    /// margin.
    /// </summary>
    private const double Depth = 90;

    private readonly double taper, exponent, edgeDensity, edgePotential;
    private readonly CentralMasses centre;

    [MethodImpl(Jit.Loop)]
    public TaperedNfw(Cusp core, double taper, CentralMasses centre, Orbits orbits)
    {
        (Core, this.taper, this.centre, Orbits) = (core, taper, centre, orbits);
        exponent = (1 / taper) + core.At(1).Slope;
        edgeDensity = core.Density(1);
        TailMass = Beyond(1, 2);
        edgePotential = Beyond(1, 1);
    }

    /// <summary>The part within the virial radius.</summary>
    public Cusp Core { get; }

    public Orbits Orbits { get; }

    public bool IsPlain => Core.IsNfw && Orbits.IsIsotropic && centre is { BlackHole: 0, BulgeMass: 0 };

    /// <summary>The mass beyond the virial radius.</summary>
    public double TailMass { get; }

    public double TotalMass => 1 + TailMass;

    /// <summary>The logit of the fraction of the mass that lies within the virial radius.</summary>
    public double EdgeLogit => -Portable.Log(TailMass);

    double IInvertible.Total => TotalMass;

    double IInvertible.DensityAt(double x) => MassPerRadius(x);

    double IInvertible.QuantileAt(double logit) => RadiusAt(logit);

    public Shell At(double radius) => centre.AddTo(OwnAt(radius), radius);

    /// <summary>
    /// Evenly spaced in √|ln r|, which crowds them round the virial radius, where f(E) starts a square root.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public double Node(int node)
    {
        if (node < InnerNodes)
        {
            double inwards = 1 - (node / (InnerNodes - 1.0));
            return Portable.Exp(inwards * inwards * Portable.Log(Core.Innermost));
        }

        double outwards = (node - InnerNodes) / (OuterNodes - 1.0);
        double outermost = 1 + Math.Sqrt(2 * Depth * taper) + (Depth * taper);
        return Math.BitIncrement(Portable.Exp(outwards * outwards * Portable.Log(outermost)));
    }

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

    /// <summary>dM/dr, from the virial radius outwards.</summary>
    [MethodImpl(Jit.Loop)]
    public double MassPerRadius(double radius) =>
        4 * Math.PI * radius * radius * (radius < 1 ? Core.Density(radius) : OuterDensity(radius));

    /// <summary>
    /// The Jeans equation, σr² = ∫ ρ·M/r² dr/ρ with the augmented density, on Gauss–Legendre panels that meet at the
    /// virial radius.
    /// </summary>
    public double Variance(double radius)
    {
        double here = Orbits.Augment(At(radius), radius).Density, sum = 0;
        for (double low = radius, high, part = 1; low <= 1 || part > 1e-17 * sum; low = high, sum += part)
        {
            high = low < 1 ? Math.Min(2 * low, 1) : low + Math.Min(low, 2 * taper);
            part = 0;
            for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
            {
                double r = low + ((high - low) * GaussLegendre.Nodes[i]);
                Shell shell = Orbits.Augment(At(r), r);
                double pull = (shell.Mass + shell.OtherMass) / (r * r);
                part += GaussLegendre.Weights[i] * (high - low) * (shell.Density / here) * pull;
            }
        }

        return sum;
    }

    [MethodImpl(Jit.Loop)]
    private Shell OwnAt(double radius)
    {
        if (radius > 1)
        {
            double mass = TotalMass - Beyond(radius, 2);
            double outerPotential = (mass / radius) + Beyond(radius, 1);
            return new(OuterDensity(radius), exponent - (radius / taper), -radius / taper, mass, outerPotential);
        }

        Shell inner = Core.At(radius);
        return inner with { Potential = inner.Potential + edgePotential };
    }

    private double OuterDensity(double radius) =>
        edgeDensity * Portable.Exp((exponent * Portable.Log(radius)) - ((radius - 1) / taper));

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
