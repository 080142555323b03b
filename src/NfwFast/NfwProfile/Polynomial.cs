namespace NfwFast;

/// <summary>A <see cref="ScaledFit"/> in doubles. p is exact, and the square root's rounding enters once.</summary>
/// <remarks>
/// The worst error that bench/audit finds is 7.5e-16, at p = 1.6931659695897523e-8 of
/// NfwDistribution(4.2025734787086666, 2.9655382188700986e-50, 0, 5.6824309258264676e-50).
/// </remarks>
internal readonly unsafe struct Polynomial(ScaledFit* fit) : IKernel<double>
{
    public static bool IsFused => true;

    [MethodImpl(Jit.Inline)]
    public T OfUniform<T>(T p) where T : struct, ILanes<T> => fit->At(p);

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<double> x, Rows rows, Span<double> result) where T : struct, ILanes<T>
    {
        for (int i = 0; i < x.Length; i += Pair<T>.Count)
        {
            var p = Pair<T>.Load(x, i);
            Quantile.Ends(p, OfUniform(p), inner: 0, fit->Outer).Store(result, i);
        }
    }
}

/// <summary>
/// The same in floats, for each p that is a normal float below 1. Any other gets the Halley method's result.
/// </summary>
/// <remarks>
/// The worst error that bench/audit finds is 2.7e-7, at p = 0.88355881 of NfwDistribution(47.25, 50653).
/// </remarks>
internal readonly struct Polynomial32(Polynomial formula, Fallback<ProfileKernel<Quantile, OneProfile>, float> halley)
    : IKernel<float>
{
    /// <summary>2⁻¹²⁶.</summary>
    private const double LeastNormal = 1.1754943508222875e-38;

    public static bool IsFused => true;

    [MethodImpl(Jit.Inline)]
    public static T Covers<T>(T p) where T : struct, ILanes<T> => (p >= LeastNormal) & (p < 1);

    [MethodImpl(Jit.Inline)]
    public T OfUniform<T>(T p) where T : struct, ILanes<T> => formula.OfUniform(p);

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<float> x, Rows rows, Span<float> result) where T : struct, ILanes<T>
    {
        Span<float> radii = new Scratch(stackalloc double[Scratch.For(tiles: 1)], x.Length).Take<float>();
        var all = Pair<T>.FromBits(ulong.MaxValue);
        for (int i = 0; i < x.Length; i += Pair<T>.Count)
        {
            Pair<T> p = Pair<T>.Load(x, i), isCovered = Covers(p);
            Pair<T>.Select(isCovered, OfUniform(p), double.NaN).Store(radii, i);
            all &= isCovered;
        }

        if (Pair<T>.All(all))
        {
            radii.CopyTo(result);
        }
        else
        {
            halley.FixUp<T>(x, rows, radii, result);
        }
    }
}
