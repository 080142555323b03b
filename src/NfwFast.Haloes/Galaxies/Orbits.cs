namespace NfwFast.Haloes;

/// <summary>
/// Cuddeford's (1991) family f = L^(−2β₀)·F(Q), with Q = E − L²/(2·ra²). With vr = u·cos η and vt = u·sin η/√stretch,
/// it separates: u has the density u^(2−2β₀)·F(Ψ − u²/2), and η has sin^(1−2β₀) η. The default is isotropy.
/// </summary>
/// <param name="Beta">β₀, at the centre.</param>
/// <param name="PerRadius">1/ra.</param>
internal readonly record struct Orbits(double Beta, double PerRadius)
{
    public bool IsIsotropic => Beta == 0 && PerRadius == 0;

    public static Refusal? CheckBeta(double beta) =>
        Refusal.Outside(beta, Math.BitIncrement(-0.5), 0.5, "anisotropy", "above -0.5 and at most 0.5");

    /// <summary>ln of r^(2β₀)·stretch^(1−β₀) at u = ln r. That factor makes ρ a function of Ψ.</summary>
    public double LogAugmentation(double u) => (2 * Beta * u)
        + (PerRadius == 0 ? 0 : (1 - Beta) * Portable.LogOfAny(Stretch<Scalar>(Portable.Exp(u)).Value));

    /// <summary>1 + r²/ra².</summary>
    [MethodImpl(Jit.Inline)]
    public T Stretch<T>(T radius) where T : struct, ILanes<T> => T.Fma(radius * PerRadius, radius * PerRadius, 1);

    public double BetaAt(double radius) => 1 - ((1 - Beta) / Stretch<Scalar>(radius).Value);
}
