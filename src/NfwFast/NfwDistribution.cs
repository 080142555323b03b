using System.Runtime.Intrinsics;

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

    /// <summary>It is boxed so that a halo with no polynomial stays small.</summary>
    private readonly StrongBox<ScaledFit>? fit;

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
    }

    private NfwDistribution(NfwDistribution halo, QuantileMethod method)
    {
        shape = halo.shape;
        fit = ScaledFit.Reaches(shape, method) ? new(new(shape, method)) : null;
        Method = method == QuantileMethod.Polynomial && fit is null ? QuantileMethod.Halley : method;
    }

    /// <summary>
    /// The method behind the quantiles and samples: Halley's, unless <see cref="WithMethod"/> asked for the polynomial
    /// and that reaches this halo, or for single precision.
    /// </summary>
    public QuantileMethod Method { get; }

    /// <summary>Whether a polynomial was asked for, in either precision, and reaches this halo.</summary>
    public bool UsesPolynomial => fit is not null;

    /// <summary>The virial radius over the scale radius.</summary>
    public double Concentration => shape.Concentration;

    /// <summary>The virial radius.</summary>
    public double VirialRadius => shape.VirialRadius;

    /// <summary>The inner radius. No sample is smaller, but for its rounding to a float.</summary>
    public double Minimum => shape.Inner;

    /// <summary>The outer radius. No sample is larger, but for its rounding to a float.</summary>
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

    /// <summary>A null reference if there is none.</summary>
    internal ref ScaledFit Fit => ref fit is null ? ref Unsafe.NullRef<ScaledFit>() : ref fit.Value;

    /// <summary>The same halo, with another way to find its quantiles and samples.</summary>
    /// <param name="method">Where the polynomial does not apply, the result keeps Halley's method.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// There is no such method, or it is in single precision and floats cannot hold the radii.
    /// </exception>
    public NfwDistribution WithMethod(QuantileMethod method)
    {
        Refusal.ThrowIfAny(new ProfileCheck((long)method, IntoSingles: false).Of(shape));
        return new(this, method);
    }

    /// <summary>
    /// The radius that encloses a fraction of the mass. 0 and 1 give exactly the ends of the support.
    /// </summary>
    /// <param name="p">A fraction from 0 to 1; anything else gives NaN.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Quantile(double p) => Method switch
    {
        // One value is not worth a tile, so the formulas that are short enough take it directly.
        QuantileMethod.Halley => NfwFast.Quantile.At<Scalar>(shape.At<Scalar>(0), p).Value,
        QuantileMethod.Polynomial => NfwFast.Quantile.Ends<Scalar>(p, Fit.At<Scalar>(p), inner: 0, shape.Outer).Value,
        _ => QuantileInSingles(p),
    };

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
    public void Quantile(ReadOnlySpan<double> p, Span<double> destination, ParallelOptions? parallel = null) =>
        Quantiles(p, destination, Execution.From(parallel));

    /// <summary>The same for floats, which must be able to hold the radii. Doubles are rounded.</summary>
    /// <inheritdoc cref="Quantile(ReadOnlySpan{double}, Span{double}, ParallelOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public void Quantile(ReadOnlySpan<float> p, Span<float> destination, ParallelOptions? parallel = null) =>
        Quantiles(p, destination, Execution.From(parallel));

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
        Map<Pdf>(r, destination, parallel);

    /// <summary>The natural logarithm of the density, which is −∞ outside the support.</summary>
    /// <param name="r">A radius.</param>
    public double LogPdf(double r) => OfRadius<LogPdf>.At<Scalar>(shape.At<Scalar>(0), r).Value;

    /// <summary>The natural logarithm of the density, which is −∞ outside the support.</summary>
    /// <inheritdoc cref="Pdf(ReadOnlySpan{double}, Span{double}, ParallelOptions?)"/>
    public void LogPdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        Map<LogPdf>(r, destination, parallel);

    /// <summary>The fraction of the mass within a radius.</summary>
    /// <param name="r">A radius.</param>
    public double Cdf(double r) => OfRadius<Cdf>.At<Scalar>(shape.At<Scalar>(0), r).Value;

    /// <summary>The fraction of the mass within a radius.</summary>
    /// <inheritdoc cref="Pdf(ReadOnlySpan{double}, Span{double}, ParallelOptions?)"/>
    public void Cdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        Map<Cdf>(r, destination, parallel);

    /// <summary>The natural logarithm of the fraction of the mass within a radius.</summary>
    /// <param name="r">A radius.</param>
    public double LogCdf(double r) => OfRadius<LogCdf>.At<Scalar>(shape.At<Scalar>(0), r).Value;

    /// <summary>The natural logarithm of the fraction of the mass within a radius.</summary>
    /// <inheritdoc cref="Pdf(ReadOnlySpan{double}, Span{double}, ParallelOptions?)"/>
    public void LogCdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        Map<LogCdf>(r, destination, parallel);

    /// <summary>Draws radii: bit for bit, the quantiles of the stream's values start, start + 1, ...</summary>
    /// <remarks>A method in single precision takes the stream's floats, for either destination.</remarks>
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

    /// <summary>Draws radii as floats, which must be able to hold them. Doubles are rounded.</summary>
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

    [MethodImpl(Jit.Loop)]
    private double QuantileInSingles(double p)
    {
        Lanes128<float> rounded = p;
        if (fit is not null && Lanes128<float>.All(Polynomial32.Covers(rounded)))
        {
            return Unsafe.BitCast<Lanes128<float>, Vector128<float>>(fit.Value.At(rounded)).ToScalar();
        }

        Span<double> value = [p];
        Quantiles<double>(value, value, new(LaneWidth.Vector128, Threads: 1));
        return value[0];
    }

    private unsafe void Map<TFormula>(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel)
        where TFormula : IRadialFormula
    {
        fixed (FixedShape* pinned = &shape)
        {
            var kernel = new ProfileKernel<OfRadius<TFormula>, OneProfile>(new(pinned));
            Spans.Map(kernel, r, destination, Execution.From(parallel));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Quantiles<TReal>(ReadOnlySpan<TReal> p, Span<TReal> destination, Execution execution)
        where TReal : unmanaged
    {
        fixed (void* pinned = &shape, polynomial = &Fit)
        {
            Spans.Map(MethodInto<TReal>(pinned, polynomial), p, destination, execution);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Draw<TReal>(Span<TReal> destination, RandomStream random, long start, Execution execution)
        where TReal : unmanaged
    {
        fixed (void* pinned = &shape, polynomial = &Fit)
        {
            Spans.Draw(MethodInto<TReal>(pinned, polynomial), random, start, destination, execution);
        }
    }

    private unsafe void Draw<TReal>(Span<TReal> destination, Random random) where TReal : unmanaged
    {
        fixed (void* pinned = &shape, polynomial = &Fit)
        {
            Spans.Draw(MethodInto<TReal>(pinned, polynomial), random, destination);
        }
    }

    /// <summary>Refuses a type that cannot hold the radii.</summary>
    [MethodImpl(Jit.Inline)]
    private unsafe Method<OneProfile> MethodInto<TReal>(void* pinnedShape, void* pinnedFit)
    {
        if (typeof(TReal) == typeof(float))
        {
            Refusal.ThrowIfAny(new ProfileCheck((long)Method, IntoSingles: true).Of(shape));
        }

        return new(new((FixedShape*)pinnedShape, (ScaledFit*)pinnedFit), Method);
    }
}
