namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>
/// A <see cref="TaperedNfw"/> whose density is multiplied by e^(−r/rt). Its integrals have no closed form, so they are
/// kept at knots, which are near enough for one Gauss–Legendre rule to be exact to rounding between them.
/// </summary>
internal readonly struct StrippedNfw
{
    /// <summary>In tidal radii. The profile ends where about e⁻¹¹⁰ is left, as the taper's nodes do.</summary>
    private const double OuterTidalRadii = 110;

    private readonly TaperedNfw whole;
    private readonly double tidalRadius;
    private readonly Knots knots;
    private readonly int last;

    [MethodImpl(Jit.Loop)]
    public StrippedNfw(in TaperedNfw whole, double tidalRadius)
    {
        (this.whole, this.tidalRadius) = (whole, tidalRadius);
        double size = 1 / ((1 / whole.Core.Size) + (1 / tidalRadius));
        Spacing = new(
            whole.Spacing.Innermost * size / whole.Core.Size,
            Math.Min(1, 10 * tidalRadius),
            Math.Min(whole.Spacing.Outermost, OuterTidalRadii * tidalRadius));

        knots[0].Radius = 1e-16 * size;
        knots[0].Inside = FromCentre(knots[0].Radius).Mass;
        for (; knots[last].Radius < Spacing.Outermost; last++)
        {
            double low = knots[last].Radius, high = low + Math.Min(3 * low, 12 / DecayRate(low));
            knots[last + 1].Radius = low < 1 ? Math.Min(high, 1) : high;
            knots[last].Ahead = Between(low, knots[last + 1].Radius);
            knots[last + 1].Inside = knots[last].Inside + knots[last].Ahead.Mass;
        }

        for (int knot = last - 1; knot >= 0; knot--)
        {
            knots[knot].Ahead += knots[knot + 1].Ahead;
        }
    }

    public NodeSpacing Spacing { get; }

    public double TotalMass => knots[last].Inside;

    public double Density(double radius) => whole.Density(radius) * Portable.Exp(-radius / tidalRadius);

    public double DecayRate(double radius) => whole.DecayRate(radius) + (1 / tidalRadius);

    [MethodImpl(Jit.Loop)]
    public Shell At(double radius)
    {
        int knot = last;
        while (knot > 0 && knots[knot].Radius > radius)
        {
            knot--;
        }

        Knot from = knots[knot];
        double mass, outerPotential;
        if (radius < from.Radius)
        {
            Layer inner = FromCentre(radius);
            (mass, outerPotential) =
                (inner.Mass, from.Ahead.Potential + FromCentre(from.Radius).Potential - inner.Potential);
        }
        else
        {
            Layer passed = knot < last ? Between(from.Radius, radius) : default;
            (mass, outerPotential) = (from.Inside + passed.Mass, from.Ahead.Potential - passed.Potential);
        }

        (double slope, double bend) = whole.SlopeAt(radius);
        double loss = radius / tidalRadius, innerPotential = radius > 0 ? mass / radius : 0;
        return new(Density(radius), slope - loss, bend - loss, mass, innerPotential + outerPotential);
    }

    /// <summary>
    /// Newton's method on the logarithm of the lesser mass, inside or outside, against ln r. That is concave, so from
    /// a knot with too little mass no step overshoots.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public double RadiusAt(double logit)
    {
        bool isInner = logit <= 0;
        double target = TotalMass / (1 + Portable.Exp(Math.Abs(logit)));
        int knot = 1;
        while (isInner ? knots[knot].Inside <= target : knots[knot].Ahead.Mass > target)
        {
            knot++;
        }

        Knot from = knots[isInner ? knot - 1 : knot];
        double radius = from.Radius;
        for (double step = 1; Math.Abs(step) > 1e-8;)
        {
            double passed = Between(from.Radius, radius).Mass;
            double mass = isInner ? from.Inside + passed : from.Ahead.Mass - passed;
            step = Portable.Log(target / mass) * mass / (radius * Shell.MassPerRadius(radius, Density(radius)));
            radius *= Portable.Exp(isInner ? step : -step);
        }

        return radius;
    }

    /// <summary>Within the first knot, the density is a power of the radius.</summary>
    private Layer FromCentre(double radius)
    {
        double slope = whole.SlopeAt(0).Slope;
        double perRadius = radius > 0 ? Shell.MassPerRadius(radius, Density(radius)) : 0;
        return new(perRadius * radius / (3 + slope), perRadius / (2 + slope));
    }

    [MethodImpl(Jit.Loop)]
    private Layer Between(double low, double high)
    {
        Layer sum = default;
        for (int i = 0; i < GaussLegendre.Nodes.Length && high != low; i++)
        {
            double radius = low + ((high - low) * GaussLegendre.Nodes[i]);
            double mass = GaussLegendre.Weights[i] * (high - low) * Shell.MassPerRadius(radius, Density(radius));
            sum += new Layer(mass, mass / radius);
        }

        return sum;
    }

    /// <param name="Mass">Between two radii.</param>
    /// <param name="Potential">The potential that this mass gives at the centre.</param>
    private readonly record struct Layer(double Mass, double Potential)
    {
        public static Layer operator +(Layer a, Layer b) => new(a.Mass + b.Mass, a.Potential + b.Potential);
    }

    /// <param name="Radius">Where it is.</param>
    /// <param name="Inside">The mass within it.</param>
    /// <param name="Ahead">All that lies beyond it.</param>
    private record struct Knot(double Radius, double Inside, Layer Ahead);

    /// <summary>The shortest taper, with the highest concentration, needs under 90.</summary>
    [InlineArray(96)]
    private struct Knots
    {
        private Knot first;
    }
}
