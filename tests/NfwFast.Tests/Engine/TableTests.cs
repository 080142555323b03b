using NfwFast.Haloes;

namespace NfwFast.Tests;

/// <summary>
/// The methods that read tables. tests/python/test_profiles.py holds many more shapes to closed forms.
/// </summary>
public sealed class TableTests
{
    private static readonly RadialProfile Hernquist = new("hernquist", new() { ScaleRadius = 2 });

    public static TheoryData<QuantileMethod, double> Bounds =>
        new() { { QuantileMethod.Table, 1e-12 }, { QuantileMethod.Table32, 1e-6 } };

    [Theory]
    [MemberData(nameof(Bounds))]
    public void Every_width_gives_the_closed_form(QuantileMethod method, double bound)
    {
        double[] p = [.. Check.Uniforms(3000).Select((u, i) => i % 3 == 0 ? (float)u : i % 3 == 1 ? Math.Pow(u,
            4) : 1 - (1e-9 * u))];
        double[] radii = new double[p.Length];
        RadialProfile profile = Hernquist.WithMethod(method);
        foreach (LaneOptions lanes in Check.EveryWidth)
        {
            profile.Quantile(p, radii, lanes);
            Assert.All(p.Zip(radii),
                one => Check.Relative(2 * (Math.Sqrt(one.First) + one.First) / (1 - one.First), one.Second, bound));
            Check.SameBits([.. p.Select(profile.Quantile)], radii);
        }
    }

    [Theory]
    [InlineData(QuantileMethod.Table, 1e-13)]
    [InlineData(QuantileMethod.Table32, 1e-6)]
    public void Own_profiles_follow_Halley_and_get_its_result_beyond_their_reach(QuantileMethod method, double bound)
    {
        const int N = 4001;
        double[] p = Check.Uniforms(N), c = [.. Check.Uniforms(N, seed: 2).Select(u => Math.Pow(10, (11 * u) - 7))];
        double[] inner = [.. Check.Uniforms(N, seed: 3).Select(u => u < 0.3 ? 0 : 3 * Math.Pow(u, 20))];
        double[] exact = new double[N], found = new double[N];
        (p[0], p[1], p[2]) = (0, 1, 1e-15);
        foreach (LaneOptions lanes in Check.EveryWidth)
        {
            foreach (double[]? cuts in new[] { null, inner })
            {
                new NfwProfiles(c, 3, cuts).Quantile(p, exact);
                new NfwProfiles(c, 3, cuts) { Method = method }.Quantile(p, found, lanes);
                for (int i = 0; i < N; i++)
                {
                    double rounded = method == QuantileMethod.Table32 ? (float)exact[i] : exact[i];
                    Check.Relative(rounded, found[i], c[i] > 1000.001 ? 0 : bound, $"element {i}");
                    Assert.Equal(
                        new NfwDistribution(c[i], 3, cuts?[i] ?? 0).WithMethod(method).Quantile(p[i]), found[i]);
                }
            }
        }
    }

    [Fact]
    public void A_draw_allocates_nothing_and_any_slice_has_the_same_bits()
    {
        double[] whole = new double[200_000], slice = new double[1001];
        float[] points = new float[3 * 1001];
        foreach (RadialProfile profile in new[] { Hernquist, Hernquist.WithMethod(QuantileMethod.Table32) })
        {
            profile.Sample(whole, new RandomStream(1));
            long allocated = 0;
            for (int call = 0; call < 2; call++)
            {
                allocated = GC.GetAllocatedBytesForCurrentThread();
                profile.Sample(slice, new RandomStream(1), start: 150_003, Check.EveryWidth[2]);
                HaloPoints.Sample(profile, points, new RandomStream(1), parallel: Check.EveryWidth[2]);
            }

            Assert.Equal(allocated, GC.GetAllocatedBytesForCurrentThread());
            Check.SameBits(whole.AsSpan(150_003, slice.Length), slice);
            Check.Uniform(points.Chunk(3).Select(point => profile.Cdf(new System.Numerics.Vector3(point).Length())));
        }
    }

    [Fact]
    public void Each_listed_shape_exists() => Assert.All(RadialProfile.Shapes, shape =>
    {
        double? alpha = shape is "einasto" ? 0.2 : null, concentration = shape is "tapered_nfw" ? 8 : null;
        RadialProfile profile = new(shape, new() { Alpha = alpha, Concentration = concentration, CutoffRadius = 9 });
        Check.Relative(0.5, profile.Cdf(profile.Median), 1e-12);
    });

    [Fact]
    public void What_a_function_throws_reaches_its_caller() =>
        Assert.Throws<TimeoutException>(() => RadialProfile.FromFunction(_ => throw new TimeoutException(), 1));
}
