namespace NfwFast;

/// <summary>
/// Functions for set-up. Those of <see cref="Math"/> differ between platforms in their last bit, and the samples would
/// too.
/// </summary>
internal static class Portable
{
    public const double Ln10 = 2.302585092994046, Ln2 = Binary64.Ln2High + Binary64.Ln2Low;

    /// <summary>For x from 2⁻¹⁰²² to 2¹⁰²².</summary>
    [MethodImpl(Jit.Loop)]
    public static double Log(double x) => Logarithm<Scalar>.Of(x).Value.Value;

    /// <summary>The same for any x, with the special values of <see cref="Math.Log(double)"/>.</summary>
    public static double LogOfAny(double x) =>
        x is > 1e-300 and < 1e300 ? Log(x)
        : x is > 0 and < double.PositiveInfinity ? Log(Math.ScaleB(x, -Math.ILogB(x))) + (Math.ILogB(x) * Ln2)
        : Math.Log(x);

    /// <summary>Below −708 it gives 0, and above 709 infinity.</summary>
    [MethodImpl(Jit.Loop)]
    public static double Exp(double x) =>
        x < -708 ? 0 : x > 709 ? double.PositiveInfinity : NfwFast.Exp<Scalar>.OfMinus(-x).Value;

    /// <summary>ln(1 + x), for x above −½.</summary>
    [MethodImpl(Jit.Loop)]
    public static double LogOfOnePlus(double x) => Logarithm<Scalar>.OfOnePlus(x, out _).Value.Value;

    /// <summary>M(x).</summary>
    [MethodImpl(Jit.Loop)]
    public static double Mass(double x) => EnclosedMass<Scalar>.Within(x).High.Value;

    /// <summary>For x from 0.</summary>
    public static double Power(double x, double exponent) => x > 0 ? Exp(exponent * Log(x)) : Math.Pow(x, exponent);
}
