namespace NfwFast.Tests;

public class PolynomialTests
{
    private static readonly RandomStream Stream = new(5, 6);

    /// <summary>The far end of every rung, where its error is largest, and the least concentration.</summary>
    public static TheoryData<double> Reaches => [1e-30, 1.1, 4.2, 10.2, 13, 21, 31, 41, 51];

    [Fact]
    public void It_meets_its_bound_against_mpmath()
    {
        var rows = Check.Reference("profile.csv").Where(row => row[0] == "Quantile");
        int served = 0;
        foreach (double[] row in rows.Select(row => Check.Numbers(row[1..])))
        {
            NfwDistribution halo = Fast(new(row[0], row[1], row[2], row[3]));
            (double p, double high, double low) = (row[4], row[5], row[6]);
            if (halo.Method == QuantileMethod.Polynomial)
            {
                Check.Near(low, halo.Quantile(p) - high, 1e-15 * high, $"c = {row[0]}, p = {p}");
                served++;
            }
        }

        Assert.InRange(served, 100, int.MaxValue);
    }

    [Theory]
    [MemberData(nameof(Reaches))]
    public void Every_rung_agrees_with_Halleys_method(double c)
    {
        var halley = new NfwDistribution(c);
        NfwDistribution halo = Fast(halley);
        Assert.Equal(QuantileMethod.Polynomial, halo.Method);
        Assert.All(Check.Uniforms(5000), p => Check.Relative(halley.Quantile(p), halo.Quantile(p), 1.5e-15));
    }

    [Fact]
    public void The_least_fraction_has_its_leading_term() =>
        Check.Relative(
            Math.Sqrt(2 * Check.Mass(10)) / 10,
            Fast(new(10)).Quantile(double.Epsilon) * Math.Pow(2, 537),
            1e-15
        );

    [Theory]
    [InlineData(0, 5000)]
    [InlineData(3, 7)]
    [InlineData(8, 8)]
    [InlineData(16, 16)]
    [InlineData(2039, 70001)]
    [InlineData(long.MaxValue - 99, 100)]
    public void A_sample_is_the_quantile_of_its_uniform_at_every_width(long start, int count)
    {
        NfwDistribution halo = Fast(new(10, 200, 0, 300));
        double[] uniforms = Check.Uniforms(count, Stream.Seed, Stream.Stream, start);
        double[] expected = [.. uniforms.Select(p => halo.Quantile(p))];
        foreach (LaneWidth width in Enum.GetValues<LaneWidth>())
        {
            var lanes = new LaneOptions { Width = width };
            double[] radii = new double[count + 1];
            halo.Sample(radii.AsSpan(0, count), Stream, start, lanes);
            Check.SameBits([.. expected, 0], radii);

            halo.Quantile(uniforms, radii.AsSpan(0, count), lanes);
            Check.SameBits([.. expected, 0], radii);

            float[] singles = new float[count];
            halo.Sample(singles, Stream, start, lanes);
            Assert.Equal(expected.Select(radius => (float)radius), singles);
        }
    }

    [Fact]
    public void Any_generator_gets_the_polynomial_too()
    {
        NfwDistribution halo = Fast(new(10));
        double[] radii = new double[300];
        halo.Sample(radii, new Random(1));
        var again = new Random(1);
        Check.SameBits([.. radii.Select(_ => halo.Quantile(again.NextDouble()))], radii);
    }

    [Theory]
    [MemberData(nameof(Reaches))]
    public void The_ends_are_exact_and_a_bad_fraction_is_NaN(double c)
    {
        NfwDistribution halo = Fast(new(c, 4));
        double[] p = [0, -0.0, 1, -1e-300, Math.BitIncrement(1), double.NaN, double.PositiveInfinity];
        double[] expected = [0, 0, 4, double.NaN, double.NaN, double.NaN, double.NaN];
        Check.SameBits(expected, [.. p.Select(fraction => halo.Quantile(fraction))]);
        halo.Quantile(p, p);
        Check.SameBits(expected, p);
        Assert.InRange(halo.Quantile(Math.BitDecrement(1)), 3.99, 4);
    }

    [Theory]
    [InlineData(52, 0, 1)]
    [InlineData(10, 0, 6)]
    [InlineData(10, 0.1, 1)]
    public void A_halo_out_of_its_reach_gets_Halleys_bits(double c, double inner, double outer)
    {
        var halley = new NfwDistribution(c, 1, inner, outer);
        double[] expected = new double[1000],
            radii = new double[1000];
        halley.Sample(expected, Stream);
        Fast(halley).Sample(radii, Stream);
        Check.SameBits(expected, radii);
        Assert.Equal(QuantileMethod.Halley, Fast(halley).Method);
    }

    [Fact]
    public void The_method_can_be_changed_back_and_must_exist()
    {
        Assert.Equal(QuantileMethod.Halley, Fast(new(10)).WithMethod(QuantileMethod.Halley).Method);
        var error = Assert.Throws<ArgumentOutOfRangeException>(() =>
            new NfwDistribution(10).WithMethod((QuantileMethod)99)
        );
        Assert.Matches("halley.*polynomial", error.Message);
    }

    [Fact]
    public void Sampling_on_one_thread_allocates_nothing()
    {
        NfwDistribution halo = Fast(new(10));
        var oneThread = new ParallelOptions { MaxDegreeOfParallelism = 1 };
        double[] radii = new double[100_001];
        halo.Sample(radii, Stream, 3, oneThread);
        long before = GC.GetAllocatedBytesForCurrentThread();
        halo.Sample(radii, Stream, 3, oneThread);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static NfwDistribution Fast(NfwDistribution halo) => halo.WithMethod(QuantileMethod.Polynomial);
}
