namespace NfwFast;

/// <summary>
/// Tells whether a table's curve has an isotropic equilibrium in its own gravity. It is Eddington's inversion on a
/// coarse grid, which is enough to choose between fits.
/// </summary>
internal static class RoughEddington
{
    private const int Points = 200;

    /// <summary>The fraction of the mass at energies where the distribution function is negative.</summary>
    /// <param name="curve">The density.</param>
    /// <param name="first">The u of the first row.</param>
    /// <param name="last">The u of the last row.</param>
    [MethodImpl(Jit.Loop)]
    public static double NegativeFraction(in TableCurve curve, double first, double last)
    {
        const double Margin = 2;
        double start = first - Margin, step = (last - first + (2 * Margin)) / (Points - 1);

        // Between each two points: the fall of Ψ, dρ/dΨ and the volume.
        Span<double> drops = stackalloc double[Points], gradients = stackalloc double[Points];
        Span<double> volumes = stackalloc double[Points];
        double logUnit = curve.LogRate(first),
            mass = Portable.Exp(curve.LogRate(start) - logUnit) / Math.Max(curve.RateSlope(start), 0.1);
        for (int i = 0; i < Points; i++)
        {
            double u = start + ((i + 0.5) * step), rate = Portable.Exp(curve.LogRate(u) - logUnit);
            double speedSquared = (mass + (rate * step / 2)) * Portable.Exp(-u);
            (drops[i], volumes[i]) = (speedSquared * step, Portable.Exp(3 * u));
            gradients[i] = rate > 0 ? rate / volumes[i] * (3 - curve.RateSlope(u)) / speedSquared : 0;
            mass += rate * step;
        }

        double negative = 0, all = 0;
        for (int i = 0; i < Points - 1; i++)
        {
            double f = 0, states = 0, fall = 0, root = 0;
            for (int j = i; j < Points - 1; j++)
            {
                // The mean of 1/√(E − Ψ) between two midpoints.
                fall += (drops[j] + drops[j + 1]) / 2;
                f += (gradients[j] - (j < Points - 2 ? gradients[j + 1] : 0)) * 2 / (root + Math.Sqrt(fall));
                root = Math.Sqrt(fall);
            }

            fall = 0;
            for (int j = i - 1; j >= 0; j--)
            {
                fall += (drops[j] + drops[j + 1]) / 2;
                states += volumes[j] * Math.Sqrt(fall);
            }

            // The continuation outwards is left out, since a cut-off or an edge will change it.
            double atEnergy = start + (i * step) < last ? f * states * drops[i] : 0;
            (negative, all) = (negative + Math.Max(-atEnergy, 0), all + Math.Abs(atEnergy));
        }

        return negative / all;
    }
}
