namespace NfwFast;

/// <summary>
/// W₀(x) on its whole domain, with one formula for each side of 0. A tile evaluates only the sides that it holds,
/// and an element's result is the same either way.
/// </summary>
internal readonly struct LambertKernel : IKernel<double>
{
    public static double At(double x) => (x > 0 ? AboveZero.At<Scalar>(x) : UpToZero.At<Scalar>(x)).Value;

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<double> x, Rows rows, Span<double> result) where T : struct, ILanes<T>
    {
        (bool allPositive, bool nonePositive) = Sides<Pair<T>>(x);
        if (allPositive)
        {
            AboveZero.Apply<T>(x, result);
        }
        else if (nonePositive)
        {
            UpToZero.Apply<T>(x, result);
        }
        else
        {
            BothSides<T>(x, result);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static (bool AllPositive, bool NonePositive) Sides<T>(ReadOnlySpan<double> x) where T : struct, ILanes<T>
    {
        T set = T.FromBits(ulong.MaxValue), all = set, any = 0;
        for (int i = 0; i < x.Length; i += T.Count)
        {
            T positive = T.Load(x, i) > 0;
            all &= positive;
            any |= positive;
        }

        return (T.All(all), T.All(any ^ set));
    }

    [MethodImpl(Jit.Loop)]
    private static void BothSides<T>(ReadOnlySpan<double> x, Span<double> result) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 2)], x.Length);
        Span<double> above = scratch.Take(), below = scratch.Take();
        AboveZero.Apply<T>(x, above);
        UpToZero.Apply<T>(x, below);
        for (int i = 0; i < x.Length; i += T.Count)
        {
            T.Select(T.Load(x, i) > 0, T.Load(above, i), T.Load(below, i)).Store(result, i);
        }
    }
}
