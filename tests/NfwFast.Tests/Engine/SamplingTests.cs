using CsCheck;

namespace NfwFast.Tests;

public class SamplingTests
{
    [Fact]
    public void The_cdf_undoes_the_quantile() =>
        Property.Holds(
            Gen.Select(Property.Magnitude(1e-30, 1e30), Property.Magnitude(1e-200, 1)),
            20_000,
            x =>
            {
                var halo = new NfwDistribution(x.Item1);
                Check.Relative(x.Item2, halo.Cdf(halo.Quantile(x.Item2)), 4e-15);
            }
        );

    [Fact]
    public void Lambert_W_undoes_w_times_its_exponential() =>
        Property.Holds(
            Property.Magnitude(1e-200, 700),
            20_000,
            w => Check.Relative(w, LambertW.W0(w * Math.Exp(w)), 1.5e-15)
        );

    [Fact]
    public void Samples_stay_between_the_cuts() =>
        Property.Holds(
            Gen.Select(
                Property.Magnitude(1e-30, 1e30),
                Property.Magnitude(1e-50, 1e50),
                Property.Magnitude(1e-15, 1),
                Gen.ULong
            ),
            2000,
            x =>
            {
                var (c, outer, thickness, seed) = x;
                var halo = new NfwDistribution(c, outer / 3, outer * (1 - thickness), outer);
                Assert.All(Draw(halo, 40, seed), radius => Assert.InRange(radius, halo.Minimum, outer));
            }
        );

    [Fact]
    public void Any_split_gives_the_same_samples() =>
        Property.Holds(
            Gen.Select(
                Gen.Long[0, long.MaxValue - 9000],
                Gen.Int[0, 9000].Array[0, 6],
                Gen.Int[0, 3].Select(i => Check.EveryWidth[i])
            ),
            200,
            x =>
            {
                var (start, cuts, width) = x;
                var halo = new NfwDistribution(7);
                double[] pieces = new double[9000];
                int[] edges = [0, .. cuts.Order(), pieces.Length];
                foreach (var (from, to) in edges.Zip(edges[1..]))
                {
                    halo.Sample(pieces.AsSpan(from..to), new RandomStream(3), start + from, width);
                }

                Check.SameBits(Draw(halo, pieces.Length, 3, start), pieces);
            }
        );

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(-1)]
    public void Threads_change_nothing(int threads)
    {
        const long Start = (1L << 40) + 5;
        var halo = new NfwDistribution(10);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads };
        double[] p = Check.Uniforms(300_001, start: Start),
            expected = [.. p.Select(halo.Quantile)],
            actual = new double[p.Length];
        halo.Sample(actual, new RandomStream(1), Start, parallel);
        Check.SameBits(expected, actual);
        halo.Quantile(p, p, parallel);
        Check.SameBits(expected, p);
        Array.Fill(actual, 10);
        Nfw.Sample(actual, actual, new RandomStream(1), Start, parallel);
        Check.SameBits(expected, actual);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Cancellation_is_honoured(int threads) =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            new NfwDistribution(10).Sample(
                new double[200_000],
                new RandomStream(1),
                0,
                new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = new(canceled: true) }
            )
        );

    [Theory]
    [InlineData(0.01, 0, 1)]
    [InlineData(10, 0, 1)]
    [InlineData(1e4, 0, 1)]
    [InlineData(5, 0.2, 3)]
    public void Samples_follow_the_profile(double c, double inner, double outer) =>
        Check.Uniform(
            Draw(new NfwDistribution(c, 1, inner, outer), 400_000, 5)
                .Select(r =>
                    (Check.Mass(c * r) - Check.Mass(c * inner)) / (Check.Mass(c * outer) - Check.Mass(c * inner))
                )
        );

    [Fact]
    public void Sampling_to_twice_the_virial_radius_is_sampling_with_twice_c_and_doubling() =>
        Check.SameBits(
            [.. Draw(new NfwDistribution(10), 5000, 1).Select(r => 2 * r)],
            Draw(new NfwDistribution(5, outerRadius: 2), 5000, 1)
        );

    [Fact]
    public void Any_System_Random_can_supply_the_uniforms()
    {
        var (halo, source) = (new NfwDistribution(4), new Random(9));
        double[] expected = [.. Enumerable.Range(0, 700).Select(_ => halo.Quantile(source.NextDouble()))],
            doubles = new double[700],
            fours = [.. doubles.Select(_ => 4.0)];
        float[] singles = new float[700],
            many = new float[700];
        halo.Sample(doubles, new Random(9));
        halo.Sample(singles, new Random(9));
        Nfw.Sample(fours, many, new Random(9));
        Nfw.Sample(fours, fours, new Random(9));
        Check.SameBits(expected, doubles);
        Check.SameBits(expected, fours);
        Assert.Equal(expected.Select(r => (float)r), singles);
        Assert.Equal(singles, many);
    }

    private static double[] Draw(NfwDistribution halo, int count, ulong seed, long start = 0)
    {
        double[] radii = new double[count];
        halo.Sample(radii, new RandomStream(seed), start);
        return radii;
    }
}
