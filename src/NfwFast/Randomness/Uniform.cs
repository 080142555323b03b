namespace NfwFast;

/// <summary>From random bits to a random number.</summary>
internal static class Uniform
{
    private const double PerStep = 1.0 / (1L << 31), LastSingleBelowOne = 1 - (1.0 / (1 << 24));

    /// <summary>
    /// (k + ½)/2⁵², where k is the top 52 bits. The result is exact, symmetric about ½, and never 0 or 1.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T FromBits<T>(T bits) where T : struct, ILanes<T> => ((bits >>> 12) | 1.0) - (1 - (1.0 / (1L << 53)));

    /// <summary>
    /// (k + ½)/2³¹ in floats, where k is the top 31 bits of each half of a word. Small values keep all their bits.
    /// The largest would round to 1, and are held below it.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static Singles<T> FromHalves<T>(T bits) where T : struct, ILanes<T>
    {
        var k = Singles<T>.FromIntegers(T.ShiftHalvesRight(bits, 1));
        return Singles<T>.Min(Singles<T>.Fma(k, PerStep, PerStep / 2), LastSingleBelowOne);
    }
}
