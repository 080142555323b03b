namespace NfwFast;

/// <summary>From random bits to a random number, which is never 0 or 1.</summary>
internal static class Uniform
{
    private const double PerStep = 1.0 / (1L << 31), LastSingleBelowOne = 1 - (1.0 / (1 << 24));

    /// <summary>
    /// A double is (k + ½)/2⁵², where k is the top 52 bits of its lane. That is exact, and symmetric about ½.
    /// A float is (k + ½)/2³¹ of the top 31, so small ones keep all their bits. The largest would round to 1.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T FromBits<T>(T bits) where T : struct, ILanes<T> => T.IsSingle
        ? T.Min(T.Fma(T.FromIntegers(bits >>> 1), PerStep, PerStep / 2), LastSingleBelowOne)
        : ((bits >>> 12) | 1.0) - (1 - (1.0 / (1L << 53)));
}

/// <summary>The stream's doubles or floats as they are.</summary>
internal readonly struct Uniforms(bool inSingles) : IKernelChoice
{
    [MethodImpl(Jit.Inline)]
    public void Choose<TUse>(in TUse use) where TUse : struct, IKernelUse
    {
        if (inSingles)
        {
            Unsafe.AsRef(in use).InSingles(default(Unchanged<float>));
        }
        else
        {
            Unsafe.AsRef(in use).InDoubles(default(Unchanged<double>));
        }
    }

    private readonly struct Unchanged<TReal> : IKernel<TReal>
    {
        public static bool IsFused => true;

        public static bool IsIdentity => true;

        [MethodImpl(Jit.Inline)]
        public T OfUniform<T>(T p) where T : struct, ILanes<T> => p;

        [MethodImpl(Jit.Inline)]
        public void Apply<T>(ReadOnlySpan<TReal> x, Rows rows, Span<TReal> result) where T : struct, ILanes<T> =>
            x.CopyTo(result);
    }
}
