namespace NfwFast;

/// <summary>Halley's quantile, rounded to a float: what a method in single precision gives beyond its reach.</summary>
/// <param name="profiles">Those of the call.</param>
/// <param name="fractions">The caller's own, if there are any. Halley's method takes them before any rounding.</param>
internal readonly struct RoundedHalley<TProfiles>(TProfiles profiles, Column fractions) : IKernel<float>
    where TProfiles : struct, IProfiles
{
    /// <summary>Whether the fractions are the stream's, which are all ordinary.</summary>
    public bool TakesUniforms => !fractions.IsGiven;

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<float> x, Rows rows, Span<float> result) where T : struct, ILanes<T> =>
        new Elementwise
        {
            Arguments = fractions.IsGiven ? fractions : Column.Of(x, rows.First),
            Results = Column.Of<float>(result, rows.First),
            Rows = rows,
            Execution = new(T.Width, Threads: 1),
        }.InDoubles(new ProfileKernel<Quantile, TProfiles>(profiles));

    /// <summary>Takes a faster method's radius for each element, unless that is NaN.</summary>
    [MethodImpl(Jit.Loop)]
    public void Mend<T>(ReadOnlySpan<float> x, Rows rows, ReadOnlySpan<float> radii, Span<float> result)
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
