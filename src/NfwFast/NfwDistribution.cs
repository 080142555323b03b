namespace NfwFast;

/// <summary>
/// The distribution of the radius in a Navarro–Frenk–White halo, cut to the range from <see cref="Minimum"/> to
/// <see cref="Maximum"/>.
/// Radii are in any one unit. An instance is immutable and safe to share between threads.
/// </summary>
/// <remarks>
/// Every result has the same bits on any CPU, with any number of threads, and from the single and the span form.
/// </remarks>
public sealed class NfwDistribution
{
    private readonly FixedShape shape;

    /// <summary>Null for Halley's method. It is boxed so that a halo without one stays small.</summary>
    private readonly StrongBox<Polynomial>? polynomial;

    /// <summary>Describes a halo.</summary>
    /// <param name="concentration">The virial radius over the scale radius, from 1e-30 to 1e30.</param>
    /// <param name="virialRadius">From 1e-60 to 1e60. It sets the unit of all radii.</param>
    /// <param name="innerRadius">The lower cut: at least 0, and less than the outer radius.</param>
    /// <param name="outerRadius">
    /// The upper cut, from 1e-30 to 1e30 virial radii. By default it is the virial radius.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is NaN or out of its range.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NfwDistribution(
        double concentration, double virialRadius = 1, double innerRadius = 0, double? outerRadius = null)
    {
        double outer = outerRadius ?? virialRadius;
        Refusal.ThrowIfAny(FixedShape.Check(concentration, virialRadius, innerRadius, outer));
        shape = new FixedShape(concentration, virialRadius, innerRadius, outer);
        Concentration = concentration;
        VirialRadius = virialRadius;
    }

    private NfwDistribution(NfwDistribution halo, QuantileMethod method)
    {
        shape = halo.shape;
        Concentration = halo.Concentration;
        VirialRadius = halo.VirialRadius;
        polynomial = Polynomial.Serves(shape, method) ? new(new Polynomial(shape)) : null;
    }

    /// <summary>
    /// The method behind the quantiles and samples: Halley's, unless <see cref="WithMethod"/> asked for the polynomial
    /// and that reaches this halo.
    /// </summary>
    public QuantileMethod Method => polynomial is null ? QuantileMethod.Halley : QuantileMethod.Polynomial;

    /// <summary>The virial radius over the scale radius.</summary>
    public double Concentration { get; }

    /// <summary>The virial radius.</summary>
    public double VirialRadius { get; }

    /// <summary>The inner radius: no sample is smaller.</summary>
    public double Minimum => shape.Inner;

    /// <summary>The outer radius: no sample is larger.</summary>
    public double Maximum => shape.Outer;

    /// <summary>The mean radius.</summary>
    public double Mean => Moments.Mean(shape);

    /// <summary>The variance of the radius.</summary>
    public double Variance => Moments.Variance(shape);

    /// <summary>The skewness of the radius.</summary>
    public double Skewness => Moments.Skewness(shape);

    /// <summary>The differential entropy, in nats.</summary>
    public double Entropy => Moments.Entropy(shape);

    /// <summary>The radius that encloses half of the mass.</summary>
    public double Median => Quantile(0.5);

    /// <summary>The most likely radius: the scale radius, or the cut nearest to it.</summary>
    public double Mode => Math.Clamp(VirialRadius / Concentration, Minimum, Maximum);

    internal ref readonly FixedShape Shape => ref shape;

    internal StrongBox<Polynomial>? Fit => polynomial;

    /// <summary>The same halo, with another way to find its quantiles and samples.</summary>
    /// <param name="method">Where the polynomial does not reach, the result keeps Halley's method.</param>
    /// <exception cref="ArgumentOutOfRangeException">The method is neither of the two.</exception>
    public NfwDistribution WithMethod(QuantileMethod method)
    {
        Refusal.ThrowIfAny(Polynomial.Check((long)method));
        return new(this, method);
    }

    /// <summary>
    /// The radius that encloses a fraction of the mass. 0 and 1 give exactly the ends of the support.
    /// </summary>
    /// <param name="p">A fraction from 0 to 1; anything else gives NaN.</param>
    public double Quantile(double p) =>
        polynomial?.Value.At(p) ?? NfwFast.Quantile.At<Scalar>(shape.At<Scalar>(0), p).Value;

    /// <summary>
    /// The radius that encloses a fraction of the mass. 0 and 1 give exactly the ends of the support.
    /// </summary>
    /// <param name="p">Fractions from 0 to 1; anything else gives NaN.</param>
    /// <param name="destination">
    /// Receives one result for each input. It may be the input itself, but may not partly overlap it.
    /// </param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public void Quantile(ReadOnlySpan<double> p, Span<double> destination, ParallelOptions? parallel = null)
    {
        if (polynomial is null)
        {
            shape.Map<Quantile>(p, destination, Execution.From(parallel));
        }
        else
        {
            Elementwise.Map(polynomial.Value, p, default, destination, Execution.From(parallel));
        }
    }

    /// <summary>The probability density of the radius, which is 0 outside the support.</summary>
    /// <param name="r">A radius.</param>
    public double Pdf(double r) => OfRadius<Pdf>.At<Scalar>(shape.At<Scalar>(0), r).Value;

    /// <summary>The probability density of the radius, which is 0 outside the support.</summary>
    /// <param name="r">Radii; a NaN gives NaN.</param>
    /// <param name="destination">
    /// Receives one result for each input. It may be the input itself, but may not partly overlap it.
    /// </param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public void Pdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        shape.Map<OfRadius<Pdf>>(r, destination, Execution.From(parallel));

    /// <summary>The natural logarithm of the density, which is −∞ outside the support.</summary>
    /// <param name="r">A radius.</param>
    public double LogPdf(double r) => OfRadius<LogPdf>.At<Scalar>(shape.At<Scalar>(0), r).Value;

    /// <summary>The natural logarithm of the density, which is −∞ outside the support.</summary>
    /// <param name="r">Radii; a NaN gives NaN.</param>
    /// <param name="destination">
    /// Receives one result for each input. It may be the input itself, but may not partly overlap it.
    /// </param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public void LogPdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        shape.Map<OfRadius<LogPdf>>(r, destination, Execution.From(parallel));

    /// <summary>The fraction of the mass within a radius.</summary>
    /// <param name="r">A radius.</param>
    public double Cdf(double r) => OfRadius<Cdf>.At<Scalar>(shape.At<Scalar>(0), r).Value;

    /// <summary>The fraction of the mass within a radius.</summary>
    /// <param name="r">Radii; a NaN gives NaN.</param>
    /// <param name="destination">
    /// Receives one result for each input. It may be the input itself, but may not partly overlap it.
    /// </param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public void Cdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        shape.Map<OfRadius<Cdf>>(r, destination, Execution.From(parallel));

    /// <summary>The natural logarithm of the fraction of the mass within a radius.</summary>
    /// <param name="r">A radius.</param>
    public double LogCdf(double r) => OfRadius<LogCdf>.At<Scalar>(shape.At<Scalar>(0), r).Value;

    /// <summary>The natural logarithm of the fraction of the mass within a radius.</summary>
    /// <param name="r">Radii; a NaN gives NaN.</param>
    /// <param name="destination">
    /// Receives one result for each input. It may be the input itself, but may not partly overlap it.
    /// </param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public void LogCdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        shape.Map<OfRadius<LogCdf>>(r, destination, Execution.From(parallel));

    /// <summary>Draws radii: bit for bit, the quantiles of the stream's values start, start + 1, ...</summary>
    /// <param name="destination">Receives the radii.</param>
    /// <param name="random">The stream of uniforms.</param>
    /// <param name="start">The index in the stream of the first sample, from 0.</param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">An index is negative or past 2⁶³ − 1.</exception>
    public void Sample(
        Span<double> destination, RandomStream random, long start = 0, ParallelOptions? parallel = null) =>
        Draw(destination, random, start, Execution.From(parallel));

    /// <summary>Draws radii in double precision and rounds them to single.</summary>
    /// <inheritdoc cref="Sample(Span{double}, RandomStream, long, ParallelOptions?)"/>
    public void Sample(
        Span<float> destination, RandomStream random, long start = 0, ParallelOptions? parallel = null) =>
        Draw(destination, random, start, Execution.From(parallel));

    /// <summary>Draws radii on the calling thread, from one call of <see cref="Random.NextDouble"/> each.</summary>
    /// <param name="destination">Receives the radii.</param>
    /// <param name="random">Any generator.</param>
    public void Sample(Span<double> destination, Random random) => Draw(destination, random);

    /// <summary>Draws radii in double precision on the calling thread, and rounds them to single.</summary>
    /// <inheritdoc cref="Sample(Span{double}, Random)"/>
    public void Sample(Span<float> destination, Random random) => Draw(destination, random);

    [MethodImpl(Jit.Inline)]
    private void Draw<TResult>(Span<TResult> destination, RandomStream random, long start, Execution execution)
        where TResult : unmanaged
    {
        if (polynomial is null)
        {
            shape.Sample(destination, random, start, execution);
        }
        else
        {
            FusedSampler.Draw(polynomial.Value, random, start, destination, execution);
        }
    }

    private void Draw<TResult>(Span<TResult> destination, Random random) where TResult : unmanaged
    {
        if (polynomial is null)
        {
            Elementwise.Draw(new OneProfile<Quantile>(shape), random, default, destination);
        }
        else
        {
            Elementwise.Draw(polynomial.Value, random, default, destination);
        }
    }
}
