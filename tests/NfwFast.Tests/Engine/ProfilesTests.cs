namespace NfwFast.Tests;

/// <summary>A profile for each element gives what each profile gives alone.</summary>
public class ProfilesTests
{
    private const int Count = 1203;

    private static readonly RandomStream Stream = new(5, 6);
    private static readonly double[] Concentrations = Decades(1, -4, 5), VirialRadii = Decades(2, -8, 8);
    private static readonly double[] OuterRadii = [.. Decades(3, -1, 1).Zip(VirialRadii, (a, b) => a * b)];
    private static readonly double[] InnerRadii =
        [.. Check.Uniforms(Count, 4).Select((u, i) => i % 3 == 0 ? 0 : u * OuterRadii[i])];

    private delegate void Many(NfwProfiles haloes, ReadOnlySpan<double> x, Span<double> y, ParallelOptions lanes);

    public static TheoryData<int> Columns => [1, 2, 3, 4];

    [Theory]
    [MemberData(nameof(Columns))]
    public void Every_function_has_the_bits_of_one_halo_at_every_width(int columns)
    {
        double[] p = [0, 1, double.NaN, -1, .. Check.Uniforms(Count - 4)], r = [.. p.Zip(OuterRadii, (a, b) => a * b)];
        Compare(p, (halo, x) => halo.Quantile(x), (haloes, x, y, lanes) => haloes.Quantile(x, y, lanes));
        Compare(r, (halo, x) => halo.Pdf(x), (haloes, x, y, lanes) => haloes.Pdf(x, y, lanes));
        Compare(r, (halo, x) => halo.LogPdf(x), (haloes, x, y, lanes) => haloes.LogPdf(x, y, lanes));
        Compare(r, (halo, x) => halo.Cdf(x), (haloes, x, y, lanes) => haloes.Cdf(x, y, lanes));
        Compare(r, (halo, x) => halo.LogCdf(x), (haloes, x, y, lanes) => haloes.LogCdf(x, y, lanes));

        void Compare(double[] x, Func<NfwDistribution, double, double> one, Many many)
        {
            foreach (LaneOptions lanes in Check.EveryWidth)
            {
                double[] inPlace = [.. x];
                many(Profiles(columns), inPlace, inPlace, lanes);
                Check.SameBits([.. x.Select((value, i) => one(Halo(columns, i), value))], inPlace);
            }
        }
    }

    [Theory]
    [InlineData(QuantileMethod.Halley, 0)]
    [InlineData(QuantileMethod.Polynomial32, 6e-8)]
    [InlineData(QuantileMethod.Lambert32, 1e-6)]
    public void A_sample_is_the_quantile_of_its_uniform_in_either_type(QuantileMethod method, double bound)
    {
        const long Start = 4000;
        float[] singles = new float[Count];
        Stream.FillUniform(singles, Start);
        double[] p = method == QuantileMethod.Halley ? Check.Uniforms(Count, 5, 6, Start) : Widen(singles);
        for (int columns = 1; columns <= 4; columns++)
        {
            double[] expected = new double[Count], radii = new double[Count];
            (Profiles(columns) with { Method = method }).Quantile(p, expected);
            for (int i = 0; i < Count; i++)
            {
                Check.Relative(Halo(columns, i).Quantile(p[i]), expected[i], bound);
            }

            foreach (LaneOptions lanes in Check.EveryWidth)
            {
                (Profiles(columns) with { Method = method }).Sample(radii, Stream, Start, lanes);
                (Profiles(columns) with { Method = method }).Sample(singles, Stream, Start, lanes);
                Check.SameBits(expected, radii);
                Assert.Equal(expected.Select(radius => (float)radius), singles);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Columns))]
    public void Lambert32_gives_one_halo_the_same_bits_and_Halleys_beyond_its_reach(int columns)
    {
        double[] p = [0, 1, double.NaN, 2, 1e-30, 1e-60, 1 - 1e-12, .. Check.Uniforms(Count - 7)];
        double[] radii = new double[Count];
        (Profiles(columns) with { Method = QuantileMethod.Lambert32 }).Quantile(p, radii);
        for (int i = 0; i < Count; i++)
        {
            NfwDistribution halo = Halo(columns, i);
            Assert.Equal(halo.WithMethod(QuantileMethod.Lambert32).Quantile(p[i]), radii[i]);
            if (i < 7 || halo.Maximum / halo.VirialRadius * halo.Concentration > 1000.001)
            {
                Assert.Equal((float)halo.Quantile(p[i]), radii[i]);
            }
        }
    }

    [Fact]
    public void Lambert32_meets_its_bound_against_mpmath()
    {
        var rows = Check.Reference("profile.csv").Where(row => row[0] == "Quantile");
        double[][] inRange = [.. rows.Select(row => Check.Numbers(row[1..]))
            .Where(row => row[5] is > 1e-30 and < 1e30 && row[3] < 1e30 && row[1] / row[0] > 1e-30)];
        Assert.InRange(inRange.Length, 100, int.MaxValue);
        foreach (double[] row in inRange)
        {
            var halo = new NfwDistribution(row[0], row[1], row[2], row[3]).WithMethod(QuantileMethod.Lambert32);
            Check.Relative(row[5], halo.Quantile(row[4]), 1e-6, $"c = {row[0]}, p = {row[4]}");
        }
    }

    [Theory]
    [InlineData(QuantileMethod.Halley)]
    [InlineData(QuantileMethod.Lambert32)]
    public void Floats_and_numbers_are_read_as_doubles_and_nothing_is_allocated(QuantileMethod method)
    {
        float[] c = Array.ConvertAll(Concentrations, value => (float)value);
        double[] expected = new double[Count], radii = new double[Count];
        double[] Same(double value) => [.. c.Select(_ => value)];
        new NfwProfiles(Widen(c), Same(200), Same(3)) { Method = method }.Sample(expected, Stream);
        long before = 0;
        for (int call = 0; call < 2; call++)
        {
            before = GC.GetAllocatedBytesForCurrentThread();
            new NfwProfiles(c, 200, 3) { Method = method }.Sample(radii, Stream);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Check.SameBits(expected, radii);
    }

    [Theory]
    [InlineData(double.NaN, 1, 0, 1, "concentration[700]")]
    [InlineData(5, -1, 0, 1, "virialRadius[700]")]
    [InlineData(5, 1, 1, 1, "innerRadius[700]")]
    [InlineData(5, 1, double.NaN, 1, "innerRadius[700]")]
    [InlineData(5, 1, 0, 1e31, "outerRadius[700]")]
    [InlineData(5, 1e39, 0, 1e39, "single precision")]
    [InlineData(5, 1e-60, 0, 1e-60, "single precision")]
    [InlineData(1e30, 1e-20, 0, 1e-20, "single precision")]
    public void A_bad_profile_is_refused_before_anything_is_written(
        double c, double virial, double inner, double outer, string words)
    {
        static double[] With(double usual, double odd) =>
            [.. Enumerable.Range(0, 999).Select(i => i == 700 ? odd : usual)];
        float[] radii = new float[999];
        var error = Assert.Throws<ArgumentOutOfRangeException>(() =>
            new NfwProfiles(With(5, c), With(1, virial), With(0, inner), With(1, outer)).Sample(radii, Stream));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.All(radii, radius => Assert.Equal(0, radius));
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            new NfwDistribution(c, virial, inner, outer).Sample(radii, Stream));
    }

    [Fact]
    public void A_column_of_another_length_is_refused() =>
        Assert.Throws<ArgumentException>(() => new NfwProfiles(5, new double[2]).Sample(new double[3], Stream));

    private static NfwProfiles Profiles(int columns) => new(
        Concentrations,
        columns > 1 ? VirialRadii : null,
        columns > 3 ? InnerRadii : null,
        columns > 2 ? OuterRadii : null);

    private static NfwDistribution Halo(int columns, int i) => new(
        Concentrations[i],
        columns > 1 ? VirialRadii[i] : 1,
        columns > 3 ? InnerRadii[i] : 0,
        columns > 2 ? OuterRadii[i] : null);

    private static double[] Decades(ulong seed, double from, double to) =>
        [.. Check.Uniforms(Count, seed).Select(u => Math.Pow(10, from + ((to - from) * u)))];

    private static double[] Widen(float[] values) => Array.ConvertAll(values, value => (double)value);
}
