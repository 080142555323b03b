namespace NfwFast.Haloes;

/// <summary>Powers on lanes, for set-up.</summary>
internal static class Power
{
    /// <summary>For an exponent from 0 to 4. Anything below 1e-70 counts as 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Of<T>(T x, double exponent) where T : struct, ILanes<T> =>
        (x > 1e-70) & Exp<T>.OfMinus(Logarithm<T>.Of(T.Max(x, 1e-70)).Value * -exponent);
}
