namespace NfwFast;

/// <summary>
/// An NFW profile for each element, read from the caller's columns as they are. Each result has the same bits as that
/// of an <see cref="NfwDistribution"/> with the element's parameters, whose ranges these share.
/// </summary>
/// <param name="concentration">The virial radius over the scale radius.</param>
/// <param name="virialRadius">It sets the unit of all radii. By default it is 1.</param>
/// <param name="innerRadius">The lower cut. By default it is 0.</param>
/// <param name="outerRadius">The upper cut. By default it is the virial radius.</param>
public readonly ref struct NfwProfiles(
    ValueSpan concentration,
    ValueSpan virialRadius = default,
    ValueSpan innerRadius = default,
    ValueSpan outerRadius = default)
{
    private readonly ValueSpan concentration = concentration, virial = virialRadius;
    private readonly ValueSpan inner = innerRadius, outer = outerRadius;

    /// <summary>
    /// How quantiles and samples are found. A polynomial needs a set-up for each halo, so both get the Halley method's
    /// result.
    /// </summary>
    public QuantileMethod Method { get; init; }

    /// <summary>The radius that encloses a fraction of the mass.</summary>
    /// <param name="p">Fractions from 0 to 1; anything else gives NaN.</param>
    /// <param name="destination">It may be an input itself, but may not partly overlap one.</param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is out of range, at the index given.</exception>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public void Quantile(ReadOnlySpan<double> p, Span<double> destination, ParallelOptions? parallel = null) =>
        Quantiles(p, destination, parallel);

    /// <summary>The same for floats, which must be able to hold the radii.</summary>
    /// <inheritdoc cref="Quantile(ReadOnlySpan{double}, Span{double}, ParallelOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public void Quantile(ReadOnlySpan<float> p, Span<float> destination, ParallelOptions? parallel = null) =>
        Quantiles(p, destination, parallel);

    /// <summary>The probability density of the radius, which is 0 outside the support.</summary>
    /// <param name="r">Radii; a NaN gives NaN.</param>
    /// <param name="destination">It may be an input itself, but may not partly overlap one.</param>
    /// <param name="parallel">Limits the threads and carries a cancellation token.</param>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is out of range, at the index given.</exception>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public void Pdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        Map<Pdf>(r, destination, parallel);

    /// <summary>The natural logarithm of the density, which is −∞ outside the support.</summary>
    /// <inheritdoc cref="Pdf"/>
    public void LogPdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        Map<LogPdf>(r, destination, parallel);

    /// <summary>The fraction of the mass within a radius.</summary>
    /// <inheritdoc cref="Pdf"/>
    public void Cdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        Map<Cdf>(r, destination, parallel);

    /// <summary>The natural logarithm of the fraction of the mass within a radius.</summary>
    /// <inheritdoc cref="Pdf"/>
    public void LogCdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        Map<LogCdf>(r, destination, parallel);

    /// <summary>Draws a radius from each profile: the quantiles of the stream's values from start on.</summary>
    /// <param name="destination">Receives the radii.</param>
    /// <param name="random">The stream of uniforms. A method in single precision takes its floats.</param>
    /// <param name="start">The index in the stream of the first sample, from 0.</param>
    /// <param name="parallel">Limits the threads and carries a cancellation token.</param>
    /// <exception cref="ArgumentOutOfRangeException">A parameter or an index is out of range.</exception>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public void Sample(
        Span<double> destination, RandomStream random, long start = 0, ParallelOptions? parallel = null) =>
        Draw(destination, random, start, parallel);

    /// <summary>The same into floats, which must be able to hold the radii.</summary>
    /// <inheritdoc cref="Sample(Span{double}, RandomStream, long, ParallelOptions?)"/>
    public void Sample(
        Span<float> destination, RandomStream random, long start = 0, ParallelOptions? parallel = null) =>
        Draw(destination, random, start, parallel);

    private unsafe void Map<TFormula>(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel)
        where TFormula : IRadialFormula
    {
        fixed (byte* c = &concentration.First, v = &virial.First, i = &inner.First, o = &outer.First)
        {
            var kernel = new ProfileKernel<OfRadius<TFormula>, ProfileColumns>(Checked(destination, default));
            Spans.Map(kernel, r, destination, Execution.From(parallel));
        }
    }

    private unsafe void Quantiles<TReal>(ReadOnlySpan<TReal> p, Span<TReal> destination, ParallelOptions? parallel)
        where TReal : unmanaged
    {
        fixed (byte* c = &concentration.First, v = &virial.First, i = &inner.First, o = &outer.First)
        {
            var method = new Method<ProfileColumns>(Checked(destination, Method), Method);
            Spans.Map(method, p, destination, Execution.From(parallel));
        }
    }

    private unsafe void Draw<TReal>(Span<TReal> destination, RandomStream random, long start, ParallelOptions? parallel)
        where TReal : unmanaged
    {
        fixed (byte* c = &concentration.First, v = &virial.First, i = &inner.First, o = &outer.First)
        {
            var method = new Method<ProfileColumns>(Checked(destination, Method), Method);
            Spans.Draw(method, random, start, destination, Execution.From(parallel));
        }
    }

    /// <summary>The columns, which the caller has pinned.</summary>
    private ProfileColumns Checked<TReal>(Span<TReal> destination, QuantileMethod method) where TReal : unmanaged
    {
        var check = new ProfileCheck((long)method, IntoSingles: typeof(TReal) == typeof(float));
        Refusal.ThrowIfAny(concentration.IsGiven ? check.OfMethod() : Refusal.Of(nameof(concentration), "given"));
        concentration.RequireSameOrApart(destination);
        virial.RequireSameOrApart(destination);
        inner.RequireSameOrApart(destination);
        outer.RequireSameOrApart(destination);
        ProfileColumns given = new(concentration.AsColumn(), virial.AsColumn(), inner.AsColumn(), outer.AsColumn());
        ProfileColumns columns = given.Completed;
        Refusal.ThrowIfAny(check.Of(columns, new(0, destination.Length)));
        return columns;
    }
}
