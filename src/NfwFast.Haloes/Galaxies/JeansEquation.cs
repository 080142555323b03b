namespace NfwFast.Haloes;

/// <summary>What the Jeans equation needs of a tracer in a potential, at u = ln r.</summary>
internal interface IJeansModel
{
    double LogAugmentedDensity(double u);

    double CircularSpeedSquared(double u);

    /// <summary>σr², by a quadrature of its own.</summary>
    double RadialVariance(double u);
}

/// <summary>σr² = ∫ ρ·vc² d ln r/ρ from a radius outwards, where ρ is the augmented density.</summary>
internal static class JeansEquation
{
    /// <summary>Of a table of σr, relative.</summary>
    public const double TableTolerance = 1e-8;

    /// <summary>A panel is halved until its halves add up to it, which finds any kink.</summary>
    public static double RadialVariance<TModel>(in TModel model, double u) where TModel : struct, IJeansModel
    {
        const double SteepSlope = 1e5, SlopeStep = 1e-7, FarthestU = 700, Tolerance = 1e-10, Narrowest = 1e-6;
        double logHere = model.LogAugmentedDensity(u), sum = 0, widest = 1;
        for (double low = u, part = 1; part > 1e-13 * sum * widest && low < FarthestU;)
        {
            double fall = (model.LogAugmentedDensity(low) - model.LogAugmentedDensity(low + SlopeStep)) / SlopeStep;
            if (!(fall < SteepSlope))
            {
                return low == u && double.IsFinite(fall) ? model.CircularSpeedSquared(u) / fall : sum;
            }

            double half = Math.Min(widest, 3 / Math.Abs(fall));
            double halves = Integral(model, low, half, logHere) + Integral(model, low + half, half, logHere);
            if (Math.Abs(halves - Integral(model, low, 2 * half, logHere)) > Tolerance * (sum + halves)
                && half > Narrowest)
            {
                widest = half / 2;
                continue;
            }

            (part, sum, low, widest) = (halves, sum + halves, low + (2 * half), Math.Min(2 * half, 1));
        }

        return sum;
    }

    /// <summary>The integral over one panel, with the density in units of e^logUnit.</summary>
    public static double Integral<TModel>(in TModel model, double from, double width, double logUnit)
        where TModel : struct, IJeansModel =>
            Integral(model, from, width, logUnit, GaussLegendre.Nodes, GaussLegendre.Weights);

    public static double Integral<TModel>(
        in TModel model, double from, double width, double logUnit, ReadOnlySpan<double> nodes,
            ReadOnlySpan<double> weights)
        where TModel : struct, IJeansModel
    {
        double sum = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            double u = from + (width * nodes[i]);
            sum += weights[i] * Portable.Exp(model.LogAugmentedDensity(u) - logUnit) * model.CircularSpeedSquared(u);
        }

        return sum * width;
    }
}

/// <summary>σr² at falling radii, each from the last one's by a short step of the integral.</summary>
internal struct JeansSum<TModel>(TModel model) where TModel : struct, IJeansModel
{
    private double lastU = double.NegativeInfinity, lastLogDensity, variance;

    public readonly TModel Model => model;

    public double At(double u)
    {
        const double LongestStep = 0.02, GentleFall = 0.1, SteepestFall = 8;
        double logDensity = model.LogAugmentedDensity(u), step = lastU - u;
        double fall = logDensity - lastLogDensity;
        if (step is >= 0 and < LongestStep && Math.Abs(fall) < SteepestFall)
        {
            double added = Math.Abs(fall) < GentleFall
                ? JeansEquation.Integral(
                    model, u, step, logDensity, GaussLegendre.ThreeNodes, GaussLegendre.ThreeWeights)
                : JeansEquation.Integral(model, u, step, logDensity);
            variance = (variance * Portable.Exp(-fall)) + added;
        }
        else
        {
            variance = model.RadialVariance(u);
        }

        (lastU, lastLogDensity) = (u, logDensity);
        return variance;
    }
}

/// <summary>A tracer in its galaxy's potential.</summary>
internal readonly struct TracerInGalaxy(Tracer tracer, GalaxyModel galaxy) : IJeansModel
{
    public double LogAugmentedDensity(double u) => tracer.LogAugmentedDensity(u);

    public double CircularSpeedSquared(double u) => galaxy.CircularSpeedSquared(u);

    public double RadialVariance(double u) => JeansEquation.RadialVariance(this, u);
}
