namespace NfwFast;

/// <summary>
/// The radius that encloses a fraction p of the mass. It solves M(x) = m by x = −1 − 1/W, with W = W₀(−e^(−m−1)),
/// but never forms that argument, which would round a small m away. It finds u = m + 1 + W = ln(1 + x) instead, the
/// root of
/// g(u) = u − 1 + e^(−u) − m, from a polynomial guess and one Halley step. docs/method.md has the derivation.
/// </summary>
/// <remarks>
/// The worst errors that bench/audit finds:
/// 8.6e-16 at p = 0.9949348609572252 of NfwDistribution(0.3396737454903701);
/// 4.0e-15 at p = 0.49043468872569057 of NfwDistribution(6.361221555318961e28);
/// 1.7e-15 at p = 0.9966673255595739 of NfwDistribution(139.98703589237107, 534.05927043333, 6.095769363087964,
/// 2065.0245171294055);
/// 1.5e-14 at p = 0.9998596265235726 of NfwDistribution(1.7938048459454483e28, 6.45283586088226e-44,
/// 2.07760761234365e-74, 2.296098153271564e-43).
/// </remarks>
internal readonly struct Quantile : IProfileFunction
{
    /// <summary>The end of the guess's range in √m. Past it, 1 + W is 1 as nearly as the guess needs.</summary>
    private const double GuessLimit = 3.4;

    /// <summary>2⁶⁰⁰. The step's numerator is cubic in √m, and would underflow without this factor.</summary>
    private const double Lift = 4.149515568880993e180;

    /// <summary>
    /// Keeps the lifted B clear of 0 when m underflows, and is lost in the step's rounding from m = 1e-300 up.
    /// </summary>
    private const double Floor = 1e-132;

    /// <summary>
    /// How many pairs of vectors the slow square roots are started ahead of the guess that needs them.
    /// </summary>
    private const int Lead = 3;

    /// <summary>The whole method for one vector. The passes below take the same steps a tile at a time.</summary>
    [MethodImpl(Jit.Loop)]
    public static T At<T>(in Shape<T> shape, T p) where T : struct, ILanes<T>
    {
        T linear = Reduce(shape, p, Guess(shape, p, Root(shape, p)), out T power, out T r);
        return Ends(shape, p, Step(shape, linear, power, r, Exp<T>.Tail(r)));
    }

    /// <summary>The x of M(x) = mass, for a mass below 128.</summary>
    public static double RadiusEnclosing(double mass) =>
        At(new Shape<Scalar> { InverseScale = 1, Outer = double.MaxValue, Mass = 128 }, mass / 128).Value;

    [MethodImpl(Jit.Loop)]
    public static void Apply<T, TShapes>(scoped in TShapes shapes, ReadOnlySpan<double> p, Span<double> radius)
        where T : struct, ILanes<T> where TShapes : IShapes, allows ref struct
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 4)], p.Length);
        Span<double> roots = scratch.Take(), power = scratch.Take(), r = scratch.Take(), tail = scratch.Take();

        // Guesses, linear terms and rough radii overwrite the roots' tile in turn, to fit a C caller's stack.
        Span<double> guesses = roots, linear = roots, rough = roots;
        bool ordinary = GuessPass<Pair<T>, TShapes>(shapes, p, roots, guesses);
        ReducePass<Pair<T>, TShapes>(shapes, p, guesses, linear, power, r);
        TailPass<Pair<T>>(r, tail);
        StepPass<Pair<T>, TShapes>(shapes, linear, power, r, tail, ordinary ? radius : rough);
        if (!ordinary)
        {
            EndsPass<T, TShapes>(shapes, p, rough, radius);
        }
    }

    /// <summary>Makes the two ends exact, and turns a bad fraction into NaN.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Ends<T>(T p, T radius, T inner, T outer) where T : struct, ILanes<T>
    {
        radius = T.Select(p >= 1, outer, T.Select(p > 0, radius, inner));
        return T.Select((p >= 0) & (p <= 1), radius, double.NaN);
    }

    [MethodImpl(Jit.Inline)]
    private static T Mass<T>(in Shape<T> shape, T p) where T : struct, ILanes<T> =>
        T.Fma(p, shape.Mass, shape.MassInside);

    /// <summary>s = √m.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Root<T>(in Shape<T> shape, T p) where T : struct, ILanes<T> =>
        T.Min(T.Sqrt(Mass(shape, p)), GuessLimit);

    /// <summary>u₀ = m + s·P(s).</summary>
    [MethodImpl(Jit.Inline)]
    private static T Guess<T>(in Shape<T> shape, T p, T s) where T : struct, ILanes<T> =>
        T.Fma(s, Minimax.QuantileGuess(s), Mass(shape, p));

    /// <summary>
    /// With u = r − k·ln 2 and e^(−u) = 2^k·(1 − r + tail), g = (b − k·ln 2 − m) − r·b + 2^k·tail, where b = 2^k − 1.
    /// In that order the large terms cancel before anything is rounded. This returns all but the last term.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T Reduce<T>(in Shape<T> shape, T p, T u, out T power, out T r) where T : struct, ILanes<T>
    {
        var e = new Exp<T>(u);
        (power, r) = (e.PowerOfTwo, e.R);
        T b = power - 1;
        T g = T.Fnma(p, shape.Mass, T.Fnma(e.K, Binary64.Ln2High, b) - shape.MassInside);
        return T.Fnma(p, shape.MassLow, T.Fnma(e.K, Binary64.Ln2Low, T.Fnma(r, b, g)));
    }

    /// <summary>
    /// With E = e^(−u) = −W and d = 1 − E, Halley's step in W and the way back to x share one division:
    /// x = d·(B − g)/(E·B), where B = d² + g·(d − ½).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T Step<T>(in Shape<T> shape, T linear, T power, T r, T tail) where T : struct, ILanes<T>
    {
        T g = T.Fma(power, tail, linear), expm1 = tail - r;
        T d = T.Fnma(power, expm1, 1 - power), liftedD = d * Lift;
        T scale = power * shape.InverseScale, scaledE = T.Fma(scale, expm1, scale);
        T liftedB = T.Fma(g, liftedD - (Lift / 2), T.Fma(liftedD, d, Floor));
        T radius = T.Fma(d, liftedB, T.Fnma(liftedD, g, 0)) / (scaledE * liftedB);
        return T.Min(T.Max(radius, shape.Inner), shape.Outer);
    }

    [MethodImpl(Jit.Inline)]
    private static T Ends<T>(in Shape<T> shape, T p, T radius) where T : struct, ILanes<T> =>
        T.Select(shape.IsValid, Ends(p, radius, shape.Inner, shape.Outer), double.NaN);

    /// <summary>Returns whether every element is ordinary: a valid shape, and p strictly between 0 and 1.</summary>
    [MethodImpl(Jit.Loop)]
    private static bool GuessPass<T, TShapes>(
        scoped in TShapes shapes, ReadOnlySpan<double> p, Span<double> roots, Span<double> guesses)
        where T : struct, ILanes<T> where TShapes : IShapes, allows ref struct
    {
        T ordinary = T.FromBits(ulong.MaxValue);
        for (int ahead = 0, i = -Lead * T.Count; i < p.Length; ahead += T.Count, i += T.Count)
        {
            if (ahead < p.Length)
            {
                Shape<T> shape = shapes.At<T>(ahead);
                T fraction = T.Load(p, ahead);
                ordinary &= T.Fnma(fraction, fraction, fraction) * shape.InverseScale > 0;
                Root(shape, fraction).Store(roots, ahead);
            }

            if (i >= 0)
            {
                Guess(shapes.At<T>(i), T.Load(p, i), T.Load(roots, i)).Store(guesses, i);
            }
        }

        return T.All(ordinary);
    }

    [MethodImpl(Jit.Loop)]
    private static void ReducePass<T, TShapes>(
        scoped in TShapes shapes,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> guesses,
        Span<double> linear,
        Span<double> powers,
        Span<double> rs)
        where T : struct, ILanes<T> where TShapes : IShapes, allows ref struct
    {
        for (int i = 0; i < p.Length; i += T.Count)
        {
            Reduce(shapes.At<T>(i), T.Load(p, i), T.Load(guesses, i), out T power, out T r).Store(linear, i);
            power.Store(powers, i);
            r.Store(rs, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void TailPass<T>(ReadOnlySpan<double> r, Span<double> tail) where T : struct, ILanes<T>
    {
        for (int i = 0; i < tail.Length; i += T.Count)
        {
            Exp<T>.Tail(T.Load(r, i)).Store(tail, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void StepPass<T, TShapes>(
        scoped in TShapes shapes,
        ReadOnlySpan<double> linear,
        ReadOnlySpan<double> power,
        ReadOnlySpan<double> r,
        ReadOnlySpan<double> tail,
        Span<double> radius)
        where T : struct, ILanes<T> where TShapes : IShapes, allows ref struct
    {
        for (int i = 0; i < linear.Length; i += T.Count)
        {
            Step(shapes.At<T>(i), T.Load(linear, i), T.Load(power, i), T.Load(r, i), T.Load(tail, i)).Store(radius, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void EndsPass<T, TShapes>(
        scoped in TShapes shapes, ReadOnlySpan<double> p, ReadOnlySpan<double> rough, Span<double> radius)
        where T : struct, ILanes<T> where TShapes : IShapes, allows ref struct
    {
        for (int i = 0; i < p.Length; i += T.Count)
        {
            Ends(shapes.At<T>(i), T.Load(p, i), T.Load(rough, i)).Store(radius, i);
        }
    }
}
