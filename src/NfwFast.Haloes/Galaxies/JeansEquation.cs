namespace NfwFast.Haloes;

/// <summary>σr² = ∫ ρ·vc² d ln r/ρ from a radius outwards, where ρ is the augmented density.</summary>
internal static class JeansEquation
{
    /// <summary>At u = ln r.</summary>
    public static double RadialVariance<TPotential>(in Tracer tracer, in TPotential potential, double u)
        where TPotential : struct, ISphericalPotential
    {
        const double SteepSlope = 1e5, SlopeStep = 1e-7, FarthestU = 700;
        double logHere = tracer.LogAugmentedDensity(u), sum = 0;
        for (double low = u, width, part = 1; part > 1e-15 * sum && low < FarthestU; low += width)
        {
            double fall = (tracer.LogAugmentedDensity(low) - tracer.LogAugmentedDensity(low + SlopeStep)) / SlopeStep;
            if (!(fall < SteepSlope))
            {
                return low == u && double.IsFinite(fall) ? potential.CircularSpeedSquared(u) / fall : sum;
            }

            (width, part) = (Math.Min(1, 3 / Math.Abs(fall)), 0);
            for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
            {
                double at = low + (width * GaussLegendre.Nodes[i]);
                double densityRatio = Portable.Exp(tracer.LogAugmentedDensity(at) - logHere);
                part += GaussLegendre.Weights[i] * width * densityRatio * potential.CircularSpeedSquared(at);
            }

            sum += part;
        }

        return sum;
    }
}
