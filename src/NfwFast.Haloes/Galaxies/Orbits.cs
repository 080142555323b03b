namespace NfwFast.Haloes;

/// <summary>
/// Cuddeford's (1991) family f = L^(−2β₀)·F(Q), with Q = E − L²/(2·ra²). With vr = u·cos η and vt = u·sin η/√stretch,
/// it separates: u has the density u^(2−2β₀)·F(Ψ − u²/2), and η has sin^(1−2β₀) η. The default is isotropy.
/// </summary>
/// <param name="Beta">β₀, at the centre.</param>
/// <param name="PerRadius">1/ra.</param>
internal readonly record struct Orbits(double Beta, double PerRadius) : IInvertible
{
    /// <summary>Just above the logit of the most extreme uniform of 32 bits.</summary>
    public const double LogitLimit = 23;

    public bool IsIsotropic => Beta == 0 && PerRadius == 0;

    /// <summary>As a distribution, it is that of the height (1 + cos η)/2: a symmetric beta distribution.</summary>
    public double Total => 2 * Heights.AtOdds(1);

    private IncompleteBeta Heights => new(1 - Beta, 1 - Beta);

    public static Refusal? CheckBeta(double beta) =>
        Refusal.Outside(beta, Math.BitIncrement(-0.5), 0.5, "anisotropy", "above -0.5 and at most 0.5");

    /// <summary>The logarithm of what <see cref="Augment"/> multiplies the density by, at u = ln r.</summary>
    public double LogAugmentation(double u) => (2 * Beta * u)
        + (PerRadius == 0 ? 0 : (1 - Beta) * Portable.LogOfAny(Stretch<Scalar>(Portable.Exp(u)).Value));

    public double DensityAt(double x) => Portable.Power(x * (1 - x), -Beta);

    /// <summary>For the lower half.</summary>
    public double QuantileAt(double logit)
    {
        double odds = Heights.OddsAt(Total / (1 + Portable.Exp(-logit)));
        return odds / (1 + odds);
    }

    /// <summary>1 + r²/ra².</summary>
    [MethodImpl(Jit.Inline)]
    public T Stretch<T>(T radius) where T : struct, ILanes<T> => T.Fma(radius * PerRadius, radius * PerRadius, 1);

    public double BetaAt(double radius) => 1 - ((1 - Beta) / Stretch<Scalar>(radius).Value);

    /// <summary>The shell with ρ·r^(2β₀)·stretch^(1−β₀) for its density, which is a function of Ψ alone.</summary>
    public Shell Augment(Shell shell, double radius)
    {
        double stretch = Stretch<Scalar>(radius).Value, radial = radius * PerRadius * radius * PerRadius / stretch;
        return IsIsotropic ? shell : shell with
        {
            Density = shell.Density * Portable.Power(radius, 2 * Beta) * Portable.Power(stretch, 1 - Beta),
            Slope = shell.Slope + (2 * Beta) + (2 * (1 - Beta) * radial),
            Bend = shell.Bend + (4 * (1 - Beta) * radial / stretch),
        };
    }
}
