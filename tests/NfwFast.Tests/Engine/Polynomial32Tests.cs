namespace NfwFast.Tests;

public class Polynomial32Tests
{
    private const double Bound = 4e-7;

    private static readonly RandomStream Stream = new(5, 6);

    /// <summary>The far end of every fit, the least concentration, and a halo that no fit reaches.</summary>
    public static TheoryData<double> Concentrations => [1e-30, 1.1, 4.2, 10.2, 21, 51, 52];

    [Fact]
    public void The_uniforms_are_those_of_the_second_implementation()
    {
        foreach (string[] row in Check.Reference("single_stream.csv"))
        {
            float[] value = [0];
            var random = new RandomStream(ulong.Parse(row[0], null), ulong.Parse(row[1], null));
            random.FillUniform(value, long.Parse(row[2], null));
            Assert.Equal(double.Parse(row[3], null), value[0]);
        }
    }

    [Fact]
    public void The_extreme_bits_give_neither_0_nor_1()
    {
        float[] uniforms = new float[4];
        Uniform.FromBits(Lanes128<float>.FromBits(0xFFFFFFFF_00000000)).Store(uniforms.AsSpan(), 0);
        Assert.Equal([MathF.ScaleB(1, -32), float.BitDecrement(1)], uniforms[..2]);
    }

    [Fact]
    public void The_floats_are_uniform_and_unrelated_to_the_doubles()
    {
        double[] values = Widen(Uniforms(50_000, 0));
        Check.Uniform(values);
        Check.Uncorrelated(values[1..], values[..^1]);
        double[] highHalves = [.. values.Where((_, i) => i % 2 == 1)];
        Check.Uncorrelated(highHalves, Check.Uniforms(highHalves.Length, Stream.Seed, Stream.Stream));
    }

    [Fact]
    public void It_meets_its_bound_against_mpmath_even_for_fractions_that_are_not_floats()
    {
        var rows = Check.Reference("profile.csv").Where(row => row[0] == "Quantile");
        var inRange = rows.Select(row => Check.Numbers(row[1..])).Where(row => row[5] is > 1e-30 and < 1e30);
        int served = 0;
        foreach (double[] row in inRange.Where(row => row[3] < 1e30 && row[1] / row[0] > 1e-30))
        {
            NfwDistribution halo = Fast(new(row[0], row[1], row[2], row[3]));
            Check.Relative(row[5], halo.Quantile(row[4]), Bound, $"c = {row[0]}, p = {row[4]}");
            served += halo.UsesPolynomial ? 1 : 0;
        }

        Assert.InRange(served, 100, int.MaxValue);
    }

    [Fact]
    public void It_meets_its_bound_in_any_unit() => Property.Holds(
        CsCheck.Gen.Select(Property.Magnitude(1e-3, 51), Property.Magnitude(1e-28, 1e36)),
        300,
        halo =>
        {
            var exact = new NfwDistribution(halo.Item1, halo.Item2);
            float[] p = [.. Uniforms(200, 0), MathF.ScaleB(1, -32), float.BitDecrement(1)], radii = new float[p.Length];
            Fast(exact).Quantile(p, radii);
            Assert.All(p.Zip(radii), pair => Check.Relative(exact.Quantile(pair.First), pair.Second, Bound));
            Assert.InRange(radii.Max(), 0, exact.Maximum);
        });

    [Theory]
    [InlineData(10, 0, 5000)]
    [InlineData(10, 3, 7)]
    [InlineData(10, 31, 2)]
    [InlineData(10, 32, 32)]
    [InlineData(10, 4091, 140_001)]
    [InlineData(10, long.MaxValue - 99, 100)]
    [InlineData(100, 4091, 1500)]
    public void A_sample_is_the_quantile_of_its_uniform_at_every_width(double c, long start, int count)
    {
        NfwDistribution halo = Fast(new(c, 200, 0, 300));
        float[] uniforms = Uniforms(count, start);
        double[] expected = [.. uniforms.Select(p => halo.Quantile(p)), 0];
        foreach (LaneWidth width in Enum.GetValues<LaneWidth>())
        {
            var lanes = new LaneOptions { Width = width };
            Check.SameBits(expected, Written<float>(radii => halo.Sample(radii, Stream, start, lanes)));
            Check.SameBits(expected, Written<double>(radii => halo.Sample(radii, Stream, start, lanes)));
            Check.SameBits(expected, Written<float>(radii => halo.Quantile(uniforms, radii, lanes)));
            Check.SameBits(expected, Written<double>(radii => halo.Quantile(Widen(uniforms), radii, lanes)));
        }

        double[] Written<TReal>(Action<Span<TReal>> write) where TReal : System.Numerics.INumber<TReal>
        {
            var radii = new TReal[count + 1];
            write(radii.AsSpan(0, count));
            return [.. radii.Select(double.CreateChecked)];
        }
    }

    [Theory]
    [InlineData(52, 0, 1)]
    [InlineData(10, 0.1, 1)]
    public void A_halo_out_of_reach_gets_Halleys_quantile_of_the_same_uniform(double c, double inner, double outer)
    {
        var halley = new NfwDistribution(c, 1, inner, outer);
        float[] radii = new float[1000];
        Fast(halley).Sample(radii, Stream);
        Assert.Equal(Uniforms(1000, 0).Select(p => (float)halley.Quantile(p)), radii);
        Assert.Equal((QuantileMethod.Polynomial32, false), (Fast(halley).Method, Fast(halley).UsesPolynomial));
    }

    [Theory]
    [MemberData(nameof(Concentrations))]
    public void The_ends_are_exact_and_a_fraction_is_judged_before_it_is_rounded(double c)
    {
        NfwDistribution exact = new(c, 4), halo = Fast(exact);
        double[] p = [0, -0.0, 1, -1e-300, Math.BitIncrement(1), double.NaN, 1e-60];
        double[] expected = [0, 0, 4, double.NaN, double.NaN, double.NaN, (float)exact.Quantile(1e-60)];
        Assert.Equal(expected, p.Select(fraction => halo.Quantile(fraction)));
        halo.Quantile(p, p);
        Assert.Equal(expected, p);

        float[] singles = [0, 1, -1, 2, float.NaN];
        halo.Quantile(singles, singles);
        Assert.Equal([0, 4, float.NaN, float.NaN, float.NaN], singles);
    }

    [Theory]
    [InlineData(QuantileMethod.Halley)]
    [InlineData(QuantileMethod.Polynomial)]
    public void The_other_methods_round_their_quantiles_of_floats(QuantileMethod method)
    {
        NfwDistribution halo = new NfwDistribution(10).WithMethod(method);
        float[] p = Uniforms(777, 0), radii = new float[p.Length];
        halo.Quantile(p, radii);
        Assert.Equal(p.Select(fraction => (float)halo.Quantile(fraction)), radii);
    }

    [Theory]
    [InlineData(10, 1e39)]
    [InlineData(10, 1e-40)]
    [InlineData(1e30, 1e-10)]
    public void Radii_that_floats_cannot_hold_are_refused(double c, double radius)
    {
        var error = Assert.Throws<ArgumentOutOfRangeException>(() => Fast(new(c, radius)));
        Assert.Matches("single precision", error.Message);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(100)]
    public void Sampling_on_one_thread_allocates_nothing(double c)
    {
        NfwDistribution halo = Fast(new(c));
        var oneThread = new ParallelOptions { MaxDegreeOfParallelism = 1 };
        float[] values = new float[3 * 50_001];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Stream.FillUniform(values, 3);
            halo.Quantile(values, values, oneThread);
            halo.Sample(values, Stream, 3, oneThread);
            Haloes.HaloPoints.Sample(halo, values, Stream, 3, parallel: oneThread);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    private static NfwDistribution Fast(NfwDistribution halo) => halo.WithMethod(QuantileMethod.Polynomial32);

    private static double[] Widen(float[] values) => Array.ConvertAll(values, value => (double)value);

    private static float[] Uniforms(int count, long start)
    {
        float[] values = new float[count];
        Stream.FillUniform(values, start);
        return values;
    }
}
