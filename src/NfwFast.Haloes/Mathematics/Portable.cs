namespace NfwFast.Haloes;

/// <summary>
/// Functions for set-up. Those of <see cref="Math"/> differ between platforms in their last bit, and the samples would
/// too.
/// </summary>
internal static class Portable
{
    public const double Ln10 = 2.302585092994046;

    [MethodImpl(Jit.Loop)]
    public static double Log(double x) => Logarithm<Scalar>.Of(x).Value.Value;

    /// <summary>For x up to 708. Below −708 it gives 0.</summary>
    [MethodImpl(Jit.Loop)]
    public static double Exp(double x) => x < -708 ? 0 : NfwFast.Exp<Scalar>.OfMinus(-x).Value;

    /// <summary>ln(1 + x), for x above −½.</summary>
    [MethodImpl(Jit.Loop)]
    public static double LogOfOnePlus(double x) => Logarithm<Scalar>.OfOnePlus(x, out _).Value.Value;

    /// <summary>M(x).</summary>
    [MethodImpl(Jit.Loop)]
    public static double Mass(double x) => EnclosedMass<Scalar>.Within(x).High.Value;

    /// <summary>For x from 0.</summary>
    public static double Power(double x, double exponent) => x > 0 ? Exp(exponent * Log(x)) : Math.Pow(x, exponent);
}
