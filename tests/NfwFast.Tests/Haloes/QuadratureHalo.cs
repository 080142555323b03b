using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace NfwFast.Tests;

/// <summary>
/// The tapered halo from its density alone, by quadrature. G, the virial mass and the virial radius are 1.
/// </summary>
internal sealed class QuadratureHalo
{
    private const int PerEFold = 200;

    private readonly double c,
        taper;
    private readonly double[] logs;
    private readonly CubicSpline mass,
        outerPotential,
        pressure;

    public QuadratureHalo(double concentration, double taper = 0.3)
    {
        (c, this.taper) = (concentration, taper);
        logs = Generate.LinearRangeMap(
            -24 * PerEFold,
            1,
            (int)(PerEFold * Math.Log(4 + (100 * taper))),
            i => i / PerEFold
        );
        mass = Cumulative(r => 4 * Math.PI * r * r * Density(r), outwards: true);
        outerPotential = Cumulative(r => 4 * Math.PI * r * Density(r), outwards: false);
        pressure = Cumulative(r => Density(r) * Mass(r) / (r * r), outwards: false);
        TotalMass = Mass(double.PositiveInfinity);
    }

    public double TotalMass { get; }

    public double Density(double r) =>
        r <= 1
            ? c * c / (4 * Math.PI * Check.Mass(c) * r * (1 + (c * r)) * (1 + (c * r)))
            : Density(1) * Math.Pow(r, (1 / taper) - ((1 + (3 * c)) / (1 + c))) * Math.Exp((1 - r) / taper);

    public double Mass(double r) => mass.Interpolate(Math.Min(Math.Log(r), logs[^1]));

    public double Potential(double r) => -(Mass(r) / r) - outerPotential.Interpolate(Math.Log(r));

    public double Variance(double r) => pressure.Interpolate(Math.Log(r)) / Density(r);

    private CubicSpline Cumulative(Func<double, double> integrand, bool outwards)
    {
        double PerLog(double s) => integrand(Math.Exp(s)) * Math.Exp(s);
        double[] sums = new double[logs.Length];
        int step = outwards ? 1 : -1;
        for (int i = outwards ? 1 : logs.Length - 2; i >= 0 && i < logs.Length; i += step)
        {
            sums[i] = sums[i - step] + (step * Integrate.GaussLegendre(PerLog, logs[i - step], logs[i], 8));
        }

        return CubicSpline.InterpolateHermiteSorted(logs, sums, [.. logs.Select(s => step * PerLog(s))]);
    }
}
