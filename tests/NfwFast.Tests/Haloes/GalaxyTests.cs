using MathNet.Numerics;
using NfwFast.Haloes;

namespace NfwFast.Tests;

/// <summary>Other cusps, orbits, central masses and stripping, free of noise, in virial units.</summary>
public class GalaxyTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const double None = double.PositiveInfinity, G = 4.30091727e-6;

    [Theory]
    [InlineData(10, 0, 0, None, 0, 0)]
    [InlineData(10, 1.5, 0, None, 0, 0)]
    [InlineData(10, 1, 0.5, None, 0, 0)]
    [InlineData(10, 1, -0.49, None, 0, 0)]
    [InlineData(10, 1, 0, 0.6, 0, 0)]
    [InlineData(10, 1, 0, None, 1e-3, 0)]
    [InlineData(10, 1, 0, None, 0, 0.05)]
    [InlineData(5, 0.6, 0, None, 1e-2, 0)]
    [InlineData(20, 1.3, 0.2, 1, 1e-4, 0.03)]
    [InlineData(3, 0.7, -0.3, 2, 1e-5, 0.01)]
    [InlineData(1000, 1.5, 0.5, None, 1, 1)]
    [InlineData(10, 1, 0, None, 0, 0, 0.05)]
    [InlineData(10, 1, 0, None, 0, 0, 30)]
    [InlineData(20, 1.3, 0.2, 1, 1e-4, 0.03, 0.4)]
    public void The_speeds_give_the_Jeans_dispersion_and_none_can_escape(
        double c, double slope, double beta, double ra, double blackHole, double bulge, double tidalRadius = None)
    {
        var options = new EquilibriumOptions
        {
            InnerSlope = slope,
            Anisotropy = beta,
            AnisotropyRadius = ra,
            BlackHole = blackHole,
            BulgeMass = bulge,
            BulgeRadius = bulge > 0 ? 0.01 : 0,
            TidalRadius = tidalRadius,
        };
        var (halo, reference) = (new EquilibriumSampler(new(1, 1, c, options)), new Reference(c, options));
        Compare(halo, r => reference.Mass(r) / reference.Mass(40), reference.Variance);
        foreach (double r in Generate.LogSpaced(9, -3, 0.3))
        {
            Check.Relative(reference.Mass(r), halo.Profile.EnclosedMass(r), 1e-8);
            Check.Relative(reference.Density(r), halo.Profile.Density(r), 1e-8);
            Check.Relative(G * reference.Potential(r), halo.Profile.Potential(r), 1e-8);
        }

        if (bulge > 0)
        {
            static double Hernquist(double r) => Math.Pow(r / (r + 0.01), 2);
            EquilibriumProfile stars = halo.Profile.Bulge();
            Compare(new(stars), r => Hernquist(r) / Hernquist(stars.MaximumRadius), reference.BulgeVariance);
        }
    }

    [Fact]
    public void Haloes_that_differ_only_in_scale_share_tables_and_keep_their_bits()
    {
        var small = new EquilibriumProfile(1e9, 20, 10, new() { TidalRadius = 10 });
        var large = new EquilibriumProfile(1e12, 200, 10, new() { TidalRadius = 100 });
        var other = new EquilibriumProfile(1e12, 200, 10, new() { TidalRadius = 10 });
        Assert.Equal(small, large, EquilibriumProfile.UpToScale);
        Assert.NotEqual(small, other, EquilibriumProfile.UpToScale);
        static double[] Draw(EquilibriumSampler sampler)
        {
            double[] both = new double[600];
            sampler.Sample(both.AsSpan(0, 300), both.AsSpan(300), new RandomStream(1));
            return both;
        }

        Assert.All([large, other], one => Check.SameBits(Draw(new(one)), Draw(new EquilibriumSampler(small).For(one))));
    }

    private void Compare(EquilibriumSampler sampler, Func<double, double> fractionWithin, Func<double, double> variance)
    {
        double worst = 0, beta = sampler.Profile.Anisotropy(0);
        foreach (double r in Generate.LogSpaced(21, -2, 0).Where(r => fractionWithin(r) < 1 - 1e-7))
        {
            double radiusLogit = Math.Log(fractionWithin(r) / (1 - fractionWithin(r))), exact = Math.Sqrt(variance(r));
            double square = Generate.LinearSpaced(3001, -30, 30).Sum(logit =>
                Math.Pow(Speed(sampler, radiusLogit, logit), 2) * 0.01 / (1 + Math.Cosh(logit)));

            // The mean of cos²η is 1/(3 − 2β₀).
            worst = Math.Max(worst, Math.Abs((Math.Sqrt(square / (3 - (2 * beta))) / exact) - 1));
            Check.Near(1, sampler.Profile.RadialDispersion(r) / Math.Sqrt(G) / exact, 1e-6);
        }

        output.WriteLine($"worst error of the dispersion: {worst:G2}");
        Assert.InRange(worst, double.Epsilon, 1e-3);
        foreach (double logit in Generate.LinearSpaced(3001, -36.73, 36.73))
        {
            double potential = sampler.Tables.Sphere.At(sampler.Tables.Sphere.RadiusAt(logit)).Potential;
            Assert.InRange(Speed(sampler, logit, 36.73), 1e-20, Math.Sqrt(2 * potential));
        }
    }

    private static double Speed(EquilibriumSampler sampler, double radiusLogit, double speedLogit)
    {
        Span<double> speed = stackalloc double[1];
        sampler.Tables.Speeds.Find<Scalar>([radiusLogit], [speedLogit], 1, speed);
        return speed[0];
    }

    /// <summary>The model by quadrature of its density alone.</summary>
    private sealed class Reference(double c, EquilibriumOptions model)
    {
        private double? norm;

        public double Density(double r) =>
            Whole(r) * Math.Exp(-r / model.TidalRadius) / (norm ??= Sum(s => Shell(s) * Whole(s), 1e-12, 1));

        public double Mass(double r) => Sum(s => Shell(s) * Density(s), 1e-12, r);

        public double Potential(double r) => -((Mass(r) + model.BlackHole) / r)
            - Sum(s => Shell(s) * Density(s) / s, r, 40) - (model.BulgeMass / (r + model.BulgeRadius));

        public double Variance(double r) => Sum(s => Weight(s) * Pull(s), r, 40) / Weight(r);

        public double BulgeVariance(double r) => Sum(s => Stars(s) * Pull(s), r, 1e3) / Stars(r);

        private static double Shell(double r) => 4 * Math.PI * r * r;

        /// <summary>In ln r, in pieces that meet at the virial radius.</summary>
        private static double Sum(Func<double, double> f, double from, double to) => from < 1 && to > 1
            ? Sum(f, from, 1) + Sum(f, 1, to)
            : Integrate.GaussLegendre(t => f(Math.Exp(t)) * Math.Exp(t), Math.Log(from), Math.Log(to), 96);

        private double Pull(double r) => (Mass(Math.Min(r, 40)) + OtherMass(r)) / (r * r);

        private double Stars(double r) => 1 / (r * Math.Pow(r + model.BulgeRadius, 3));

        private double OtherMass(double r) =>
            model.BlackHole + (model.BulgeMass * Math.Pow(r / (r + model.BulgeRadius), 2));

        private double Weight(double r) => Density(r) * Math.Pow(r, 2 * model.Anisotropy)
            * Math.Pow(1 + Math.Pow(r / model.AnisotropyRadius, 2), 1 - model.Anisotropy);

        private double Whole(double r)
        {
            double gamma = model.InnerSlope, exponent = (1 / model.Taper) - ((gamma + (3 * c)) / (1 + c));
            return r <= 1
                ? Math.Pow(r, -gamma) * Math.Pow(1 + (c * r), gamma - 3)
                : Whole(1) * Math.Pow(r, exponent) * Math.Exp((1 - r) / model.Taper);
        }
    }
}
