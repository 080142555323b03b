namespace NfwFast;

/// <summary>Constants of the float format, as <see cref="Binary64"/> has those of the double.</summary>
internal static class Binary32
{
    public const int MantissaBits = 23, Bias = 127;

    /// <summary>The exponents of both floats in a word.</summary>
    public const ulong ExponentMask = 0x7F800000_7F800000;

    /// <summary>1.5·2²³ + 127.</summary>
    public const double Shifter = (3 << (MantissaBits - 1)) + Bias;

    /// <summary>ln 2 cut to 12 bits, so that its product with a small exponent is exact.</summary>
    public const double Ln2High = 2839.0 / 4096;

    /// <summary>ln 2 − <see cref="Ln2High"/>.</summary>
    public const double Ln2Low = Binary64.Ln2High - Ln2High + Binary64.Ln2Low;

    /// <summary>The 2ⁿ for which x/2ⁿ lies from ¾ to 3/2.</summary>
    [MethodImpl(Jit.Inline)]
    public static T PowerOfTwoNear<T>(T x) where T : struct, ILanes<T> => (x * (4.0 / 3)) & T.FromBits(ExponentMask);

    [MethodImpl(Jit.Inline)]
    public static T InverseOfPower<T>(T power) where T : struct, ILanes<T> => (power ^ T.FromBits(ExponentMask)) * 0.5;

    [MethodImpl(Jit.Inline)]
    public static T ExponentOfPower<T>(T power) where T : struct, ILanes<T> =>
        T.Fma(T.FromIntegers(power), 1.0 / (1 << MantissaBits), -Bias);
}
