using MathNet.Numerics;
using NfwFast.Haloes;
using NfwFast.Haloes.ReleasedEquilibrium;

namespace NfwFast.Tests;

/// <summary>The inversion and its tables, free of sampling noise.</summary>
public class EddingtonTests(Xunit.Abstractions.ITestOutputHelper output)
{
    [Fact]
    public void The_Hernquist_sphere_gets_its_closed_form()
    {
        ref readonly DistributionFunction f = ref Tables.Of(default(Hernquist)).F;
        double worst = 0;
        for (int i = 0; f.Energies[i] > 1e-3; i++)
        {
            worst = Math.Max(worst, Math.Abs((f.Values[i] / Hernquist.Exact(f.Energies[i])) - 1));
        }

        output.WriteLine($"worst error of f: {worst:G2}");
        Check.Near(0, worst, 1e-3);
    }

    /// <summary>Baes and Dejonghe (2002) give F ∝ E² at β = ½. Hernquist (1990) gives the term that ra adds.</summary>
    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0, 1)]
    public void The_anisotropic_Hernquist_sphere_gets_its_closed_form(double beta, double perRadius)
    {
        ref readonly DistributionFunction f = ref Tables.Of(new Hernquist(new(beta, perRadius))).F;
        double worst = 0;
        for (int i = 0; f.Energies[i] > 1e-3; i++)
        {
            double q = f.Energies[i];
            double added = perRadius * perRadius * Math.Sqrt(q / 2) * (1 - (2 * q)) / Math.Pow(Math.PI, 3);
            double exact = beta == 0 ? Hernquist.Exact(q) + added : 3 * q * q / (Math.Sqrt(32) * Math.Pow(Math.PI, 3));
            worst = Math.Max(worst, Math.Abs((f.Values[i] / exact) - 1));
        }

        output.WriteLine($"worst error of F: {worst:G2}");
        Check.Near(0, worst, 1e-3);
    }

    [Fact]
    public void Speeds_in_the_Hernquist_sphere_are_the_quantiles_of_its_closed_form()
    {
        ref readonly SpeedTable table = ref Tables.Of(default(Hernquist)).Speeds;
        double worst = 0;
        foreach (double r in (double[])[1e-3, 0.02, 0.3, 1, 7, 100])
        {
            double Below(double speed) =>
                Integrate.GaussKronrod(v => v * v * Hernquist.Exact((1 / (1 + r)) - (v * v / 2)), 0, speed, 1e-9);
            double escape = Math.Sqrt(2 / (1 + r)) * (1 - 1e-4),
                total = Below(escape);
            foreach (double u in (double[])[1e-9, 1e-4, 0.03, 0.3, 0.5, 0.8, 0.99, 0.9999])
            {
                double exact = FindRoots.OfFunction(v => (Below(v) / total) - u, 1e-9, escape, 1e-13);
                worst = Math.Max(worst, Math.Abs((Speed(table, Math.Pow(r / (1 + r), 2), u) / exact) - 1));
            }
        }

        output.WriteLine($"worst error of a speed: {worst:G2}");
        Check.Near(0, worst, 3e-4);
    }

    [Theory]
    [InlineData(2, 0.3)]
    [InlineData(5, 0.3)]
    [InlineData(10, 0.3)]
    [InlineData(20, 0.3)]
    [InlineData(40, 0.3)]
    [InlineData(2, 0.1)]
    [InlineData(0.1, 0.2)]
    [InlineData(0.1, 10)]
    [InlineData(1000, 0.05)]
    [InlineData(1000, 10)]
    public void The_speeds_at_each_radius_give_the_Jeans_dispersion_and_none_can_escape(double c, double taper)
    {
        var (reference, halo) = (new QuadratureHalo(c, taper), new EquilibriumHalo(1, 1, c, taper));
        double[] uniforms = Generate.LinearSpacedMap(3001, -30, 30, logit => 1 / (1 + Math.Exp(-logit)));
        double worst = 0;
        foreach (double r in Generate.LogSpaced(61, -3, 0.3))
        {
            double square = uniforms.Sum(u =>
                Math.Pow(Speed(halo.Tables.Speeds, reference.Mass(r) / reference.TotalMass, u), 2) * u * (1 - u) * 0.02
            );
            worst = Math.Max(worst, Math.Abs(Math.Sqrt(square / 3 / reference.Variance(r)) - 1));
        }

        output.WriteLine($"worst error of the dispersion: {worst:G2}");
        Check.Near(0, worst, 5e-4);
        foreach (double logit in Generate.LinearSpaced(3001, -36.7, 36.7))
        {
            double radius = halo.Tables.Sphere.RadiusAt(logit);
            double fastest = SpeedAtLogits(halo.Tables.Speeds, logit, 53 * Math.Log(2));
            Assert.True((fastest * fastest / 2) + reference.Potential(radius) < 0, $"unbound at {radius}");
            if (radius > 1)
            {
                double[] tabulated = [0];
                halo.Tables.TaperRadii.Find<Scalar>([logit], tabulated);
                Check.Relative(radius, tabulated[0], 1e-7);
            }
        }
    }

    private static double Speed(in SpeedTable table, double massFraction, double u) =>
        SpeedAtLogits(table, SpecialFunctions.Logit(massFraction), SpecialFunctions.Logit(u));

    private static double SpeedAtLogits(in SpeedTable table, double ofRadius, double ofSpeed)
    {
        double[] speed = [0];
        table.Find<Scalar>([ofRadius], [ofSpeed], 1, speed);
        return speed[0];
    }

    /// <summary>G = M = a = 1. Its mass falls off as a power, so its nodes span a wide range.</summary>
    private readonly struct Hernquist(Orbits orbits) : ISphere
    {
        public Orbits Orbits => orbits;

        public bool IsPlain => orbits.IsIsotropic;

        public static double Exact(double energy)
        {
            double q = Math.Sqrt(energy),
                rest = 1 - energy;
            double sum =
                (3 * Math.Asin(q))
                + (q * Math.Sqrt(rest) * (1 - (2 * energy)) * ((8 * energy * energy) - (8 * energy) - 3));
            return sum / (8 * Math.Sqrt(2) * Math.Pow(Math.PI, 3) * Math.Pow(rest, 2.5));
        }

        public Shell At(double r) =>
            new(
                1 / (Math.Tau * r * Math.Pow(1 + r, 3)),
                -(1 + (4 * r)) / (1 + r),
                -3 * r / ((1 + r) * (1 + r)),
                r * r / ((1 + r) * (1 + r)),
                1 / (1 + r)
            );

        public double Node(int node) =>
            Math.Exp(-19 + (40.0 * node / Nodes.Count) + (30 * Math.Pow((double)node / Nodes.Count, 12)));

        public double RadiusAt(double logit) => Math.Exp(logit) + Math.Sqrt(Math.Exp(logit) * (1 + Math.Exp(logit)));
    }
}
