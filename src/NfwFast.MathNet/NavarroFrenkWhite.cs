using System.Diagnostics.CodeAnalysis;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace NfwFast.MathNet;

/// <summary>
/// The distribution of the radius in an NFW halo, for code that is written against Math.NET Numerics.
/// </summary>
public sealed class NavarroFrenkWhite : IContinuousDistribution
{
    /// <summary>Describes a halo. The ranges are those of <see cref="NfwDistribution"/>.</summary>
    /// <param name="concentration">The virial radius over the scale radius.</param>
    /// <param name="virialRadius">It sets the unit of all radii.</param>
    /// <param name="innerRadius">The lower cut.</param>
    /// <param name="outerRadius">The upper cut. By default it is the virial radius.</param>
    /// <param name="randomSource">The generator. By default it is Math.NET's shared, thread-safe one.</param>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is NaN or out of its range.</exception>
    public NavarroFrenkWhite(
        double concentration,
        double virialRadius = 1,
        double innerRadius = 0,
        double? outerRadius = null,
        Random? randomSource = null)
    {
        Profile = new NfwDistribution(concentration, virialRadius, innerRadius, outerRadius);
        RandomSource = randomSource;
    }

    /// <summary>The engine's distribution, whose span methods are the fast path.</summary>
    public NfwDistribution Profile { get; }

    /// <summary>The generator of the samples. Null stands for Math.NET's default.</summary>
    [AllowNull]
    public Random RandomSource { get; set => field = value ?? SystemRandomSource.Default; }

    /// <inheritdoc/>
    public double Mean => Profile.Mean;

    /// <inheritdoc/>
    public double Variance => Profile.Variance;

    /// <inheritdoc/>
    public double StdDev => Math.Sqrt(Variance);

    /// <summary>The differential entropy, in nats.</summary>
    public double Entropy => Profile.Entropy;

    /// <inheritdoc/>
    public double Skewness => Profile.Skewness;

    /// <inheritdoc/>
    public double Median => Profile.Median;

    /// <inheritdoc/>
    public double Mode => Profile.Mode;

    /// <inheritdoc/>
    public double Minimum => Profile.Minimum;

    /// <inheritdoc/>
    public double Maximum => Profile.Maximum;

    /// <inheritdoc/>
    public double Density(double x) => Profile.Pdf(x);

    /// <inheritdoc/>
    public double DensityLn(double x) => Profile.LogPdf(x);

    /// <inheritdoc/>
    public double CumulativeDistribution(double x) => Profile.Cdf(x);

    /// <summary>The radius that encloses a fraction of the mass.</summary>
    /// <param name="p">From 0 to 1; anything else gives NaN.</param>
    public double InverseCumulativeDistribution(double p) => Profile.Quantile(p);

    /// <inheritdoc/>
    public double Sample() => Profile.Quantile(RandomSource.NextDouble());

    /// <inheritdoc/>
    public void Samples(double[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        RandomSource.NextDoubles(values);
        Profile.Quantile(values, values);
    }

    /// <inheritdoc/>
    public IEnumerable<double> Samples() => RandomSource.NextDoubleSequence().Select(p => Profile.Quantile(p));

    /// <inheritdoc/>
    public override string ToString()
    {
        (double c, double radius) = (Profile.Concentration, Profile.VirialRadius);
        return FormattableString.Invariant($"NavarroFrenkWhite(c = {c}, Rvir = {radius}, from {Minimum} to {Maximum})");
    }
}
