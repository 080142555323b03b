using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using NfwFast.MathNet;

namespace NfwFast.Tests;

public class MathNetTests
{
    [Theory]
    [InlineData(10, 1, 0, 1)]
    [InlineData(0.3, 200, 0, 500)]
    [InlineData(40, 2, 0.5, 1.5)]
    public void Every_statistic_matches_quadrature_of_the_printed_density(
        double c,
        double radius,
        double inner,
        double outer
    )
    {
        var halo = new NavarroFrenkWhite(c, radius, inner, outer);
        double k = c / radius,
            mass = Check.Mass(k * outer) - Check.Mass(k * inner);
        double Density(double r) => k * k * r / ((1 + (k * r)) * (1 + (k * r)) * mass);
        double Average(Func<double, double> f) =>
            Integrate.DoubleExponential(r => r > 0 ? f(r) * Density(r) : 0, inner, outer, 1e-13);

        double mean = Average(r => r),
            spread = Math.Sqrt(Average(r => Math.Pow(r - mean, 2))),
            middle = (inner + outer) / 2;
        Check.Relative(mean, halo.Mean, 1e-10);
        Check.Relative(spread, halo.StdDev, 1e-10);
        Check.Relative(spread * spread, halo.Variance, 1e-10);
        Check.Near(Average(r => Math.Pow((r - mean) / spread, 3)), halo.Skewness, 1e-9);
        Check.Near(Average(r => -Math.Log(Density(r))), halo.Entropy, 1e-9);
        Check.Relative(0.5, (Check.Mass(k * halo.Median) - Check.Mass(k * inner)) / mass, 1e-12);
        Check.Relative(Density(middle), halo.Density(middle), 1e-12);
        Check.Near(Math.Log(Density(middle)), halo.DensityLn(middle), 1e-12);
        Check.Relative(middle, halo.InverseCumulativeDistribution(halo.CumulativeDistribution(middle)), 1e-12);
        Assert.Equal((inner, outer, Math.Clamp(radius / c, inner, outer)), (halo.Minimum, halo.Maximum, halo.Mode));
    }

    [Fact]
    public void The_three_ways_to_sample_agree_and_follow_the_law()
    {
        static IContinuousDistribution Halo() => new NavarroFrenkWhite(10) { RandomSource = new MersenneTwister(1) };
        double[] radii = new double[20_000];
        Halo().Samples(radii);
        Check.SameBits(radii, [.. Halo().Samples().Take(radii.Length)]);
        Assert.Equal(radii[0], Halo().Sample());
        Check.Uniform(radii.Select(r => Check.Mass(10 * r) / Check.Mass(10)));
        Assert.Same(SystemRandomSource.Default, new NavarroFrenkWhite(10) { RandomSource = null }.RandomSource);
    }
}
