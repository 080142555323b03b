namespace NfwFast;

/// <summary>
/// A slower kernel of doubles, which a faster one calls for the elements beyond its range. Floats get its result,
/// rounded.
/// </summary>
/// <param name="kernel">It covers every element.</param>
/// <param name="fractions">The caller's own, if there are any. The kernel takes them before any rounding.</param>
internal readonly struct Fallback<TKernel, TReal>(TKernel kernel, Column fractions) : IKernel<TReal>
    where TKernel : struct, IKernel<double>
    where TReal : unmanaged
{
    /// <summary>Whether the fractions are the stream's, which are all ordinary.</summary>
    public bool TakesUniforms => !fractions.IsGiven;

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<TReal> x, Rows rows, Span<TReal> result) where T : struct, ILanes<T> =>
        new Elementwise
        {
            Arguments = fractions.IsGiven ? fractions : Column.Of(x, rows.First),
            Results = Column.Of<TReal>(result, rows.First),
            Rows = rows,
            Execution = new(T.Width, Threads: 1),
        }.InDoubles(kernel);

    /// <summary>Takes a faster method's radius for each element, unless that is NaN.</summary>
    [MethodImpl(Jit.Loop)]
    public void FixUp<T>(ReadOnlySpan<TReal> x, Rows rows, ReadOnlySpan<TReal> radii, Span<TReal> result)
        where T : struct, ILanes<T>
    {
        Apply<T>(x, rows, result);
        for (int i = 0; i < result.Length; i += T.Count)
        {
            T radius = T.Load(radii, i);
            T.Select(T.Equal(radius, radius), radius, T.Load(result, i)).Store(result, i);
        }
    }
}
