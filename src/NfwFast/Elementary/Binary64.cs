namespace NfwFast;

/// <summary>
/// Constants of the double format, for moving between exponents and values without integer conversions.
/// </summary>
internal static class Binary64
{
    public const int MantissaBits = 52, Bias = 1023;

    /// <summary>
    /// 1.5·2⁵² + 1023. Adding it rounds a number to an integer k and leaves k's biased exponent in the lowest bits.
    /// </summary>
    public const double Shifter = 6755399441055744.0 + 1023;

    /// <summary>2⁻¹⁰²², the smallest double of full precision.</summary>
    public const double MinNormal = 2.2250738585072014e-308;

    /// <summary>ln 2 cut to 40 bits, so that its product with any exponent is exact.</summary>
    public const double Ln2High = 0.6931471805592082;

    /// <summary>ln 2 − <see cref="Ln2High"/>.</summary>
    public const double Ln2Low = 7.371002565167799e-13;

    /// <summary>1/ln 2.</summary>
    public const double Log2E = 1.4426950408889634;

    [MethodImpl(Jit.Inline)]
    public static T Abs<T>(T x) where T : struct, ILanes<T> => x & T.FromBits(long.MaxValue);
}
