namespace NfwFast;

/// <summary>
/// The radius that encloses a fraction p of the mass. It solves M(x) = m by x = −1 − 1/W, with W = W₀(−e^(−m−1)),
/// but never forms that argument, which would round a small m away. It finds u = m + 1 + W = ln(1 + x) instead, the root of
/// g(u) = u − 1 + e^(−u) − m, from a polynomial guess and one Halley step. docs/method.md has the derivation.
/// </summary>
/// <remarks>WORST-QUANTILE</remarks>
internal readonly struct Quantile : IProfileFunction
{
    /// <summary>The end of the guess's range in √m. Past it, 1 + W is 1 as nearly as the guess needs.</summary>
    private const double GuessLimit = 3.4;

    /// <summary>2⁶⁰⁰. The step's numerator is cubic in √m, and would underflow without this factor.</summary>
    private const double Lift = 4.149515568880993e180;

    /// <summary>Keeps the lifted B clear of 0 when m underflows, and is lost in the step's rounding from m = 1e-300 up.</summary>
    private const double Floor = 1e-132;

    /// <summary>The whole method for one vector. The passes below take the same steps a tile at a time.</summary>
    [MethodImpl(Jit.Loop)]
    public static T At<T>(in Shape<T> shape, T p) where T : struct, ILanes<T>
    {
        T g = Residual(shape, p, Guess(shape, p), out T power, out T expm1);
        return Ends(shape, p, Step(shape, g, power, expm1));
    }

    [MethodImpl(Jit.Inline)]
    public static void Apply<T, TShapes>(scoped in TShapes shapes, ReadOnlySpan<double> x, Span<double> result)
        where T : struct, ILanes<T> where TShapes : IShapes, allows ref struct =>
        Apply<T, TShapes>(shapes, x, result, checkEnds: true);

    /// <summary>Without <paramref name="checkEnds"/>, each p must lie strictly between 0 and 1 and each shape must be valid.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Apply<T, TShapes>(scoped in TShapes shapes, ReadOnlySpan<double> p, Span<double> radius, bool checkEnds)
        where T : struct, ILanes<T> where TShapes : IShapes, allows ref struct
    {
        Span<double> room = stackalloc double[3 * Tile.Room];
        Span<double> work = Tile.In(room), power = Tile.In(room, 1), expm1 = Tile.In(room, 2);
        GuessPass<Pair<T>, TShapes>(shapes, p, work);
        ResidualPass<Pair<T>, TShapes>(shapes, p, work, power, expm1);
        StepPass<T, TShapes>(shapes, p, work, power, expm1, radius, checkEnds);
    }

    /// <summary>u₀ = m + s·P(s), with s = √m.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Guess<T>(in Shape<T> shape, T p) where T : struct, ILanes<T>
    {
        T m = T.Fma(p, shape.Mass, shape.MassInside);
        T s = T.Min(T.Sqrt(m), GuessLimit);
        return T.Fma(s, Minimax.QuantileGuess(s), m);
    }

    /// <summary>
    /// With u = r − k·ln 2 and e^(−u) = 2^k·(1 − r + tail), g = (b − k·ln 2 − m) − r·b + 2^k·tail, where b = 2^k − 1.
    /// In that order the large terms cancel before anything is rounded.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T Residual<T>(in Shape<T> shape, T p, T u, out T power, out T expm1) where T : struct, ILanes<T>
    {
        var e = new Decay<T>(u);
        T tail = Decay<T>.Tail(e.R), b = e.PowerOfTwo - 1;
        T g = T.Fnma(p, shape.Mass, T.Fnma(e.K, Binary64.Ln2High, b) - shape.MassInside);
        g = T.Fnma(e.R, b, g);
        g = T.Fnma(p, shape.MassLow, T.Fnma(e.K, Binary64.Ln2Low, g));
        power = e.PowerOfTwo;
        expm1 = tail - e.R;
        return T.Fma(power, tail, g);
    }

    /// <summary>
    /// With E = e^(−u) = −W and d = 1 − E, Halley's step in W and the way back to x share one division:
    /// x = d·(B − g)/(E·B), where B = d² + g·(d − ½).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T Step<T>(in Shape<T> shape, T g, T power, T expm1) where T : struct, ILanes<T>
    {
        T d = T.Fnma(power, expm1, 1 - power), liftedD = d * Lift;
        T scale = power * shape.InverseScale, scaledE = T.Fma(scale, expm1, scale);
        T liftedB = T.Fma(g, liftedD - (Lift / 2), T.Fma(liftedD, d, Floor));
        T radius = T.Fma(d, liftedB, T.Fnma(liftedD, g, 0)) / (scaledE * liftedB);
        return T.Min(T.Max(radius, shape.Inner), shape.Outer);
    }

    /// <summary>Makes the two ends exact, and turns a bad element into NaN.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Ends<T>(in Shape<T> shape, T p, T radius) where T : struct, ILanes<T>
    {
        radius = T.Select(p >= 1, shape.Outer, T.Select(p > 0, radius, shape.Inner));
        return T.Select((p >= 0) & (p <= 1) & shape.IsValid, radius, double.NaN);
    }

    // The passes take the shapes by value, which lets the JIT hoist a fixed shape out of the loop.
    [MethodImpl(Jit.Loop)]
    private static void GuessPass<T, TShapes>(TShapes shapes, ReadOnlySpan<double> p, Span<double> u)
        where T : struct, ILanes<T> where TShapes : IShapes, allows ref struct
    {
        for (int i = 0; i < p.Length; i += T.Count)
        {
            Guess(shapes.At<T>(i), T.Load(p, i)).Store(u, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void ResidualPass<T, TShapes>(TShapes shapes, ReadOnlySpan<double> p, Span<double> uThenG, Span<double> powers, Span<double> expm1s)
        where T : struct, ILanes<T> where TShapes : IShapes, allows ref struct
    {
        for (int i = 0; i < p.Length; i += T.Count)
        {
            Residual(shapes.At<T>(i), T.Load(p, i), T.Load(uThenG, i), out T power, out T expm1).Store(uThenG, i);
            power.Store(powers, i);
            expm1.Store(expm1s, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void StepPass<T, TShapes>(
        TShapes shapes, ReadOnlySpan<double> p, ReadOnlySpan<double> g, ReadOnlySpan<double> power, ReadOnlySpan<double> expm1, Span<double> radii, bool checkEnds)
        where T : struct, ILanes<T> where TShapes : IShapes, allows ref struct
    {
        for (int i = 0; i < p.Length; i += T.Count)
        {
            Shape<T> shape = shapes.At<T>(i);
            T radius = Step(shape, T.Load(g, i), T.Load(power, i), T.Load(expm1, i));
            if (checkEnds)
            {
                radius = Ends(shape, T.Load(p, i), radius);
            }

            radius.Store(radii, i);
        }
    }
}

/// <summary>The quantile of one valid profile at a stream's uniforms, which are never 0, 1 or NaN.</summary>
internal readonly struct InteriorQuantile : IProfileFunction
{
    [MethodImpl(Jit.Inline)]
    public static void Apply<T, TShapes>(scoped in TShapes shapes, ReadOnlySpan<double> x, Span<double> result)
        where T : struct, ILanes<T> where TShapes : IShapes, allows ref struct =>
        Quantile.Apply<T, TShapes>(shapes, x, result, checkEnds: false);
}
