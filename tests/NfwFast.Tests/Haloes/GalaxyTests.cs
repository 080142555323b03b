using MathNet.Numerics;
using NfwFast.Haloes;

namespace NfwFast.Tests;

/// <summary>Other cusps, anisotropy and central masses, free of noise. The halo's mass and radius are 1.</summary>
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
    public void The_speeds_give_the_Jeans_dispersion_and_none_can_escape(
        double c, double slope, double beta, double ra, double blackHole, double bulge)
    {
        var options = new EquilibriumOptions
        {
            InnerSlope = slope,
            Anisotropy = beta,
            AnisotropyRadius = ra,
            BlackHole = blackHole,
            BulgeMass = bulge,
            BulgeRadius = bulge > 0 ? 0.01 : 0,
        };
        var (halo, reference) = (new EquilibriumHalo(1, 1, c, options), new Reference(c, options));
        double worst = 0;
        foreach (double r in Generate.LogSpaced(21, -2, 0))
        {
            double fraction = reference.Mass(r) / reference.Mass(40), exact = Math.Sqrt(reference.Variance(r));
            double square = Generate.LinearSpaced(3001, -30, 30).Sum(logit =>
                Math.Pow(Speed(halo, Math.Log(fraction / (1 - fraction)), logit), 2) * 0.01 / (1 + Math.Cosh(logit)));

            // The mean of cos²η is 1/(3 − 2β₀).
            worst = Math.Max(worst, Math.Abs((Math.Sqrt(square / (3 - (2 * beta))) / exact) - 1));
            Check.Near(1, halo.EnclosedMass(r) / reference.Mass(r), 1e-8);
            Check.Near(1, halo.Dispersion(r) / Math.Sqrt(G) / exact, 1e-6);
        }

        output.WriteLine($"worst error of the dispersion: {worst:G2}");
        Check.Near(0, worst, 1e-3);
        foreach (double logit in Generate.LinearSpaced(3001, -36.73, 36.73))
        {
            double potential = halo.Tables.Sphere.At(halo.Tables.Sphere.RadiusAt(logit)).Potential;
            Assert.InRange(Speed(halo, logit, 36.73), 1e-20, Math.Sqrt(2 * potential));
        }
    }

    private static double Speed(EquilibriumHalo halo, double radiusLogit, double speedLogit)
    {
        Span<double> speed = stackalloc double[1];
        halo.Tables.Speeds.Find<Scalar>([radiusLogit], [speedLogit], 1, speed);
        return speed[0];
    }

    /// <summary>The model by quadrature of its density alone.</summary>
    private sealed class Reference(double c, EquilibriumOptions model)
    {
        private double? norm;

        public double Mass(double r) => Unscaled(r) / (norm ??= Unscaled(1));

        public double Variance(double r) =>
            Sum(s => Weight(s) * (Mass(s) + OtherMass(s)) / (s * s), r, 40) / Weight(r);

        /// <summary>In ln r, in pieces that meet at the virial radius.</summary>
        private static double Sum(Func<double, double> f, double from, double to) => from < 1 && to > 1
            ? Sum(f, from, 1) + Sum(f, 1, to)
            : Integrate.GaussLegendre(t => f(Math.Exp(t)) * Math.Exp(t), Math.Log(from), Math.Log(to), 96);

        private double Unscaled(double r) => Sum(s => s * s * Density(s), 1e-12, r);

        private double OtherMass(double r) =>
            model.BlackHole + (model.BulgeMass * Math.Pow(r / (r + model.BulgeRadius), 2));

        private double Weight(double r) => Density(r) * Math.Pow(r, 2 * model.Anisotropy)
            * Math.Pow(1 + Math.Pow(r / model.AnisotropyRadius, 2), 1 - model.Anisotropy);

        private double Density(double r)
        {
            double gamma = model.InnerSlope, exponent = (1 / model.Taper) - ((gamma + (3 * c)) / (1 + c));
            return r <= 1
                ? Math.Pow(r, -gamma) * Math.Pow(1 + (c * r), gamma - 3)
                : Density(1) * Math.Pow(r, exponent) * Math.Exp((1 - r) / model.Taper);
        }
    }
}
