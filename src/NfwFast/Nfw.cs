namespace NfwFast;

/// <summary>
/// The NFW distribution with its own concentration for each element. Radii are in units of the virial radius, from 0 to
/// 1.
/// Each result has the same bits as that of an <see cref="NfwDistribution"/> of the same concentration.
/// <see cref="NfwProfiles"/> also takes radii for each element, and a method.
/// </summary>
public static class Nfw
{
    /// <summary>
    /// The radius that encloses a fraction of the mass. 0 and 1 give exactly the ends of the support.
    /// </summary>
    /// <param name="p">Fractions from 0 to 1; anything else gives NaN.</param>
    /// <param name="concentration">
    /// One for each element, from 1e-30 to 1e30; anything else gives NaN in its place.
    /// </param>
    /// <param name="destination">
    /// Receives one result for each input. It may be an input itself, but may not partly overlap one.
    /// </param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public static void Quantile(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> concentration,
        Span<double> destination,
        ParallelOptions? parallel = null) =>
        Map<Quantile>(p, concentration, destination, Execution.From(parallel));

    /// <summary>The probability density of the radius, which is 0 outside the support.</summary>
    /// <param name="r">Radii; a NaN gives NaN.</param>
    /// <param name="concentration">
    /// One for each element, from 1e-30 to 1e30; anything else gives NaN in its place.
    /// </param>
    /// <param name="destination">
    /// Receives one result for each input. It may be an input itself, but may not partly overlap one.
    /// </param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public static void Pdf(
        ReadOnlySpan<double> r,
        ReadOnlySpan<double> concentration,
        Span<double> destination,
        ParallelOptions? parallel = null) =>
        Map<OfRadius<Pdf>>(r, concentration, destination, Execution.From(parallel));

    /// <summary>The natural logarithm of the density, which is −∞ outside the support.</summary>
    /// <inheritdoc cref="Pdf"/>
    public static void LogPdf(
        ReadOnlySpan<double> r,
        ReadOnlySpan<double> concentration,
        Span<double> destination,
        ParallelOptions? parallel = null) =>
        Map<OfRadius<LogPdf>>(r, concentration, destination, Execution.From(parallel));

    /// <summary>The fraction of the mass within a radius.</summary>
    /// <inheritdoc cref="Pdf"/>
    public static void Cdf(
        ReadOnlySpan<double> r,
        ReadOnlySpan<double> concentration,
        Span<double> destination,
        ParallelOptions? parallel = null) =>
        Map<OfRadius<Cdf>>(r, concentration, destination, Execution.From(parallel));

    /// <summary>The natural logarithm of the fraction of the mass within a radius.</summary>
    /// <inheritdoc cref="Pdf"/>
    public static void LogCdf(
        ReadOnlySpan<double> r,
        ReadOnlySpan<double> concentration,
        Span<double> destination,
        ParallelOptions? parallel = null) =>
        Map<OfRadius<LogCdf>>(r, concentration, destination, Execution.From(parallel));

    /// <summary>
    /// Draws one radius for each concentration: bit for bit, the quantiles of the stream's values start, start + 1, ...
    /// </summary>
    /// <param name="concentration">
    /// One for each element, from 1e-30 to 1e30; anything else gives NaN in its place.
    /// </param>
    /// <param name="destination">Receives the radii.</param>
    /// <param name="random">The stream of uniforms.</param>
    /// <param name="start">The index in the stream of the first sample, from 0.</param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">An index is negative or past 2⁶³ − 1.</exception>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public static void Sample(
        ReadOnlySpan<double> concentration,
        Span<double> destination,
        RandomStream random,
        long start = 0,
        ParallelOptions? parallel = null) =>
        Sample(concentration, destination, random, start, Execution.From(parallel));

    /// <summary>Draws one radius for each concentration in double precision, and rounds it to single.</summary>
    /// <inheritdoc cref="Sample(ReadOnlySpan{double}, Span{double}, RandomStream, long, ParallelOptions?)"/>
    public static void Sample(
        ReadOnlySpan<double> concentration,
        Span<float> destination,
        RandomStream random,
        long start = 0,
        ParallelOptions? parallel = null) =>
        Sample(concentration, destination, random, start, Execution.From(parallel));

    /// <summary>
    /// Draws one radius for each concentration on the calling thread, from one call of <see cref="Random.NextDouble"/>
    /// each.
    /// </summary>
    /// <param name="concentration">
    /// One for each element, from 1e-30 to 1e30; anything else gives NaN in its place.
    /// </param>
    /// <param name="destination">Receives the radii.</param>
    /// <param name="random">Any generator.</param>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public static void Sample(ReadOnlySpan<double> concentration, Span<double> destination, Random random) =>
        Sample<double>(concentration, destination, random);

    /// <summary>
    /// Draws one radius for each concentration in double precision on the calling thread, and rounds it to single.
    /// </summary>
    /// <inheritdoc cref="Sample(ReadOnlySpan{double}, Span{double}, Random)"/>
    public static void Sample(ReadOnlySpan<double> concentration, Span<float> destination, Random random) =>
        Sample<float>(concentration, destination, random);

    private static unsafe void Map<TFunction>(
        ReadOnlySpan<double> x, ReadOnlySpan<double> concentration, Span<double> destination, Execution execution)
        where TFunction : IProfileFunction
    {
        Require.SameOrApart(concentration, destination);
        fixed (double* pinned = concentration)
        {
            Spans.Map(Kernel<TFunction>(pinned), x, destination, execution);
        }
    }

    private static unsafe void Sample<TReal>(
        ReadOnlySpan<double> concentration, Span<TReal> destination, RandomStream random, long start, Execution how)
        where TReal : unmanaged
    {
        Require.SameOrApart(concentration, destination);
        fixed (double* pinned = concentration)
        {
            Spans.Draw(Kernel<Quantile>(pinned), random, start, destination, how);
        }
    }

    private static unsafe void Sample<TReal>(ReadOnlySpan<double> concentration, Span<TReal> destination, Random random)
        where TReal : unmanaged
    {
        Require.SameOrApart(concentration, destination);
        fixed (double* pinned = concentration)
        {
            Spans.Draw(Kernel<Quantile>(pinned), random, destination);
        }
    }

    private static unsafe ProfileKernel<TFunction, ProfileColumns> Kernel<TFunction>(double* concentration)
        where TFunction : IProfileFunction => new(ProfileColumns.OfConcentrations(concentration));
}
