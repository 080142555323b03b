namespace NfwFast;

/// <summary>From random bits to a random number.</summary>
internal static class Uniform
{
    /// <summary>
    /// (k + ½)/2⁵², where k is the top 52 bits. The result is exact, symmetric about ½, and never 0 or 1.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T FromBits<T>(T bits) where T : struct, ILanes<T> => ((bits >>> 12) | 1.0) - (1 - (1.0 / (1L << 53)));
}
