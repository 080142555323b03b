namespace NfwFast;

/// <summary>
/// The quantile of one halo as r = √p·A(p) + p·B(p), from a rung of <see cref="Ladder"/> or <see cref="Ladder32"/>.
/// The radius is an analytic function of √(p·M(c)), so one fit covers many haloes once its coefficients are scaled.
/// </summary>
internal unsafe struct ScaledFit
{
    /// <summary>Those of A and B in turn, lowest power first.</summary>
    private fixed double doubles[Ladder.MostTerms];
    private fixed float singles[Ladder.MostTerms];

    /// <summary>The last float that is not beyond the outer radius.</summary>
    private float singleOuter;
    private readonly int terms;

    /// <summary>Multiplies term k by M^((k + 1)/2)·rs. The factor is two doubles, so each is rounded once.</summary>
    [MethodImpl(Jit.Loop)]
    public ScaledFit(in FixedShape shape, QuantileMethod method)
    {
        Unsafe.SkipInit(out this);
        ReadOnlySpan<double> fit = Rung(shape, method);
        terms = fit.Length;
        Outer = shape.Outer;
        var mass = new Doubled(shape.Mass, shape.MassLow);
        var scaleRadius = Doubled.Reciprocal(shape.InverseScale);
        Doubled factorOfA = mass.Sqrt() * scaleRadius, factorOfB = mass * scaleRadius;
        for (int k = 0; k < fit.Length; k += 2)
        {
            doubles[k] = factorOfA.Times(fit[k]);
            doubles[k + 1] = factorOfB.Times(fit[k + 1]);
            factorOfA *= mass;
            factorOfB *= mass;
        }

        // Subnormal terms are too small to count, and are slow.
        for (int k = 0; k < fit.Length && method == QuantileMethod.Polynomial32; k++)
        {
            singles[k] = float.IsNormal((float)doubles[k]) ? (float)doubles[k] : 0;
        }

        singleOuter = (float)Outer <= Outer ? (float)Outer : float.BitDecrement((float)Outer);
    }

    public double Outer { get; }

    /// <summary>Whether the method has a polynomial for a halo: one with no inner cut, within the ladder.</summary>
    public static bool Reaches(in FixedShape shape, QuantileMethod method) => !Rung(shape, method).IsEmpty;

    /// <summary>For p strictly between 0 and 1. Two independent chains of FMAs run beside the square root.</summary>
    [MethodImpl(Jit.Inline)]
    public T At<T>(T p) where T : struct, ILanes<T>
    {
        T root = T.Sqrt(p), a = Term<T>(terms - 2), b = Term<T>(terms - 1);
        for (nint k = terms - 4; k >= 0; k -= 2)
        {
            a = T.Fma(a, p, Term<T>(k));
            b = T.Fma(b, p, Term<T>(k, next: 1));
        }

        // Released results depend on which product each precision leaves unrounded.
        return T.IsSingle
            ? T.Min(T.Fma(root, a, p * b), T.Broadcast(ref singleOuter))
            : T.Min(T.Fma(p, b, root * a), Outer);
    }

    private static ReadOnlySpan<double> Rung(in FixedShape shape, QuantileMethod method) => method switch
    {
        QuantileMethod.Polynomial when shape.Inner == 0 => Ladder.Reaching(shape.InverseScale * shape.Outer),
        QuantileMethod.Polynomial32 when shape.Inner == 0 => Ladder32.Reaching(shape.InverseScale * shape.Outer),
        _ => [],
    };

    [MethodImpl(Jit.Inline)]
    private T Term<T>(nint k, int next = 0) where T : struct, ILanes<T> => T.IsSingle
        ? T.Broadcast(ref Unsafe.Add(ref Unsafe.Add(ref singles[0], k), next))
        : T.Broadcast(ref Unsafe.Add(ref Unsafe.Add(ref doubles[0], k), next));
}
