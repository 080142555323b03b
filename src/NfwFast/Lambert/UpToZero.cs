namespace NfwFast;

/// <summary>
/// W₀(x) for x ≤ 0, and NaN below −1/e. W₀(x)/x is analytic in √(x + 1/e) over the whole range,
/// so one polynomial is right to rounding, at the branch point too, and needs no step.
/// </summary>
/// <remarks>The worst error that bench/audit finds is 6.7e-16, at x = -8.0340645524871014e-9.</remarks>
internal static class UpToZero
{
    /// <summary>1/e as the sum of two doubles.</summary>
    private const double InverseE = 0.36787944117144233, InverseELow = -1.2428753672788363e-17;

    [MethodImpl(Jit.Loop)]
    public static T At<T>(T x) where T : struct, ILanes<T> => Value(x, Variable(x));

    [MethodImpl(Jit.Loop)]
    public static void Apply<T>(ReadOnlySpan<double> x, Span<double> w) where T : struct, ILanes<T> =>
        Pass<Pair<T>>(x, w);

    [MethodImpl(Jit.Inline)]
    private static T Variable<T>(T x) where T : struct, ILanes<T> =>
        T.Sqrt(x + InverseE + InverseELow) - Minimax.LambertCentre;

    /// <summary>The double nearest −1/e lies just outside the domain, and counts as the branch point.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Value<T>(T x, T t) where T : struct, ILanes<T>
    {
        T outside = T.Select(T.Equal(x, -InverseE), -1, double.NaN);
        return T.Select(x > -InverseE, x * Minimax.LambertRatio(t), outside);
    }

    /// <summary>Each slow square root is started one turn before the polynomial that needs it.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Pass<T>(ReadOnlySpan<double> x, Span<double> w) where T : struct, ILanes<T>
    {
        T t = Variable(T.Load(x, 0));
        for (int i = 0, last = x.Length - T.Count; i <= last; i += T.Count)
        {
            T next = Variable(T.Load(x, Math.Min(i + T.Count, last)));
            Value(T.Load(x, i), t).Store(w, i);
            t = next;
        }
    }
}
