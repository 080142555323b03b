using NfwFast.Haloes;
using Lanes = NfwFast.Lanes128<float>;

namespace NfwFast.Tests;

/// <summary>
/// Holds the speeds to their stated bound, shell by shell. It integrates over the sampler's draws, so it has no noise.
/// The densities, the CDF and the Jeans integral are the test's own.
/// </summary>
public sealed unsafe class SpeedTableTests
{
    private const double G = 4.300917270e-6;

    /// <summary>Each shell starts at this fraction of the mass from either end, and the bound on σr there.</summary>
    private static readonly (double Fraction, double Bound)[] Shells =
    [
        (1e-6, 0.01), (2e-5, 0.01), (1.1e-4, 1e-3), (4e-4, 1e-3), (0.0015, 1e-3), (0.005, 1e-3), (0.016, 1e-3),
        (0.04, 1e-3), (0.08, 1e-3), (0.14, 1e-3), (0.22, 1e-3), (0.33, 1e-3),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(10)]
    [InlineData(20)]
    public void A_steep_cutoff_meets_the_bound(double strength)
    {
        var nfw = new Spheroid(1e12, 20, 1, 3, 1, Cutoff: 200, strength);
        AssertWithinBound(new Galaxy([new("a", nfw.Component)])["a"], new(nfw.Density, 20, 1e12));
    }

    [Fact]
    public void Kings_profile_of_1962_meets_the_bound()
    {
        static double King(double r)
        {
            double z = Math.Sqrt(Math.Min((1 + (r * r)) / 101, 1));
            return Math.Max((Math.Acos(z) / z) - Math.Sqrt(1 - (z * z)), 0) / (z * z);
        }

        AssertLoweredModelWithinBound(King, tidalRadius: 10);
    }

    /// <summary>
    /// The density goes as the power 3/2 of the distance from the edge in Woolley's, and 5/2 in King's.
    /// </summary>
    [Theory]
    [InlineData(1.5)]
    [InlineData(2.5)]
    public void A_lowered_isothermal_sphere_meets_the_bound(double power)
    {
        // The series of eᵂ·P(power, W), in a potential with a core.
        double Density(double r)
        {
            double depth = Math.Max(6 * ((1 / Math.Sqrt(1 + (r * r))) - (1 / Math.Sqrt(101))), 0), term = 1, sum = 1;
            for (int k = 1; k < 40; k++)
            {
                sum += term *= depth / (power + k);
            }

            return Math.Pow(depth, power) * sum;
        }

        AssertLoweredModelWithinBound(Density, tidalRadius: 10);
    }

    [Fact]
    public void Random_galaxies_meet_the_bound_or_are_refused_with_a_radius()
    {
        var random = new Random(1);
        double Between(double low, double high) => low + ((high - low) * random.NextDouble());
        Spheroid Any() => new(
            Math.Pow(10, Between(8, 12)), Math.Pow(10, Between(-1, 2)), Between(0, 2), Between(3.6, 6), Between(0.5, 2),
            random.Next(2) == 0 ? Math.Pow(10, Between(1, 3)) : null, Between(1, 10));
        int exact = 0;
        for (int i = 0; i < 300; i++)
        {
            (Spheroid own, Spheroid other, double blackHole) = (Any(), Any(), random.Next(4) == 0 ? 1e6 : 0);
            Component component = own.Component with
            {
                Anisotropy = random.Next(2) * Between(-0.49, 0.5),
                AnisotropyRadius = random.Next(4) == 0 ? Math.Pow(10, Between(1.5, 3)) : double.PositiveInfinity,
            };
            GalaxyComponent tracer = new Galaxy([new("a", component), new("b", other.Component)], blackHole)["a"];
            if (Record.Exception(() => tracer.Report) is { } refusal)
            {
                Assert.Matches(@"goes negative \(.*\); it fails at radius", refusal.Message);
                continue;
            }

            var rest = new Quadrature(other.Density, other.Scale, other.Mass);
            AssertWithinBound(tracer, new(own.Density, own.Scale, own.Mass), r => blackHole + rest.MassWithin(r));
            exact += tracer.ClippedFraction == 0 ? 1 : 0;
        }

        Assert.InRange(exact, 150, 299);
    }

    private static void AssertLoweredModelWithinBound(Func<double, double> density, double tidalRadius)
    {
        Component stars =
            new(RadialProfile.FromFunction(density, 1, new() { OuterRadius = tidalRadius })) { TotalMass = 1e6 };
        AssertWithinBound(new Galaxy([new("a", stars)])["a"], new(density, 1, 1e6, tidalRadius));
    }

    private static void AssertWithinBound(
        GalaxyComponent component, Quadrature model, Func<double, double>? otherMass = null)
    {
        Assert.InRange(component.Report.DispersionError, 1e-6, 1e-3);
        (double beta, double anisotropyRadius) =
            (component.Description!.Anisotropy, component.Description.AnisotropyRadius);
        Func<double, double> variance = model.SolveJeans(beta, anisotropyRadius, otherMass ?? (_ => 0));
        AlignedBox<ComponentTables<MassRows>> tables = component.Invert(new());

        // Velocities are those of a density that goes on past an edge, which shows in the last 1e-4 of the mass.
        bool hasEdge = component.Description.Profile.Options.OuterRadius is not null;
        double ErrorAt(double tail, bool isOuter)
        {
            double radius = component.Region.Density.RadiusOfFraction(tail, isOuter);
            Assert.Equal(1, model.Tail(radius, isOuter) / tail, tail < 1e-4 ? 0.01 : 1e-3);
            Assert.Equal(
                1, component.RadialDispersion(radius) / Math.Sqrt(variance(radius)), tail < 1e-4 ? 5e-3 : 5e-4);
            double drawn = MeanSquareSpeed(tables, Draw(tail, isOuter)) * G / (3 - (2 * beta));
            return radius < component.Report.InexactRadius ? 0 : Math.Sqrt(drawn / variance(radius)) - 1;
        }

        foreach ((double start, double bound) in Shells.Where(shell => !hasEdge || shell.Fraction > 1e-4))
        {
            foreach (bool isOuter in (bool[])[false, true])
            {
                double[] errors =
                    [.. Enumerable.Range(0, 7).Select(i => ErrorAt(start * (1 + ((i + 0.5) / 14)), isOuter))];
                Assert.InRange(errors.Average(), -bound, bound);
                Assert.InRange(errors.Max(Math.Abs), 0, 2 * bound);
            }
        }

        AssertRadiiFollow(component, model);
    }

    /// <summary>Kolmogorov's test, which a sound sample fails once in a million.</summary>
    private static void AssertRadiiFollow(GalaxyComponent component, Quadrature model)
    {
        const int Count = 10_000;
        double[] x = new double[3 * Count];
        component.Sample(x, [], new(1));
        var fractions = x.Chunk(3).Select(p => model.Tail(Math.Sqrt(p.Sum(one => one * one)), isOuter: false)).Order();
        Assert.InRange(fractions.Select((p, i) => Math.Abs(p - ((i + 0.5) / Count))).Max(), 0, 2.7 / Math.Sqrt(Count));
    }

    /// <summary>The 32 bits that stand for a probability in one tail.</summary>
    private static float Draw(double tail, bool isUpper) =>
        BitConverter.UInt32BitsToSingle((2 * (uint)Math.ScaleB(tail, 32)) + (isUpper ? 1u : 0));

    /// <summary>The midpoint rule in the logit of the speed's probability.</summary>
    private static double MeanSquareSpeed(AlignedBox<ComponentTables<MassRows>> tables, float radiusDraw)
    {
        const int Points = 2048;
        const double Step = 44.0 / Points;
        int tile = Tile.LengthFor<Lanes>();
        double TailAt(int point) => 1 / (1 + Math.Exp(Step * Math.Abs(point + 0.5 - (Points / 2))));
        float[] rows = [.. Enumerable.Repeat(radiusDraw, tile)], speeds = new float[Points];
        float[] draws = [.. Enumerable.Range(0, Points).Select(point => Draw(TailAt(point), point >= Points / 2))];
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 2)], tile);
        for (int i = 0; i < Points; i += tile)
        {
            SpeedGrid.Find<Lanes, MassRows>(
                tables.Value.Rows.Corners, rows, draws.AsSpan(i, tile), unit: 1, scratch, speeds.AsSpan(i, tile));
        }

        GC.KeepAlive(tables);
        return speeds.Select(
            (speed, point) => (double)speed * speed * Step * TailAt(point) * (1 - TailAt(point))).Sum();
    }

    private sealed record Spheroid(
        double Mass, double Scale, double InnerSlope, double OuterSlope, double Alpha, double? Cutoff, double Strength)
    {
        public Component Component => new(new("spheroid", new()
        {
            ScaleRadius = Scale,
            InnerSlope = InnerSlope,
            OuterSlope = OuterSlope,
            Alpha = Alpha,
            CutoffRadius = Cutoff,
            CutoffStrength = Cutoff is null ? null : Strength,
        }))
        { TotalMass = Mass };

        public double Density(double r) =>
            Math.Pow(r / Scale, -InnerSlope) * Math.Pow(
                1 + Math.Pow(r / Scale, Alpha), (InnerSlope - OuterSlope) / Alpha)
            * (Cutoff is { } radius ? Math.Exp(-Math.Pow(r / radius, Strength)) : 1);
    }

    /// <summary>A density on equal steps in ln r. Each integrand is taken as an exponential on each step.</summary>
    private sealed class Quadrature
    {
        private readonly int points;
        private readonly double first, step, mass;
        private readonly double[] radii, densities, inside, outside;

        public Quadrature(Func<double, double> density, double scale, double mass, double? outermost = null)
        {
            double last = Math.Log(outermost ?? scale * 1e18);
            while (outermost is null && density(Math.Exp(last - 0.1)) < 1e-100)
            {
                last -= 0.1;
            }

            points = outermost is null ? 20_000 : 200_000;
            (this.mass, first) = (mass, Math.Log(scale * (outermost is null ? 1e-11 : 1e-4)));
            step = (last - first) / points;
            radii = [.. Enumerable.Range(0, points + 1).Select(i => Math.Exp(first + (i * step)))];
            densities = [.. radii.Select(density)];
            double[] shells = [.. radii.Zip(densities, (r, rho) => r * r * r * rho)];
            (inside, outside) = (Integrate(shells), IntegrateInwards(shells));
        }

        public double MassWithin(double radius) => mass * Tail(radius, isOuter: false);

        public double Tail(double radius, bool isOuter) => At(isOuter ? outside : inside, radius) / inside[^1];

        public Func<double, double> SolveJeans(double beta, double anisotropyRadius, Func<double, double> otherMass)
        {
            double Factor(double r) =>
                Math.Pow(r, 2 * beta) * Math.Pow(1 + Math.Pow(r / anisotropyRadius, 2), 1 - beta);
            double[] augmented = [.. radii.Zip(densities, (r, rho) => rho * Factor(r))];
            double[] pressures =
                IntegrateInwards([.. radii.Zip(augmented, (r, rho) => rho * G * (MassWithin(r) + otherMass(r)) / r)]);
            return radius => At(pressures, radius) / At(augmented, radius);
        }

        private double At(double[] values, double radius)
        {
            double place = Math.Clamp((Math.Log(radius) - first) / step, 1, points - 1);
            return values[(int)place] * Math.Pow(values[(int)place + 1] / values[(int)place], place % 1);
        }

        private double[] IntegrateInwards(double[] values) => [.. Integrate([.. values.Reverse()]).Reverse()];

        private double[] Integrate(double[] values)
        {
            double[] sums = new double[values.Length];
            for (int i = 1; i < values.Length; i++)
            {
                double growth = Math.Log(values[i] / values[i - 1]);
                bool isExponential = double.IsFinite(growth) && Math.Abs(growth) > 1e-6;
                double mean = isExponential ? (values[i] - values[i - 1]) / growth : (values[i] + values[i - 1]) / 2;
                sums[i] = sums[i - 1] + (step * mean);
            }

            return sums;
        }
    }
}
