namespace NfwFast;

/// <summary>
/// The reduction of e^(−u) to 2^k·e^(−r), with k whole and |r| ≤ ½·ln 2, for |u| ≤ 708.
/// It is exact for the slightly moved argument u − k·<see cref="Binary64.Ln2Low"/>; a caller allows for the move where
/// it is cheapest.
/// </summary>
internal readonly struct Exp<T> where T : struct, ILanes<T>
{
    public readonly T K, PowerOfTwo, R;

    [MethodImpl(Jit.Inline)]
    public Exp(T u)
    {
        T shifted = T.Fma(u, -Binary64.Log2E, Binary64.Shifter);
        K = shifted - Binary64.Shifter;
        PowerOfTwo = shifted << Binary64.MantissaBits;
        R = T.Fma(K, Binary64.Ln2High, u);
    }

    /// <summary>e^(−r) − 1 + r.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Tail(T r) => r * r * Minimax.ExpTail(r);

    /// <summary>e^(−u), to one unit in the last place.</summary>
    [MethodImpl(Jit.Inline)]
    public static T OfMinus(T u)
    {
        var reduced = new Exp<T>(u);
        T r = T.Fma(reduced.K, Binary64.Ln2Low, reduced.R);
        return T.Fma(reduced.PowerOfTwo, Tail(r) - r, reduced.PowerOfTwo);
    }
}
