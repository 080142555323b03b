using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using NfwFast.Haloes;

namespace NfwFast.Tests;

public class PopulationTests
{
    private static readonly Gen<Row[]> Catalogues = Gen.Select(
        Gen.Long,
        Gen.Frequency((8, Gen.Int[0, 3]), (2, Gen.Int[0, 40]), (1, Gen.Int[0, 700])),
        Property.Magnitude(0.1, 2000),
        Gen.Bool,
        Gen.Double[0, 50].Array[3],
        (id, count, c, central, place) =>
            new Row(id, count, c, Central: central) { Position = place, Velocity = [place[2], -place[0], 7] }
    ).Array[1, 700];

    [Fact]
    public void Points_match_an_independent_implementation_at_a_scale_factor_other_than_one()
    {
        foreach (string[] row in Check.Reference("points.csv"))
        {
            (long point, double[] expected) = (long.Parse(row[2], null), Check.Numbers(row[3..]));
            var mock = Mock.Of(
                [new(long.Parse(row[1], null), point + 1, expected[0], 0.7, 3e13)],
                Mock.InMpc with
                {
                    ScaleFactor = 0.4,
                },
                ulong.Parse(row[0], null),
                start: point,
                count: 1
            );
            for (int axis = 0; axis < 3; axis++)
            {
                Check.Near(expected[1 + axis], mock.Positions[axis], 2e-15 * Mock.Lengths(mock.Positions)[0]);
                Check.Relative(expected[4 + axis], mock.Velocities[axis], 1e-6);
            }
        }
    }

    [Fact]
    public void The_dispersion_matches_direct_quadrature() =>
        Property.Holds(
            Gen.OneOf(Property.Magnitude(1e-40, 1e40), Property.Magnitude(1e-4, 1e4)),
            600,
            x =>
                Check.Relative(
                    Math.Sqrt(JeansByQuadrature(x)),
                    Math.Sqrt(HaloJeans.Variance<Scalar>(x, Logarithm<Scalar>.Of(x).Roughly).Value),
                    2e-7
                )
        );

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(0.4, 2.5, 0.8)]
    public void Each_halo_has_its_own_radial_law_and_the_dispersion_of_the_real_radius(
        double concentrationBias,
        double outer,
        double velocityBias
    )
    {
        const int Each = 10_000;
        Row[] rows = [new(1, Each, 0.5, 0.3, 1e12), new(2, Each, 9, 2, 1e15), new(3, Each, 1500)];
        var mock = Mock.Of(
            rows,
            Mock.InMpc with
            {
                ConcentrationBias = concentrationBias,
                OuterRadius = outer,
                VelocityBias = velocityBias,
                ScaleFactor = 0.5,
            }
        );
        foreach ((int i, Row row) in rows.Index())
        {
            Mock own = mock.Range(i * Each, Each);
            double c = row.Concentration,
                unit = 4.300917270e-6 * row.Mass * c / (500 * row.Radius * Check.Mass(c));
            double[] x = [.. Mock.Lengths(own.Positions).Select(r => c * r / row.Radius)];
            double[] sigma = [.. x.Select(at => velocityBias * Math.Sqrt(unit * JeansByQuadrature(at)))];
            double[] normals = [.. own.Velocities.Select((v, k) => v / sigma[k / 3])];
            Check.Uniform(
                x.Select(at => Check.Mass(concentrationBias * at) / Check.Mass(concentrationBias * c * outer))
            );
            Check.Uniform(normals.Select(normal => Normal.CDF(0, 1, normal)));
            Mock.IsIsotropic(own.Positions);
            Mock.IsIsotropic(normals);
            Check.Uncorrelated(Mock.Part(own.Positions, 0), Mock.Part(normals, 0));
        }
    }

    [Fact]
    public void A_halo_s_points_depend_on_no_other_row_and_on_no_width() =>
        Property.Holds(
            Gen.Select(Catalogues, Gen.Int[0, 3]),
            30,
            (x) =>
            {
                PopulationOptions boxed = Mock.InMpc with { BoxSize = 50 };
                Mock[] alone = [.. x.Item1.Select(row => Mock.Of([row], boxed))];
                Mock.Of(x.Item1, boxed, execution: Check.EveryWidth[x.Item2])
                    .HasTheBitsOf(
                        new(
                            [.. alone.SelectMany(mock => mock.Positions)],
                            [.. alone.SelectMany(mock => mock.Velocities)]
                        )
                    );
            }
        );

    [Fact]
    public void Any_range_of_the_points_can_be_drawn_alone() =>
        Property.Holds(
            Gen.Select(Catalogues, Gen.Double.Unit, Gen.Double.Unit),
            60,
            x =>
            {
                long total = Mock.Catalogue(x.Item1).CountPoints(),
                    start = (long)(x.Item2 * total),
                    count = (long)(x.Item3 * (total - start));
                Mock.Of(x.Item1, start: start, count: count).HasTheBitsOf(Mock.Of(x.Item1).Range(start, count));
            }
        );

    [Fact]
    public void Raising_a_count_moves_no_point_on_any_number_of_threads() =>
        Mock.Of([new(5, 90_000), new(6, 3)])
            .Range(0, 60_000)
            .HasTheBitsOf(Mock.Of([new(5, 60_000)], execution: Check.EveryWidth[0]));

    [Fact]
    public void Consecutive_ids_give_unrelated_points()
    {
        double[] points = Mock.Of([.. Enumerable.Range(0, 50_000).Select(id => new Row(id, 1))]).Positions;
        Check.Uniform(Mock.Lengths(points).Select(r => Check.Mass(5 * r) / Check.Mass(5)));
        Check.Uncorrelated(points[3..], points[..^3]);
    }

    [Fact]
    public void A_central_sits_at_the_centre_and_the_others_move_with_it()
    {
        var moving = new Row(1, 5, Central: true) { Position = [10, 20, 30], Velocity = [100, -200, 300] };
        (Mock mock, Mock still) = (Mock.Of([moving]), Mock.Of([new(1, 5)]));
        Assert.Equal([10, 20, 30, .. still.Positions.Select((x, i) => x + moving.Position[i % 3])], mock.Positions);
        Assert.Equal(
            [100, -200, 300, .. still.Velocities.Select((v, i) => v + moving.Velocity[i % 3])],
            mock.Velocities
        );
    }

    [Fact]
    public void Points_wrap_into_the_box_and_never_reach_its_far_side()
    {
        Row[] rows =
        [
            new(1, 2000) { Position = [0, 9.9, -4] },
            new(2, 0, Central: true) { Position = [-1e-30, 10, 20] },
        ];
        double[] open = Mock.Of(rows).Positions,
            wrapped = Mock.Of(rows, Mock.InMpc with { BoxSize = 10 }).Positions;
        Assert.Equal(
            [
                .. open[..^3]
                    .Select(x =>
                        x < 0 ? x + 10
                        : x >= 10 ? x - 10
                        : x
                    ),
                0,
                0,
                0,
            ],
            wrapped
        );
    }

    [Fact]
    public void A_bad_halo_is_named_by_its_row_unless_it_has_no_points()
    {
        (Row Row, string Column)[] cases =
        [
            (new(1, 1, Concentration: -1), "concentrations"),
            (new(1, 1, Radius: double.NaN), "virialRadii"),
            (new(1, 1, Radius: 600), "virialRadii"),
            (new(1, 1, Mass: -1), "masses"),
            (new(1, -1), "counts"),
            (new(1, long.MaxValue), "counts"),
            (new(1, 1) { Position = [0, 5000, 0] }, "positions"),
            (new(1, 1) { Velocity = [0, 0, double.PositiveInfinity] }, "velocities"),
        ];
        PopulationOptions boxed = Mock.InMpc with { BoxSize = 100 };
        foreach ((Row row, string column) in cases)
        {
            var error = Assert.Throws<ArgumentOutOfRangeException>(
                column,
                () => Mock.Of([new(0, 1), row], boxed, count: 2)
            );
            Assert.StartsWith($"{column}[1] must be", error.Message, StringComparison.Ordinal);
            Mock.Of([new(0, 1), row with { Count = 0 }], boxed).HasTheBitsOf(Mock.Of([new(0, 1)], boxed));
        }
    }

    [Fact]
    public void Wrong_lengths_and_options_are_refused()
    {
        Row[] rows = [new(1, 2)];
        double[] six = new double[6];
        Assert.Throws<ArgumentException>("positions", () => Mock.Of(rows, count: 1));
        Assert.Throws<ArgumentException>("positions", () => Mock.Of(rows, start: 1, count: 2));
        Assert.Throws<ArgumentException>(
            "velocities",
            () => HaloPoints.Populate(Mock.Catalogue(rows), six, six, 1, Mock.InMpc)
        );
        Assert.Throws<ArgumentException>(
            "haloes.Masses",
            () => HaloPoints.Populate(Mock.Catalogue(rows) with { Masses = [] }, six, new double[6], 1, Mock.InMpc)
        );
        Assert.Throws<ArgumentException>(
            "haloes.Positions",
            () => HaloPoints.Populate(Mock.Catalogue(rows) with { Positions = six.AsSpan(0, 3) }, six, [], 1)
        );
        Assert.Throws<ArgumentOutOfRangeException>("kpcPerUnit", () => Mock.Of(rows, new()));
        Assert.Throws<ArgumentOutOfRangeException>("boxSize", () => Mock.Of(rows, Mock.InMpc with { BoxSize = -1 }));
    }

    /// <summary>In ln t, panel by panel. M comes from its series where the printed form cancels.</summary>
    private static double JeansByQuadrature(double x)
    {
        static double MassOverSquare(double t) =>
            t < 1e-4 ? 0.5 - (2 * t / 3) + (0.75 * t * t) : Check.Mass(t) / (t * t);
        double sum = 0;
        for (double low = Math.Log(x); low < Math.Max(Math.Log(x), 0) + 7; low += 3)
        {
            sum += Integrate.GaussLegendre(
                s => MassOverSquare(Math.Exp(s)) * Math.Pow((1 + x) / (1 + Math.Exp(s)), 2),
                low,
                low + 3,
                16
            );
        }

        return x * sum;
    }
}
