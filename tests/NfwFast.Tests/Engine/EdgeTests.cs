namespace NfwFast.Tests;

public class EdgeTests
{
    private const double Infinity = double.PositiveInfinity;

    [Theory]
    [InlineData(10, 1, 0, 1)]
    [InlineData(1e-30, 3, 0, 3)]
    [InlineData(1e30, 0.7, 0, 1.9)]
    [InlineData(3.3, 211, 17, 555)]
    public void The_ends_are_exact_and_nothing_lies_outside(double c, double virial, double inner, double outer)
    {
        var halo = new NfwDistribution(c, virial, inner, outer);
        Check.SameBits(
            [inner, inner, outer, inner, outer],
            [halo.Quantile(0), halo.Quantile(-0.0), halo.Quantile(1), halo.Minimum, halo.Maximum]
        );
        Check.SameBits([0, 1, 0], [halo.Cdf(inner), halo.Cdf(outer), halo.LogCdf(outer)]);
        Assert.True(halo.Pdf(outer) > 0);
        foreach (double below in (double[])[-Infinity, -virial / c, Math.BitDecrement(inner)])
        {
            Check.SameBits(
                [0, -Infinity, 0, -Infinity],
                [halo.Pdf(below), halo.LogPdf(below), halo.Cdf(below), halo.LogCdf(below)]
            );
        }

        foreach (double above in (double[])[Math.BitIncrement(outer), double.MaxValue, Infinity])
        {
            Check.SameBits(
                [0, -Infinity, 1, 0],
                [halo.Pdf(above), halo.LogPdf(above), halo.Cdf(above), halo.LogCdf(above)]
            );
        }

        Assert.All(
            [-1e-300, Math.BitIncrement(1.0), Infinity, double.NaN],
            p => Assert.True(double.IsNaN(halo.Quantile(p)))
        );
    }

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1e-5)]
    [InlineData(10)]
    [InlineData(1e30)]
    public void A_fraction_too_small_for_the_bound_still_gives_a_tiny_radius(double c)
    {
        var halo = new NfwDistribution(c);
        double smallestAccurate = 1e-300 / Math.Min(c * c / 2, 70),
            ceiling = 2 * halo.Quantile(smallestAccurate);
        for (double p = double.Epsilon; p < smallestAccurate; p = Math.BitIncrement(p * 1.01))
        {
            Assert.InRange(halo.Quantile(p), 0, ceiling);
        }
    }

    [Theory]
    [InlineData(0, 1, 0, 1, "concentration")]
    [InlineData(double.NaN, 1, 0, 1, "concentration")]
    [InlineData(2e30, 1, 0, 1, "concentration")]
    [InlineData(5, -1, 0, 1, "virialRadius")]
    [InlineData(5, Infinity, 0, 1, "virialRadius")]
    [InlineData(5, 1, -1, 1, "innerRadius")]
    [InlineData(5, 1, 1, 1, "innerRadius")]
    [InlineData(5, 1, double.NaN, 1, "innerRadius")]
    [InlineData(5, 1, 0, 0, "outerRadius")]
    [InlineData(5, 1, 0, Infinity, "outerRadius")]
    public void A_bad_parameter_is_named(double c, double virial, double inner, double outer, string name) =>
        Assert.Throws<ArgumentOutOfRangeException>(name, () => new NfwDistribution(c, virial, inner, outer));

    [Fact]
    public void The_mode_is_the_scale_radius_or_the_nearest_cut() =>
        Check.SameBits(
            [20, 1, 0.5],
            [
                new NfwDistribution(10, 200).Mode,
                new NfwDistribution(0.5).Mode,
                new NfwDistribution(10, innerRadius: 0.5).Mode,
            ]
        );

    [Fact]
    public void Lambert_W_has_its_special_values()
    {
        double[] x =
        [
            -0.36787944117144233,
            Math.BitDecrement(-0.36787944117144233),
            -Infinity,
            double.NaN,
            0.0,
            -0.0,
            Infinity,
        ];
        double[] expected = [-1, double.NaN, double.NaN, double.NaN, 0.0, -0.0, Infinity],
            actual = new double[x.Length];
        Check.SameBits(expected, [.. x.Select(LambertW.W0)]);
        foreach (LaneOptions width in Check.EveryWidth)
        {
            LambertW.W0(x, actual, Execution.From(width));
            Check.SameBits(expected, actual);
        }
    }
}
