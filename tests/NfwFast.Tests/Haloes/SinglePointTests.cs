using NfwFast.Haloes;

namespace NfwFast.Tests;

/// <summary>Points in one halo by the 32-bit method.</summary>
public class SinglePointTests
{
    private const double DirectionBound = 5e-7;

    private static readonly NfwDistribution Halo = new NfwDistribution(10, 200).WithMethod(QuantileMethod.Polynomial32);
    private static readonly RandomStream Stream = new(3, 4);

    [Fact]
    public void Each_point_is_its_radius_times_the_direction_of_the_second_implementation()
    {
        foreach (string[] row in Check.Reference("single_stream.csv"))
        {
            var random = new RandomStream(ulong.Parse(row[0], null), ulong.Parse(row[1], null));
            double[] point = new double[3], expected = Check.Numbers(row[3..]);
            HaloPoints.Sample(Halo, point, random, long.Parse(row[2], null));
            Check.Near(0, Distance(point, Halo.Quantile(expected[0]), expected.AsSpan(1)), DirectionBound, row[2]);
        }
    }

    [Fact]
    public void A_million_directions_are_within_the_bound_of_their_bits()
    {
        const int Count = 1 << 20;
        double[] points = new double[3 * Count], radii = new double[Count];
        HaloPoints.Sample(Halo, points, Stream);
        Halo.Sample(radii, Stream);
        uint[] polar = Halves(Purpose.SinglePolarAngle, Count), azimuthal = Halves(Purpose.SingleAzimuth, Count);
        double worst = 0;
        for (int i = 0; i < Count; i++)
        {
            double cos = (polar[i] % 2 == 0 ? 1 : -1) * (1 - (((polar[i] >> 1) + 0.5) / (1L << 31)));
            double sin = Math.Sqrt((1 - cos) * (1 + cos));
            var (y, x) = double.SinCosPi(((((int)azimuthal[i] >> 1) + 0.5) / (1L << 31)) + (azimuthal[i] % 2));
            worst = Math.Max(worst, Distance(points.AsSpan(3 * i, 3), radii[i], [sin * x, sin * y, cos]));
        }

        Check.Near(0, worst, DirectionBound, "the worst direction");
    }

    [Fact]
    public void The_directions_are_isotropic_and_unrelated_to_the_radii()
    {
        double[] values = new double[3 * 50_000];
        HaloPoints.Sample(Halo, values, Stream);
        double[][] points = [.. values.Chunk(3)];
        double[] radii = [.. points.Select(point => Math.Sqrt(point.Sum(x => x * x)))];
        foreach (int axis in (int[])[0, 1, 2])
        {
            double[] heights = [.. points.Select((point, i) => (1 + (point[axis] / radii[i])) / 2)];
            Check.Uniform(heights, $"axis {axis}");
            Check.Uncorrelated([.. heights.Select(height => Math.Abs(height - 0.5))], radii);
        }
    }

    [Fact]
    public void An_ellipsoid_scales_the_sphere_along_its_axes()
    {
        double[] round = new double[3000], flat = new double[3000], ratios = [1, 0.75, 0.5];
        HaloPoints.Sample(Halo, round, Stream);
        HaloPoints.Sample(Halo, flat, Stream, shape: new(0.75, 0.5, (1, 0, 0), (0, 1, 0)));
        Check.SameBits([.. round.Select((x, i) => (float)(x * ratios[i % 3]))], flat);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(33, 600)]
    [InlineData(4000, 70_000)]
    public void Any_slice_in_either_type_at_any_width_has_the_same_values(int start, int count)
    {
        double[] whole = new double[3 * (start + count)];
        HaloPoints.Sample(Halo, whole, Stream);
        foreach (LaneWidth width in Enum.GetValues<LaneWidth>())
        {
            float[] slice = new float[(3 * count) + 1];
            var lanes = new LaneOptions { Width = width };
            HaloPoints.Sample(Halo, slice.AsSpan(0, 3 * count), Stream, start, parallel: lanes);
            Check.SameBits([.. whole[(3 * start)..], 0], [.. slice]);
        }
    }

    private static double Distance(ReadOnlySpan<double> point, double radius, ReadOnlySpan<double> direction)
    {
        double x = (point[0] / radius) - direction[0], y = (point[1] / radius) - direction[1];
        return double.Hypot(double.Hypot(x, y), (point[2] / radius) - direction[2]);
    }

    /// <summary>The halves of a stream's words, laid out as docs/random-stream.md says.</summary>
    private static uint[] Halves(Purpose purpose, int count)
    {
        uint[] halves = new uint[count];
        for (int generator = 0; generator < count / 512; generator++)
        {
            Scalar stream = Scalar.FromBits(Stream.Stream), number = Scalar.FromBits((ulong)generator);
            Words<Scalar> state = Draws.Hash(Stream.Seed, stream, number, purpose);
            for (int step = 0; step < 256; step++)
            {
                int word = (2048 * (generator / 8)) + (8 * step) + (generator % 8);
                ulong bits = Xoshiro.Next(ref state).Bits;
                (halves[2 * word], halves[(2 * word) + 1]) = ((uint)bits, (uint)(bits >> 32));
            }
        }

        return halves;
    }
}
