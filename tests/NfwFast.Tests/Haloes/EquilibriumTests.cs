using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using NfwFast.Haloes;
using NfwFast.Haloes.ReleasedEquilibrium;

namespace NfwFast.Tests;

public class EquilibriumTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const double G = 4.300917270e-6;

    [Theory]
    [InlineData(0.1, 10)]
    [InlineData(2, 0.1)]
    [InlineData(10, 0.3)]
    [InlineData(1000, 0.05)]
    public void The_model_s_profiles_match_quadrature_in_physical_units(double c, double taper)
    {
        var (halo, reference) = (new EquilibriumHalo(1e12, 200, c, taper), new QuadratureHalo(c, taper));
        Check.Relative(1e12 * reference.TotalMass, halo.TotalMass, 1e-11);
        foreach (double r in (double[])[1e-4, 0.05, 0.9, 1, 1.01, 1.5, 2.5])
        {
            Check.Relative(reference.Density(r) * 1e12 / 8e6, halo.Density(200 * r), 1e-12);
            Check.Relative(reference.Mass(r) * 1e12, halo.EnclosedMass(200 * r), 1e-8);
            Check.Relative(reference.Potential(r) * G * 5e9, halo.Potential(200 * r), 1e-8);
            Check.Relative(Math.Sqrt(reference.Variance(r) * G * 5e9), halo.Dispersion(200 * r), 1e-5);
        }

        Assert.Equal(
            (halo.TotalMass, 0, 0),
            (halo.EnclosedMass(double.MaxValue), halo.Density(double.MaxValue), halo.EnclosedMass(0))
        );
        Assert.True(double.IsNaN(halo.Potential(-1)));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(10)]
    [InlineData(40)]
    public void Particles_follow_the_density_and_are_bound_and_in_virial_balance(double c)
    {
        var (reference, mock) = (new QuadratureHalo(c), Draw(c, 4_000_000));
        (double[] radii, double[] speeds) = (Mock.Lengths(mock.Positions), Mock.Lengths(mock.Velocities));
        Check.Uniform(radii.Select(r => reference.Mass(r) / reference.TotalMass));
        Assert.DoesNotContain(
            radii.Zip(speeds),
            particle => !((particle.Second * particle.Second / 2) + reference.Potential(particle.First) < 0)
        );
        double virial = speeds.Sum(v => v * v) / radii.Sum(r => reference.Mass(r) / r);
        output.WriteLine($"2K/|W| = {virial:0.00000}");
        Check.Near(1, virial, 0.002);
        Check.Near(
            1,
            Math.Sqrt(
                radii
                    .Select(
                        (r, i) => Math.Pow(Mock.Dot(mock.Positions, mock.Velocities, i) / r, 2) / reference.Variance(r)
                    )
                    .Average()
            ),
            0.002
        );
        Mock.IsIsotropic(mock.Positions[..150_000]);
        Mock.IsIsotropic(mock.Velocities[..150_000]);
    }

    [Fact]
    public void Orbits_keep_the_Lagrangian_radii_for_ten_crossing_times_and_Gaussian_velocities_do_not()
    {
        var (reference, mock, random) = (new QuadratureHalo(10), Draw(10, 60_000), new Random(1));
        double[] radii = Mock.Lengths(mock.Positions);
        var gaussian = mock with
        {
            Velocities =
            [
                .. mock.Velocities.Select(
                    (_, i) => Normal.Sample(random, 0, Math.Sqrt(reference.Variance(radii[i / 3])))
                ),
            ],
        };
        (double exact, double approximate) = (Drift(mock, reference), Drift(gaussian, reference));
        output.WriteLine(
            $"largest drift in standard errors: {exact:0.0}, and {approximate:0.0} with Gaussian velocities"
        );
        Assert.InRange(exact, 0, 4);
        Assert.InRange(approximate, 8, double.PositiveInfinity);
    }

    [Fact]
    public void Particles_invert_the_documented_uniforms()
    {
        var (halo, reference) = (new EquilibriumHalo(1 / G, 1, 10), new QuadratureHalo(10));
        var tables = Tables.Of(new HaloOrBulge(new(1, 1, 10, new())));
        foreach (string[] row in Check.Reference("particles.csv"))
        {
            (double[] expected, double[] x, double[] v) = (Check.Numbers(row[3..]), new double[3], new double[3]);
            halo.Sample(x, v, new(ulong.Parse(row[0], null), ulong.Parse(row[1], null)), long.Parse(row[2], null));
            (double radius, double speed, double[] exactSpeed) = (
                Mock.Lengths(x)[0],
                Mock.Lengths(v)[0],
                [expected[1] / (1 - expected[1])]
            );
            tables.Law.Set<Scalar>(tables.F, -reference.Potential(radius));
            tables.Law.Invert(exactSpeed, exactSpeed);
            Check.Relative(expected[0], reference.Mass(radius) / reference.TotalMass, 1e-8);
            Check.Relative(exactSpeed[0], speed, 1e-4);
            Check.Near(expected[2], x[2] / radius, 1e-15);
            Check.Near(expected[3], v[2] / speed, 1e-15);
        }
    }

    [Fact]
    public void Any_slice_has_the_same_bits_at_any_width_and_mirrors_come_in_pairs()
    {
        var halo = new EquilibriumHalo(1e12, 200, 10);
        Mock Slice(long start, int count, bool mirrored, ParallelOptions? execution)
        {
            var mock = new Mock(new double[3 * count], new double[3 * count]);
            halo.Sample(mock.Positions, mock.Velocities, new(5), (1L << 40) + start, mirrored, execution);
            return mock;
        }

        Mock whole = Slice(0, 40_000, false, null);
        static double[] Paired(double[] triples) =>
            [.. triples.Chunk(3).SelectMany(v => (double[])[.. v, -v[0], -v[1], -v[2]])];
        foreach (LaneOptions width in Check.EveryWidth)
        {
            Slice(777, 1001, false, width).HasTheBitsOf(whole.Range(777, 1001));
            Slice((1L << 40) + 3, 600, true, width)
                .HasTheBitsOf(new Mock(Paired(whole.Positions), Paired(whole.Velocities)).Range(3, 600));
        }
    }

    [Theory]
    [InlineData(0.1, 0.05)]
    [InlineData(2, 0.05)]
    [InlineData(10, 0.02)]
    [InlineData(1000, 1e-9)]
    public void A_taper_with_no_equilibrium_is_refused_with_one_that_works(double c, double taper)
    {
        string message = Assert
            .Throws<ArgumentOutOfRangeException>(nameof(taper), () => new EquilibriumHalo(1e12, 200, c, taper))
            .Message;
        double suggested = double.Parse(message.Split("such as ")[1].Split(". ")[0], null);
        Assert.InRange(new EquilibriumHalo(1e12, 200, c, suggested).Taper, taper, 0.2);
    }

    [Fact]
    public void The_virial_radius_encloses_the_overdensity()
    {
        double radius = EquilibriumHalo.VirialRadiusOf(1e12, 178, 67.4),
            critical = 3 * 0.0674 * 0.0674 / (8 * Math.PI * G);
        Check.Relative(178, 1e12 / (4 * Math.PI / 3 * radius * radius * radius) / critical, 1e-14);
        Assert.Throws<ArgumentOutOfRangeException>(
            "hubbleConstant",
            () => EquilibriumHalo.VirialRadiusOf(1e12, 200, 0.7)
        );
        Assert.Throws<ArgumentOutOfRangeException>("mass", () => new EquilibriumHalo(double.NaN, 200, 10));
    }

    /// <summary>In units where the virial radius and the virial velocity are 1.</summary>
    private static Mock Draw(double c, int count)
    {
        var mock = new Mock(new double[3 * count], new double[3 * count]);
        new EquilibriumHalo(1 / G, 1, c).Sample(mock.Positions, mock.Velocities, new RandomStream(2));
        return mock;
    }

    /// <summary>
    /// Leapfrogs each orbit, and gives the largest change of the mass within a Lagrangian radius, in standard errors.
    /// </summary>
    private static double Drift(Mock mock, QuadratureHalo halo)
    {
        const double Step = 0.004,
            PerUnit = 4000;
        double[] masses = Generate.LinearRangeMap(0, 1, 20 * PerUnit, i => halo.Mass(Math.Max(i, 1e-3) / PerUnit));
        double[] x = [.. mock.Positions],
            v = [.. mock.Velocities];
        Parallel.For(
            0,
            x.Length / 300,
            block =>
            {
                for (int step = 0; step < 10 / Step; step++)
                {
                    for (int i = 300 * block; i < 300 * (block + 1); i += 3)
                    {
                        double r = Math.Sqrt((x[i] * x[i]) + (x[i + 1] * x[i + 1]) + (x[i + 2] * x[i + 2])),
                            place = Math.Min(r * PerUnit, masses.Length - 2);
                        double kick =
                            (step == 0 ? Step / 2 : Step)
                            * double.Lerp(masses[(int)place], masses[(int)place + 1], place - (int)place)
                            / (r * r * r);
                        for (int k = i; k < i + 3; k++)
                        {
                            v[k] -= kick * x[k];
                            x[k] += Step * v[k];
                        }
                    }
                }
            }
        );
        double[] fractions = [.. Mock.Lengths(x).Select(r => halo.Mass(r) / halo.TotalMass)];
        return ((double[])[0.01, 0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99])
            .Select(f =>
                Math.Abs(fractions.Count(at => at < f) - (f * fractions.Length))
                / Math.Sqrt(f * (1 - f) * fractions.Length)
            )
            .Aggregate(Math.Max);
    }
}
