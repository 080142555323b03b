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

    /// <summary>At most one is there. They are boxed so that a halo with Halley's method stays small.</summary>
    private readonly StrongBox<Polynomial>? polynomial;
    private readonly StrongBox<Polynomial32>? polynomial32;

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
        polynomial32 = method == QuantileMethod.Polynomial32 ? new(new Polynomial32(shape)) : null;
    }

    /// <summary>
    /// The method behind the quantiles and samples: Halley's, unless <see cref="WithMethod"/> asked for the polynomial
    /// and that reaches this halo, or for single precision.
    /// </summary>
    public QuantileMethod Method =>
        polynomial32 is not null ? QuantileMethod.Polynomial32
        : polynomial is not null ? QuantileMethod.Polynomial
        : QuantileMethod.Halley;

    /// <summary>Whether a polynomial was asked for, in either precision, and reaches this halo.</summary>
    public bool UsesPolynomial => polynomial is not null || polynomial32 is { Value.HasFit: true };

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

    /// <summary>The kurtosis of the radius, less that of a normal distribution.</summary>
    public double ExcessKurtosis => Moments.ExcessKurtosis(shape);

    /// <summary>The differential entropy, in nats.</summary>
    public double Entropy => Moments.Entropy(shape);

    /// <summary>The radius that encloses half of the mass.</summary>
    public double Median => Quantile(0.5);

    /// <summary>The most likely radius: the scale radius, or the cut nearest to it.</summary>
    public double Mode => Math.Clamp(VirialRadius / Concentration, Minimum, Maximum);

    internal ref readonly FixedShape Shape => ref shape;

    internal StrongBox<Polynomial>? Fit => polynomial;

    internal StrongBox<Polynomial32>? Fit32 => polynomial32;

    /// <summary>The same halo, with another way to find its quantiles and samples.</summary>
    /// <param name="method">Where the polynomial does not reach, the result keeps Halley's method.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// There is no such method, or it is in single precision and floats cannot hold the radii.
    /// </exception>
    public NfwDistribution WithMethod(QuantileMethod method)
    {
        Refusal.ThrowIfAny(Polynomial.Check((long)method, shape));
        return new(this, method);
    }

    /// <summary>
    /// The radius that encloses a fraction of the mass. 0 and 1 give exactly the ends of the support.
    /// </summary>
    /// <param name="p">A fraction from 0 to 1; anything else gives NaN.</param>
    public double Quantile(double p) =>
        polynomial?.Value.At(p)
        ?? polynomial32?.Value.At(p)
        ?? NfwFast.Quantile.At<Scalar>(shape.At<Scalar>(0), p).Value;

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
        var execution = Execution.From(parallel);
        if (polynomial is not null)
        {
            Elementwise.Map(polynomial.Value, p, default, destination, execution);
        }
        else if (polynomial32 is not null)
        {
            Elementwise.Map(polynomial32.Value, p, default, destination, execution);
        }
        else
        {
            shape.Map<Quantile>(p, destination, execution);
        }
    }

    /// <summary>The same for floats. The methods in double precision round their results.</summary>
    /// <inheritdoc cref="Quantile(ReadOnlySpan{double}, Span{double}, ParallelOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public void Quantile(ReadOnlySpan<float> p, Span<float> destination, ParallelOptions? parallel = null)
    {
        var execution = Execution.From(parallel);
        if (polynomial is not null)
        {
            SingleElementwise.Map(new Rounded<Polynomial>(polynomial.Value), p, destination, execution);
        }
        else if (polynomial32 is not null)
        {
            SingleElementwise.Map(polynomial32.Value, p, destination, execution);
        }
        else
        {
            SingleElementwise.Map(new Rounded<OneProfile<Quantile>>(new(shape)), p, destination, execution);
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
    /// <remarks><see cref="QuantileMethod.Polynomial32"/> takes the stream's floats, for either destination.</remarks>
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

    /// <summary>Draws radii as floats. The methods in double precision round their results.</summary>
    /// <inheritdoc cref="Sample(Span{double}, RandomStream, long, ParallelOptions?)"/>
    public void Sample(
        Span<float> destination, RandomStream random, long start = 0, ParallelOptions? parallel = null) =>
        Draw(destination, random, start, Execution.From(parallel));

    /// <summary>Draws radii on the calling thread, from one call of <see cref="Random.NextDouble"/> each.</summary>
    /// <param name="destination">Receives the radii.</param>
    /// <param name="random">Any generator.</param>
    public void Sample(Span<double> destination, Random random) => Draw(destination, random);

    /// <summary>Draws radii as floats, on the calling thread.</summary>
    /// <inheritdoc cref="Sample(Span{double}, Random)"/>
    public void Sample(Span<float> destination, Random random) => Draw(destination, random);

    [MethodImpl(Jit.Inline)]
    private void Draw<TResult>(Span<TResult> destination, RandomStream random, long start, Execution execution)
        where TResult : unmanaged
    {
        if (polynomial is not null)
        {
            FusedSampler.Draw(polynomial.Value, random, start, destination, execution);
        }
        else if (polynomial32 is not null)
        {
            SingleSampler.Draw(polynomial32.Value, random, start, destination, execution);
        }
        else
        {
            shape.Sample(destination, random, start, execution);
        }
    }

    private void Draw<TResult>(Span<TResult> destination, Random random) where TResult : unmanaged
    {
        if (polynomial is not null)
        {
            Elementwise.Draw(polynomial.Value, random, default, destination);
        }
        else if (polynomial32 is not null)
        {
            Elementwise.Draw(polynomial32.Value, random, default, destination);
        }
        else
        {
            Elementwise.Draw(new OneProfile<Quantile>(shape), random, default, destination);
        }
    }
}
