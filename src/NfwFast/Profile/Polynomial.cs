namespace NfwFast;

/// <summary>
/// The quantile of one halo as r = √p·A(p) + p·B(p), from one of the <see cref="Ladder"/>'s fits.
/// p is exact, and the square root's rounding enters once.
/// </summary>
/// <remarks>
/// The worst error that bench/audit finds is 7.5e-16, at p = 1.6931659695897523e-8 of
/// NfwDistribution(4.2025734787086666, 2.9655382188700986e-50, 0, 5.6824309258264676e-50).
/// </remarks>
internal readonly struct Polynomial : IKernel, IOfUniform
{
    private const string MethodRule = "halley (0), polynomial (1) or polynomial32 (2)";

    private readonly ScaledFit fit;
    private readonly double outer;

    /// <param name="shape">One that the method <see cref="Serves"/>.</param>
    [MethodImpl(Jit.Loop)]
    public Polynomial(in FixedShape shape)
    {
        fit = new(Rung(shape), shape);
        outer = shape.Outer;
    }

    /// <summary>Refuses a number that is not a <see cref="QuantileMethod"/>, or that cannot serve the halo.</summary>
    [MethodImpl(Jit.Inline)]
    public static Refusal? Check(long method, in FixedShape shape) => method == (long)QuantileMethod.Polynomial32
        ? Polynomial32.Check(shape)
        : Refusal.Outside(method, 0, (int)QuantileMethod.Polynomial32, nameof(method), MethodRule);

    /// <summary>Whether a halo gets a polynomial. One with an inner cut, or past the ladder's end, cannot.</summary>
    public static bool Serves(in FixedShape shape, QuantileMethod method) =>
        method == QuantileMethod.Polynomial && shape.Inner == 0 && !Rung(shape).IsEmpty;

    [MethodImpl(Jit.Inline)]
    public static T ToUniforms<T>(T words) where T : struct, ILanes<T> => Uniform.FromBits(words);

    [MethodImpl(Jit.Loop)]
    public double At(double p) => Ends<Scalar>(p, OfUniform<Scalar>(p)).Value;

    [MethodImpl(Jit.Inline)]
    public void Apply<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> parameter, Span<double> result)
        where T : struct, ILanes<T> => Pass<Pair<T>>(x, result);

    [MethodImpl(Jit.Inline)]
    public T OfUniform<T>(T p) where T : struct, ILanes<T>
    {
        T root = T.Sqrt(p);
        fit.Evaluate(p, out T a, out T b);
        return T.Min(T.Fma(p, b, root * a), outer);
    }

    private static ReadOnlySpan<double> Rung(in FixedShape shape) => Ladder.Reaching(shape.InverseScale * shape.Outer);

    [MethodImpl(Jit.Inline)]
    private T Ends<T>(T p, T radius) where T : struct, ILanes<T> => Quantile.Ends(p, radius, inner: 0, outer);

    [MethodImpl(Jit.Loop)]
    private void Pass<T>(ReadOnlySpan<double> p, Span<double> radius) where T : struct, ILanes<T>
    {
        for (int i = 0; i < p.Length; i += T.Count)
        {
            T fraction = T.Load(p, i);
            Ends(fraction, OfUniform(fraction)).Store(radius, i);
        }
    }
}
