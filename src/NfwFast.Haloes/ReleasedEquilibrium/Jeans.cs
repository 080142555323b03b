namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>
/// The Jeans equation of a <see cref="HaloOrBulge"/>: σr² = ∫ ρ·M/r² dr/ρ, with the augmented density.
/// </summary>
internal static class Jeans
{
    /// <summary>Within this radius, σr² has reached its central value, or goes as a black hole's 1/r.</summary>
    private const double Centre = 1e-100;

    /// <summary>Below this density, the integral would underflow.</summary>
    private const double Void = 1e-250;

    public static double Variance(in HaloOrBulge sphere, double radius)
    {
        if (radius < Centre)
        {
            return Variance(sphere, Centre) * (sphere.HasBlackHole ? Centre / radius : 1);
        }

        Shell here = sphere.At(radius), augmented = here.Augmented(sphere.Orbits, radius);
        return here.Density > Void ? Integral(sphere, radius, augmented.Density) : Asymptote(augmented, radius);
    }

    /// <summary>On Gauss–Legendre panels, which meet at the virial radius.</summary>
    private static double Integral(in HaloOrBulge sphere, double radius, double densityHere)
    {
        double sum = 0;
        for (double low = radius, high, part = 1; low <= sphere.Spacing.Pivot || part > 1e-17 * sum; low = high)
        {
            high = Math.Min(low + Math.Min(low, 2 / sphere.DecayRate(low)), low < 1 ? 1 : double.MaxValue);
            part = 0;
            for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
            {
                double r = low + ((high - low) * GaussLegendre.Nodes[i]);
                Shell shell = sphere.At(r).Augmented(sphere.Orbits, r);
                double acceleration = (shell.Mass + shell.OtherMass) / (r * r);
                part += GaussLegendre.Weights[i] * (high - low) * (shell.Density / densityHere) * acceleration;
            }

            sum += part;
        }

        return sum;
    }

    /// <summary>Two terms of the series in 1/slope, where no more mass lies outside. They are right to 1e-5.</summary>
    private static double Asymptote(Shell shell, double radius)
    {
        double fall = 1 - shell.Slope;
        return (shell.Mass + shell.OtherMass) / radius / fall * (1 + (shell.Bend / fall / fall));
    }
}
