namespace NfwFast.Tests;

public class AccuracyTests
{
    public static TheoryData<string> Names => Function.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_function_meets_its_bound_at_every_width(string name)
    {
        var function = Function.Named(name);
        foreach (var (distribution, x, high, low) in Rows(name))
        {
            double actual = function.Single(distribution, x);
            double scale = name is "LogPdf" ? Math.Max(1, Math.Abs(high)) : Math.Abs(high);
            Check.Near(
                low,
                actual - high,
                Bound(name, distribution) * scale,
                $"c = {distribution.Concentration}, from {distribution.Minimum} to {distribution.Maximum}, at {x}"
            );
            foreach (LaneOptions width in Check.EveryWidth)
            {
                double[] result = [0];
                function.One(distribution, [x], result, width);
                Check.SameBits([actual], result);
            }
        }
    }

    [Fact]
    public void Moments_match_their_closed_forms()
    {
        Assert.All(Rows("Mean"), row => Check.Relative(row.High, row.Distribution.Mean, 1e-14));
        Assert.All(Rows("Variance"), row => Check.Relative(row.High, row.Distribution.Variance, 1e-14));
    }

    [Fact]
    public void Lambert_W_meets_its_bound_at_every_width()
    {
        double[][] rows = [.. Check.Reference("lambert.csv").Select(Check.Numbers)];
        Assert.All(
            rows,
            row => Check.Near(row[2], LambertW.W0(row[0]) - row[1], 1e-15 * Math.Abs(row[1]), $"W0({row[0]})")
        );
        foreach (LaneOptions width in Check.EveryWidth)
        {
            double[] values = [.. rows.Select(row => row[0])];
            LambertW.W0(values, values, Execution.From(width));
            Check.SameBits([.. rows.Select(row => LambertW.W0(row[0]))], values);
        }
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public void Lambert_W_does_not_depend_on_its_neighbours(int side)
    {
        double[] alone = [.. Check.Uniforms(600).Select(u => side * u / 3)];
        double[] mixed = [.. alone.SelectMany(x => (double[])[x, -x, double.NaN])];
        LambertW.W0(alone, alone);
        LambertW.W0(mixed, mixed);
        Check.SameBits(alone, [.. mixed.Where((_, i) => i % 3 == 0)]);
    }

    [Theory]
    [InlineData(1, 0.37345497131108354)]
    [InlineData(5, 0.56183490207825755)]
    [InlineData(10, 0.64375559291619929)]
    [InlineData(20, 0.71161743798782968)]
    public void The_cdf_at_half_the_virial_radius_is_known(double c, double expected) =>
        Check.Relative(expected, new NfwDistribution(c).Cdf(0.5), 2e-15);

    [Fact]
    public void The_cusp_is_right_where_the_printed_formula_fails()
    {
        var halo = new NfwDistribution(10);
        Check.Relative(0.36056132461662942, halo.Median, 1e-15);
        Check.Relative(1.72557688272872e-7, halo.Quantile(1e-12), 1e-15);
        Check.Relative(1.7255748978528869e-11, halo.Quantile(1e-20), 1e-15);
        Check.Relative(3.3583996092557095e-19, halo.Cdf(1e-10), 2e-15);
    }

    /// <summary>The table in docs/method.md.</summary>
    private static double Bound(string name, NfwDistribution halo) =>
        name is "Quantile"
            ? (halo.Concentration * halo.Maximum / halo.VirialRadius <= 1000 ? 1e-15 : 1e-14)
                * (halo.Minimum > 0 ? 3 : 1)
        : halo.Minimum > 0 || name is "LogCdf" ? 3e-15
        : 2e-15;

    private static List<(NfwDistribution Distribution, double X, double High, double Low)> Rows(string name)
    {
        var rows = Check
            .Reference("profile.csv")
            .Where(row => row[0] == name)
            .Select(row => Check.Numbers(row[1..]))
            .Select(n => (new NfwDistribution(n[0], n[1], n[2], n[3]), n[4], n[5], n[6]))
            .ToList();
        Assert.NotEmpty(rows);
        return rows;
    }
}
