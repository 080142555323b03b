namespace NfwFast;

/// <summary>
/// W₀(x) on its whole domain: a rational guess in v = ln(1 + √(x + 1/e)), then one Halley step on f(w) = w − x·e^(−w).
/// Near the branch point f cancels, so there the unknown is y = 1 + w, and f = (y − 1 + e^(−y)) − (1 + e·x)·e^(−y).
/// </summary>
/// <remarks>The worst error that bench/audit finds is 2.3e-16, at x = -0.34136327391166094.</remarks>
internal readonly struct LambertKernel : IKernel
{
    /// <summary>1/e as the sum of two doubles.</summary>
    private const double InverseE = 0.36787944117144233, InverseELow = -1.2428753672788363e-17;

    /// <summary>Just under ½·ln 2: up to here e^(−y) needs no reduction, so y − 1 + e^(−y) is its tail.</summary>
    private const double NearBranch = 0.34;

    /// <summary>Below this |x|, x itself is the better guess, and the only one that keeps its relative accuracy.</summary>
    private const double NearZero = 1e-5;

    [MethodImpl(Jit.Loop)]
    public static T At<T>(T x) where T : struct, ILanes<T>
    {
        T y = Guess(Variable(x)), unknown = Unknown(x, y);
        return Step(x, y, unknown, Tail(unknown));
    }

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> parameter, Span<double> result) where T : struct, ILanes<T>
    {
        Span<double> room = stackalloc double[3 * Tile.Room];
        Span<double> y = Tile.In(room), unknown = Tile.In(room, 1), tail = Tile.In(room, 2);
        GuessPasses<Pair<T>>(x, y);
        TailPasses<Pair<T>>(x, y, unknown, tail);
        for (int i = 0; i < x.Length; i += T.Count)
        {
            Step(T.Load(x, i), T.Load(y, i), T.Load(unknown, i), T.Load(tail, i)).Store(result, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void GuessPasses<T>(ReadOnlySpan<double> x, Span<double> y) where T : struct, ILanes<T>
    {
        for (int i = 0; i < x.Length; i += T.Count)
        {
            Variable(T.Load(x, i)).Store(y, i);
        }

        for (int i = 0; i < x.Length; i += T.Count)
        {
            Guess(T.Load(y, i)).Store(y, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void TailPasses<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> unknown, Span<double> tail) where T : struct, ILanes<T>
    {
        for (int i = 0; i < x.Length; i += T.Count)
        {
            Unknown(T.Load(x, i), T.Load(y, i)).Store(unknown, i);
        }

        for (int i = 0; i < x.Length; i += T.Count)
        {
            Tail(T.Load(unknown, i)).Store(tail, i);
        }
    }

    /// <summary>x + 1/e. The double nearest −1/e lies just outside the domain, and counts as the branch point.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Distance<T>(T x) where T : struct, ILanes<T> => T.Max(x + InverseE + InverseELow, 0);

    [MethodImpl(Jit.Inline)]
    private static T Variable<T>(T x) where T : struct, ILanes<T> => Logarithm<T>.OfOnePlus(T.Sqrt(Distance(x)), out _).Roughly;

    [MethodImpl(Jit.Inline)]
    private static T Guess<T>(T v) where T : struct, ILanes<T> => v * Minimax.LambertGuess(v);

    /// <summary>y near the branch point, and w elsewhere.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Unknown<T>(T x, T y) where T : struct, ILanes<T> => T.Select(Binary64.Abs(x) < NearZero, x, y - ((y >= NearBranch) & 1.0));

    [MethodImpl(Jit.Inline)]
    private static T Tail<T>(T unknown) where T : struct, ILanes<T> => Decay<T>.Tail(new Decay<T>(unknown).R);

    [MethodImpl(Jit.Inline)]
    private static T Step<T>(T x, T y, T unknown, T tail) where T : struct, ILanes<T>
    {
        var e = new Decay<T>(unknown);
        T near = y < NearBranch, w = unknown - (near & 1.0);
        T moved = e.K * -Binary64.Ln2Low, expm1 = tail - e.R;
        T scaledX = x * e.PowerOfTwo;
        T f = T.Select(near, T.Fnma(Distance(x) * Math.E, expm1 + 1, tail), T.Fnma(scaledX, expm1, w - scaledX) + moved);

        // f′ = 1 + w − f and f″ = f − w. Both sides of the quotient vanish at the branch point.
        T slope = T.Select(near, y, w + 1) - f;
        T step = f * slope / T.Fma(f * 0.5, w - f, T.Fma(slope, slope, Binary64.MinNormal));
        w = unknown + (moved - step) - (near & 1.0);
        T isFixedPoint = T.Equal(x, x + x); // ±0 and ∞
        return T.Select(x >= -InverseE, T.Select(isFixedPoint, x, w), double.NaN);
    }
}
