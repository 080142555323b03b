namespace NfwFast;

/// <summary>W₀(x) for x &gt; 0: a rational guess in v = ln(1 + 2x), and a Halley step on f = w − x·e^(−w).</summary>
/// <remarks>The worst error that bench/audit finds is 2.0e-16, at x = 0.38722273599078494.</remarks>
internal static class AboveZero
{
    /// <summary>The whole method for one vector. The passes below take the same steps a tile at a time.</summary>
    [MethodImpl(Jit.Loop)]
    public static T At<T>(T x) where T : struct, ILanes<T>
    {
        T guess = Guess(Variable(x));
        return Step(x, guess, Residual(x, guess));
    }

    [MethodImpl(Jit.Loop)]
    public static void Apply<T>(ReadOnlySpan<double> x, Span<double> w) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)], x.Length);
        Span<double> v = scratch.Take(), guess = scratch.Take(), residual = scratch.Take();
        VariablePass<Pair<T>>(x, v);
        GuessPass<Pair<T>>(v, guess);
        ResidualPass<Pair<T>>(x, guess, residual);
        StepPass<T>(x, guess, residual, w);
    }

    /// <summary>An eighth of 1 + 2x is within the logarithm's range for every x.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Variable<T>(T x) where T : struct, ILanes<T>
    {
        var eighth = Logarithm<T>.Of(T.Fma(x, 0.25, 0.125));
        return new Logarithm<T>(eighth.N + 3, eighth.F).Roughly;
    }

    [MethodImpl(Jit.Inline)]
    private static T Guess<T>(T v) where T : struct, ILanes<T> => v * Minimax.LambertGuess(v);

    /// <summary>f at the guess. With e^(−w) = 2^k·(1 + expm1), the large terms cancel before any is rounded.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Residual<T>(T x, T w) where T : struct, ILanes<T>
    {
        var e = new Exp<T>(w);
        T r = T.Fma(e.K, Binary64.Ln2Low, e.R);
        T expm1 = Exp<T>.Tail(r) - r;
        T scaledX = x * e.PowerOfTwo;
        return T.Fnma(scaledX, expm1, w - scaledX);
    }

    /// <summary>f′ = 1 + w − f and f″ = f − w.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Step<T>(T x, T w, T f) where T : struct, ILanes<T>
    {
        T product = w - f, slope = product + 1;
        T step = f * slope / T.Fma(f * 0.5, product, slope * slope);
        return T.Select(x < double.PositiveInfinity, w - step, x);
    }

    [MethodImpl(Jit.Loop)]
    private static void VariablePass<T>(ReadOnlySpan<double> x, Span<double> v) where T : struct, ILanes<T>
    {
        for (int i = 0; i < x.Length; i += T.Count)
        {
            Variable(T.Load(x, i)).Store(v, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void GuessPass<T>(ReadOnlySpan<double> v, Span<double> guess) where T : struct, ILanes<T>
    {
        for (int i = 0; i < v.Length; i += T.Count)
        {
            Guess(T.Load(v, i)).Store(guess, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void ResidualPass<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> guess, Span<double> residual)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < x.Length; i += T.Count)
        {
            Residual(T.Load(x, i), T.Load(guess, i)).Store(residual, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void StepPass<T>(
        ReadOnlySpan<double> x, ReadOnlySpan<double> guess, ReadOnlySpan<double> residual, Span<double> w)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < x.Length; i += T.Count)
        {
            Step(T.Load(x, i), T.Load(guess, i), T.Load(residual, i)).Store(w, i);
        }
    }
}
