namespace NfwFast;

/// <summary>
/// The quantile of one halo as r = √p·A(p) + p·B(p). The radius is an analytic function of √(p·M(c)), so one of the
/// <see cref="Ladder"/>'s polynomials serves once its coefficients are scaled. p is exact, the square root's rounding
/// enters once, and the root runs beside two independent chains of FMAs.
/// </summary>
/// <remarks>
/// The worst error that bench/audit finds is 7.5e-16, at p = 1.6931659695897523e-8 of
/// NfwDistribution(4.2025734787086666, 2.9655382188700986e-50, 0, 5.6824309258264676e-50).
/// </remarks>
internal readonly struct Polynomial : IKernel, IOfUniform
{
    /// <summary>Those of A and B in turn, lowest power first.</summary>
    private readonly Coefficients coefficients;
    private readonly int terms;
    private readonly double outer;

    /// <summary>Multiplies term k by M^((k + 1)/2)·rs. The factor is two doubles, so each is rounded once.</summary>
    /// <param name="shape">One that the method <see cref="Serves"/>.</param>
    [MethodImpl(Jit.Loop)]
    public Polynomial(in FixedShape shape)
    {
        ReadOnlySpan<double> rung = Rung(shape);
        (terms, outer) = (rung.Length, shape.Outer);
        var mass = new Doubled(shape.Mass, shape.MassLow);
        var scaleRadius = Doubled.Reciprocal(shape.InverseScale);
        Doubled factorOfA = mass.Sqrt() * scaleRadius, factorOfB = mass * scaleRadius;
        for (int k = 0; k < terms; k += 2)
        {
            coefficients[k] = factorOfA.Times(rung[k]);
            coefficients[k + 1] = factorOfB.Times(rung[k + 1]);
            factorOfA *= mass;
            factorOfB *= mass;
        }
    }

    /// <summary>Refuses a number that is not a <see cref="QuantileMethod"/>.</summary>
    public static Refusal? Check(long method) =>
        Refusal.Outside(method, 0, (int)QuantileMethod.Polynomial, nameof(method), "halley (0) or polynomial (1)");

    /// <summary>Whether a halo gets a polynomial. One with an inner cut, or past the ladder's end, cannot.</summary>
    public static bool Serves(in FixedShape shape, QuantileMethod method) =>
        method == QuantileMethod.Polynomial && shape.Inner == 0 && !Rung(shape).IsEmpty;

    [MethodImpl(Jit.Loop)]
    public double At(double p) => Ends<Scalar>(p, OfUniform<Scalar>(p)).Value;

    [MethodImpl(Jit.Inline)]
    public void Apply<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> parameter, Span<double> result)
        where T : struct, ILanes<T> => Pass<Pair<T>>(x, result);

    [MethodImpl(Jit.Inline)]
    public T OfUniform<T>(T p) where T : struct, ILanes<T>
    {
        T root = T.Sqrt(p);
        ref double lowest = ref Unsafe.AsRef(in coefficients[0]);
        T a = Unsafe.Add(ref lowest, terms - 2), b = Unsafe.Add(ref lowest, terms - 1);
        for (nint k = terms - 4; k >= 0; k -= 2)
        {
            a = T.Fma(a, p, Unsafe.Add(ref lowest, k));
            b = T.Fma(b, p, Unsafe.Add(ref lowest, k + 1));
        }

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

    [InlineArray(Ladder.MostTerms)]
    private struct Coefficients
    {
        private double first;
    }
}
