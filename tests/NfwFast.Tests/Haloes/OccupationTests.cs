using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using NfwFast.Haloes;

namespace NfwFast.Tests;

public class OccupationTests
{
    private static readonly Zheng07 Model = new(12.02, 0.26, 11.38, 13.31, 1.06);

    [Fact]
    public void The_means_are_the_paper_s_formulas() =>
        Property.Holds(
            Property.Magnitude(1e8, 1e16),
            500,
            mass =>
            {
                double centrals = SpecialFunctions.Erfc((12.02 - Math.Log10(mass)) / 0.26) / 2;
                double power = Math.Pow(Math.Max(mass - Math.Pow(10, 11.38), 0) / Math.Pow(10, 13.31), 1.06);
                Check.Relative(centrals, Model.MeanCentrals(mass), 1e-11);
                Check.Relative(centrals * power, Model.MeanSatellites(mass), 1e-11);
                Check.Relative(
                    power,
                    new Zheng07(12.02, 0.26, 11.38, 13.31, 1.06, modulated: false).MeanSatellites(mass),
                    1e-11
                );
            }
        );

    [Theory]
    [InlineData(1e12)]
    [InlineData(1e14)]
    [InlineData(1e17)]
    public void Counts_have_Bernoulli_and_Poisson_moments(double mass)
    {
        const int Haloes = 200_000;
        (bool[] centrals, long[] satellites) = Draw(Model, [.. Enumerable.Repeat(mass, Haloes)]);
        double p = Model.MeanCentrals(mass),
            mean = Model.MeanSatellites(mass);
        double[] counts = [.. satellites.Select(count => (double)count)];
        Check.Near(p, centrals.Count(central => central) / (double)Haloes, 4.5 * Math.Sqrt(p * (1 - p) / Haloes));
        Check.Near(mean, counts.Mean(), 4.5 * Math.Sqrt(mean / Haloes));
        Check.Near(mean, counts.Variance(), 4.5 * Math.Sqrt((mean + (2 * mean * mean)) / Haloes));
        Check.Near(
            0,
            counts.Covariance(centrals.Select(central => central ? 1.0 : 0)),
            (4.5 * Math.Sqrt(mean * p * (1 - p) / Haloes)) + 1e-9
        );
    }

    [Fact]
    public void A_Poisson_draw_is_the_exact_quantile() =>
        Property.Holds(
            Gen.Select(Property.Magnitude(1e-3, 1e5), Gen.Int[1, 99_999]),
            2000,
            x =>
            {
                (double mean, double u) = (x.Item1, x.Item2 / 1e5);
                long k = Poisson.Quantile(u, mean, Math.Exp(-mean));
                Assert.InRange(
                    u,
                    k == 0 ? 0 : SpecialFunctions.GammaUpperRegularized(k, mean),
                    SpecialFunctions.GammaUpperRegularized(k + 1, mean)
                );
            }
        );

    [Fact]
    public void Draws_invert_the_documented_uniforms()
    {
        foreach (string[] row in Check.Reference("points.csv"))
        {
            (double[] u, bool[] central, long[] count) = (Check.Numbers(row[10..]), [false], [0]);
            new Zheng07(12, 1, -100, 9, 1, modulated: false).Draw(
                [long.Parse(row[1], null)],
                [1e12],
                central,
                count,
                ulong.Parse(row[0], null)
            );
            Assert.Equal(u[0] < 0.5, central[0]);
            Assert.InRange(
                u[1],
                SpecialFunctions.GammaUpperRegularized(count[0], 1000),
                SpecialFunctions.GammaUpperRegularized(count[0] + 1, 1000)
            );
        }
    }

    [Fact]
    public void A_richer_model_removes_no_galaxy_and_every_width_agrees()
    {
        double[] masses = [0, .. Check.Uniforms(30_001).Select(u => Math.Pow(10, 10 + (6 * u)))];
        var (before, after) = (Draw(Model, masses), Draw(new(12, 0.26, 11.3, 13.3, 1.06), masses));
        Assert.All(
            Enumerable.Range(0, masses.Length),
            i => Assert.True(after.Satellites[i] >= before.Satellites[i] && (after.Centrals[i] || !before.Centrals[i]))
        );
        foreach (LaneOptions width in Check.EveryWidth)
        {
            Model.Draw(Ids(masses.Length), masses, after.Centrals, after.Satellites, 1, width);
            Assert.Equal(before.Centrals, after.Centrals);
            Assert.Equal(before.Satellites, after.Satellites);
        }
    }

    [Fact]
    public void Bad_parameters_and_masses_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("sigmaLogM", () => new Zheng07(12, 0, 11, 13, 1));
        Assert.Throws<ArgumentOutOfRangeException>("logMmin", () => new Zheng07(1e12, 0.2, 11, 13, 1));
        Assert.Throws<ArgumentOutOfRangeException>("masses", () => Draw(Model, [1e12, double.NaN]));
        Assert.Throws<ArgumentOutOfRangeException>("masses", () => Draw(Model, [1e12, 1e45]));
        Assert.Throws<ArgumentException>(() => Model.Draw([1], [1e12], [], new long[1], 1));
    }

    private static long[] Ids(int count) => [.. Enumerable.Range(0, count).Select(id => (long)id)];

    private static (bool[] Centrals, long[] Satellites) Draw(Zheng07 model, double[] masses)
    {
        (bool[] centrals, long[] satellites) = (new bool[masses.Length], new long[masses.Length]);
        model.Draw(Ids(masses.Length), masses, centrals, satellites, 1);
        return (centrals, satellites);
    }
}
