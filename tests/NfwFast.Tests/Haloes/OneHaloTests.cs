using NfwFast.Haloes;

namespace NfwFast.Tests;

public class OneHaloTests
{
    private static readonly NfwDistribution Profile = new(8, 200, 10, 300);

    [Fact]
    public void Radii_follow_the_profile_and_directions_are_isotropic()
    {
        double[] points = Draw(100_000);
        Check.Uniform(
            Mock.Lengths(points)
                .Select(r => (Check.Mass(r / 25) - Check.Mass(0.4)) / (Check.Mass(12) - Check.Mass(0.4)))
        );
        Mock.IsIsotropic(points);
    }

    [Fact]
    public void Every_width_length_and_start_gives_the_same_bits()
    {
        double[] whole = Draw(70_000);
        foreach (LaneOptions width in Check.EveryWidth)
        {
            for (int count = 0; count < 530; count++)
            {
                double[] part = new double[(3 * count) + 1];
                HaloPoints.Sample(Profile, part.AsSpan(..^1), new(3, 4), 130 * count, parallel: width);
                Check.SameBits([.. whole.AsSpan(390 * count, 3 * count), 0], part);
            }
        }
    }

    [Fact]
    public void A_halo_alone_has_the_points_that_it_has_in_a_catalogue()
    {
        double[] alone = new double[3000];
        HaloPoints.Sample(new NfwDistribution(6, 0.8), alone, new RandomStream(1, 77));
        Assert.All(
            Mock.Of([new(77, 1000, 6, 0.8)]).Positions.Zip(alone),
            pair => Check.Relative(pair.First, pair.Second, 4e-15)
        );
    }

    [Fact]
    public void An_ellipsoid_keeps_the_radius_as_its_semi_major_axis()
    {
        // (2, 3, 6), (3, −6, 2) and (6, 2, −3) are orthogonal, and each is 7 long.
        double[] points = Draw(2000, new Ellipsoid(0.7, 0.4, (2e200, 3e200, 6e200), (5, -3, 8)));
        double[] undone =
        [
            .. points
                .Chunk(3)
                .SelectMany(p =>
                    (double[])
                        [
                            ((2 * p[0]) + (3 * p[1]) + (6 * p[2])) / 7,
                            ((3 * p[0]) - (6 * p[1]) + (2 * p[2])) / 7 / 0.7,
                            ((6 * p[0]) + (2 * p[1]) - (3 * p[2])) / 7 / 0.4,
                        ]
                ),
        ];
        Assert.All(
            Mock.Lengths(Draw(2000)).Zip(Mock.Lengths(undone)),
            pair => Check.Relative(pair.First, pair.Second, 1e-14)
        );
        Mock.IsIsotropic(undone);
    }

    [Fact]
    public void Without_an_intermediate_axis_it_is_the_first_coordinate_axis_across_the_major()
    {
        double[] sphere = Draw(1),
            ellipsoid = Draw(1, new Ellipsoid(0.5, 0.25, (0, 0, 3)));
        Assert.Equal([sphere[1] / 2, sphere[2] / 4, sphere[0]], ellipsoid);
    }

    [Fact]
    public void Bad_shapes_and_spans_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("bToA", () => new Ellipsoid(1.1, 0.5, (1, 0, 0)));
        Assert.Throws<ArgumentOutOfRangeException>("cToA", () => new Ellipsoid(0.5, 0.6, (1, 0, 0)));
        Assert.Throws<ArgumentOutOfRangeException>("majorAxis", () => new Ellipsoid(0.5, 0.4, (0, 0, 0)));
        Assert.Throws<ArgumentOutOfRangeException>("majorAxis", () => new Ellipsoid(0.5, 0.4, (1, double.NaN, 0)));
        Assert.Throws<ArgumentOutOfRangeException>(
            "intermediateAxis",
            () => new Ellipsoid(0.5, 0.4, (1, 1, 0), (-2, -2, 0))
        );
        Assert.Throws<ArgumentException>("positions", () => HaloPoints.Sample(Profile, new double[4], new(1)));
        Assert.Throws<ArgumentOutOfRangeException>(
            "start",
            () => HaloPoints.Sample(Profile, new double[6], new(1), long.MaxValue)
        );
    }

    private static double[] Draw(int count, Ellipsoid? shape = null)
    {
        double[] points = new double[3 * count];
        HaloPoints.Sample(Profile, points, new RandomStream(3, 4), shape: shape);
        return points;
    }

    [Fact]
    public void The_radii_come_from_the_profiles_own_method()
    {
        double[] halley = new double[3000],
            polynomial = new double[3000];
        HaloPoints.Sample(new NfwDistribution(10), halley, new(3));
        HaloPoints.Sample(new NfwDistribution(10).WithMethod(QuantileMethod.Polynomial), polynomial, new(3));
        Assert.NotEqual(halley, polynomial);
        Assert.All(halley.Zip(polynomial), pair => Check.Relative(pair.First, pair.Second, 2e-15));
    }
}
