using NfwFast.Haloes;

namespace NfwFast.Tests;

public sealed class GalaxyTests
{
    private const double G = 4.300917270e-6, M = 1e11, A = 3;

    private static readonly RandomStream Random = new(1);

    [Theory]
    [InlineData(1e-3)]
    [InlineData(0.03)]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(1e3)]
    public void Hernquists_and_Plummers_spheres_have_their_closed_forms(double x)
    {
        GalaxyComponent hernquist = One("hernquist"), plummer = One("plummer");
        double q = Math.Sqrt(1 / (1 + x)), rest = 1 - (q * q), speed = Math.Sqrt(G * M / A);
        double bracket =
            (3 * Math.Asin(q)) + (q * Math.Sqrt(rest) * (1 - (2 * q * q)) * ((8 * Math.Pow(q, 4)) - (8 * q * q) - 3));
        double f = M / (8 * Math.Sqrt(2) * Math.Pow(Math.PI * A * speed, 3)) * bracket / Math.Pow(rest, 2.5);
        AssertNear(-G * M / (A * (1 + x)), hernquist.Potential(A * x), 1e-10);
        AssertNear(f, hernquist.DistributionFunction(-speed * speed * q * q), 5e-4);

        double depth = G * M / (A * Math.Sqrt(1 + (x * x)));
        f = 24 * Math.Sqrt(2) / (7 * Math.Pow(Math.PI, 3)) * A * A
            / (Math.Pow(G, 5) * Math.Pow(M, 4)) * Math.Pow(depth, 3.5);
        AssertNear(-depth, plummer.Potential(A * x), 1e-10);
        AssertNear(f, plummer.DistributionFunction(-depth), 1e-3);
        AssertNear(Math.Sqrt(depth / 6), plummer.RadialDispersion(A * x), 1e-8);
        AssertNear(3 * M / (4 * Math.PI * A * A * A) * Math.Pow(1 + (x * x), -2.5), plummer.Density(A * x), 1e-10);
    }

    [Fact]
    public void Every_weight_gives_the_mass_of_its_formula()
    {
        // A Hernquist sphere has M = 2π·ρs·a³, a quarter of it within a, and its greatest speed there.
        RadialProfile shape = new("hernquist", new() { Rmax = A });
        Component[] weighed =
        [
            new(shape) { ScaleDensity = M / (2 * Math.PI * A * A * A) },
            new(shape) { Mass = M / 4, VirialRadius = A },
            new(shape) { Vmax = Math.Sqrt(G * M / (4 * A)) },
            new(RadialProfile.FromFunction(r => M * A
                / (2 * Math.PI * r * Math.Pow(r + A, 3)), A)),
        ];
        Assert.All(weighed, component => AssertNear(M, new Galaxy([new("one", component)]).TotalMass, 1e-9));
        Assert.Throws<ArgumentOutOfRangeException>(
            () => new Galaxy([new("one", new(shape) { TotalMass = M, Vmax = 1 })]));
        Assert.Throws<ArgumentException>(() => new Galaxy([new("one", new(shape))]));
    }

    [Fact]
    public void Rmax_and_vmax_are_those_before_the_cut_off()
    {
        RadialProfile shape = new("nfw", new() { Rmax = 2.1625815870646, CutoffRadius = 3, CutoffStrength = 3 });
        var galaxy = new Galaxy([new("halo", new(shape) { Vmax = 30 })]);
        double scaleDensity = 30 * 30 / (4 * Math.PI * G * 0.21621659550187);
        AssertNear(scaleDensity / 4 * Math.Exp(-1.0 / 27), galaxy["halo"].Density(1), 1e-9);
    }

    [Theory]
    [InlineData(0, 0, double.PositiveInfinity)]
    [InlineData(0.3, 1e8, 300)]
    [InlineData(-0.3, 0, double.PositiveInfinity)]
    public void The_released_halo_is_the_same_model_as_a_galaxy(double beta, double blackHole, double anisotropyRadius)
    {
        var options = new EquilibriumOptions
        {
            Anisotropy = beta,
            AnisotropyRadius = anisotropyRadius,
            BlackHole = blackHole,
            TidalRadius = beta < 0 ? 50 : double.PositiveInfinity,
        };
        var released = new EquilibriumProfile(1e12, 200, 10, options);
        GalaxyComponent halo = new Galaxy(released)["halo"];
        foreach (double radius in (double[])[0.1, 20, 199, 400])
        {
            AssertNear(released.Density(radius), halo.Density(radius), 1e-9);
            AssertNear(released.Potential(radius), halo.Potential(radius), 1e-8);
            AssertNear(released.RadialDispersion(radius), halo.RadialDispersion(radius), 1e-4);
        }

        AssertInEquilibrium(halo, 20_000_000, jeans: 1e-3, virial: 2e-3);
    }

    [Fact]
    public void A_component_that_is_only_in_the_potential_needs_no_equilibrium()
    {
        Component stars = new(new("plummer")) { TotalMass = 1e10, MaxClippedFraction = 1e-5 };
        Component halo =
            new(new("einasto", new() { ScaleRadius = 20, Alpha = 0.17 })) { TotalMass = 1.5e12, Anisotropy = 0.2 };
        var galaxy = new Galaxy([new("halo", halo), new("stars", stars)], blackHole: 1e7);
        Assert.InRange(galaxy["halo"].ClippedFraction, 1e-10, 1e-6);
        Assert.InRange(galaxy["halo"].ClippedRadius, 1e-4, 0.1);
        AssertInEquilibrium(galaxy["halo"], 20_000_000, jeans: 1e-3, virial: 2e-3);
        Assert.Contains("negative", Assert.Throws<ArgumentException>(() => galaxy["stars"].ClippedFraction).Message);
    }

    [Theory]
    [InlineData("nfw", 10, true)]
    [InlineData("hernquist", 20, true)]
    [InlineData("hernquist", 1000, false)]
    [InlineData("plummer", 30, false)]
    public void A_sharp_edge_is_refused_if_it_matters(string shape, double edge, bool matters)
    {
        var galaxy = new Galaxy([new("one", new(new(shape, new() { OuterRadius = edge })) { TotalMass = M })]);
        if (matters)
        {
            Assert.Contains("cut-off", Assert.Throws<ArgumentException>(() => galaxy["one"].ClippedFraction).Message);
        }
        else
        {
            AssertInEquilibrium(galaxy["one"], 20_000_000, jeans: 1e-3, virial: 2e-3);
        }
    }

    [Theory]
    [InlineData(false, 0, 0)]
    [InlineData(true, 0, 0)]
    [InlineData(false, 0.3, 0.5)]
    [InlineData(true, -0.2, 1)]
    public void Any_slice_at_any_width_has_the_same_bits(bool mirrored, double beta, double rotation)
    {
        GalaxyComponent one = One("hernquist", beta, rotation);
        float[] x = new float[3 * 20_000], v = new float[x.Length];
        one.Sample(x, v, Random, mirrored: mirrored);
        foreach (LaneWidth width in Enum.GetValues<LaneWidth>())
        {
            foreach ((int start, int count) in (ReadOnlySpan<(int, int)>)[(0, 1), (511, 2), (4095, 9001), (8192, 1024)])
            {
                double[] places = new double[3 * count], motions = new double[3 * count];
                one.Sample(places, motions, Random, start, mirrored, new LaneOptions { Width = width });
                Assert.Equal(x.Skip(3 * start).Take(3 * count).Select(value => (double)value), places);
                Assert.Equal(v.Skip(3 * start).Take(3 * count).Select(value => (double)value), motions);
            }
        }

        Assert.Equal(mirrored, x[0] == -x[3] && v[2] == -v[5]);
        double prograde = Enumerable.Range(0, 20_000).Count(i => x[3 * i] * v[(3 * i) + 1] > x[(3 * i) + 1] * v[3 * i]);
        Assert.Equal((1 + rotation) / 2, prograde / 20_000, 0.015);
    }

    [Fact]
    public void Components_that_share_a_stream_are_independent()
    {
        Component half = new(new("plummer")) { TotalMass = M };
        var galaxy = new Galaxy([new("a", half), new("b", half)]);
        float[] a = new float[30_000], b = new float[30_000];
        galaxy["a"].Sample(a, default, Random);
        galaxy["b"].Sample(b, default, Random);
        Assert.InRange(a.Zip(b).Count(pair => pair.First * pair.Second > 0), 14_600, 15_400);
    }

    private static GalaxyComponent One(string shape, double beta = 0, double rotation = 0) => new Galaxy(
        [new("one", new(new(shape, new() { ScaleRadius = A })) { TotalMass = M, Anisotropy = beta,
            Rotation = rotation })])["one"];

    private static void AssertNear(double expected, double actual, double tolerance) =>
        Assert.InRange(actual / expected, 1 - tolerance, 1 + tolerance);

    /// <summary>
    /// In the inner and the outer half, the particles' dispersions are those of the Jeans equation, which knows nothing
    /// of the distribution function. No particle is unbound, and 2K = |W|.
    /// </summary>
    private static void AssertInEquilibrium(GalaxyComponent component, int count, double jeans, double virial)
    {
        const int Batch = 100_000, Nodes = 600;
        const double Step = 0.04;
        double[] radii =
            [.. Enumerable.Range(0, Nodes + 1).Select(
                k => component.HalfMassRadius * Math.Exp((k - (Nodes / 2)) * Step))];
        double[] Logs(Func<double, double> of) => [.. radii.Select(r => Math.Log(of(r)))];
        double[] variances = Logs(r => Math.Pow(component.RadialDispersion(Math.Min(r, component.MaximumRadius)), 2));
        double[] depths = Logs(r => -component.Potential(r));
        double[] circularSquares = Logs(r => Math.Pow(component.Galaxy.CircularVelocity(r), 2));
        double[] x = new double[3 * Batch];
        double[] v = new double[3 * Batch];
        double[] radial = [0, 0];
        double[] tangential = [0, 0];
        double[] counts = [0, 0];
        double kinetic = 0, work = 0;
        for (int start = 0; start < count; start += Batch)
        {
            component.Sample(x, v, Random, start);
            for (int i = 0; i < x.Length; i += 3)
            {
                double r = Math.Sqrt((x[i] * x[i]) + (x[i + 1] * x[i + 1]) + (x[i + 2] * x[i + 2]));
                double square = (v[i] * v[i]) + (v[i + 1] * v[i + 1]) + (v[i + 2] * v[i + 2]);
                double outwards = ((x[i] * v[i]) + (x[i + 1] * v[i + 1]) + (x[i + 2] * v[i + 2])) / r;
                double place =
                    Math.Clamp((Math.Log(r / component.HalfMassRadius) / Step) + (Nodes / 2), 0, Nodes - 1e-9);
                double At(double[] logs) => Math.Exp(double.Lerp(logs[(int)place], logs[(int)place + 1], place % 1));
                if (place is < 1 or > Nodes - 1 || square > 1.99 * At(depths))
                {
                    Assert.True(square < -2 * component.Potential(r), $"A particle at {r} is unbound.");
                }

                int half = r < component.HalfMassRadius ? 0 : 1;
                double variance = At(variances);
                radial[half] += outwards * outwards / variance;
                tangential[half] += (square - (outwards * outwards)) / variance;
                counts[half]++;
                (kinetic, work) = (kinetic + square, work + At(circularSquares));
                tangential[half] += 2 * component.Anisotropy(r);
            }
        }

        foreach (int half in (int[])[0, 1])
        {
            AssertNear(1, Math.Sqrt(radial[half] / counts[half]), jeans);
            AssertNear(1, Math.Sqrt(tangential[half] / (2 * counts[half])), 2 * jeans);
        }

        AssertNear(work, kinetic, virial);
    }
}
