namespace NfwFast.Haloes;

/// <summary>
/// The Poisson distribution, drawn by inversion: one uniform a draw, and a count that rises with the mean.
/// </summary>
internal static class Poisson
{
    /// <summary>Up to this mean the sum starts at 0, from e^(−mean).</summary>
    public const double Direct = 128;

    /// <summary>What <see cref="Quantile"/> takes as its first term.</summary>
    [MethodImpl(Jit.Inline)]
    public static T ChanceOfNone<T>(T mean) where T : struct, ILanes<T> => Exp<T>.OfMinus(T.Min(mean, Direct));

    /// <summary>The least k whose cumulative probability reaches u.</summary>
    /// <param name="u">Strictly between 0 and 1.</param>
    /// <param name="mean">From 0 to <see cref="OccupationLaw.MostSatellites"/>.</param>
    /// <param name="none">e^(−mean), if the mean is at most <see cref="Direct"/>.</param>
    [MethodImpl(Jit.Inline)]
    public static long Quantile(double u, double mean, double none)
    {
        if (mean <= Direct)
        {
            return Sum(mean, 0, none, u).Last;
        }

        // Less than 1e-22 lies ten deviations below the mean. From there, a first sweep finds the terms' total.
        double first = Math.Floor(mean - (10 * Math.Sqrt(mean)));
        return Sum(mean, first, 1, u * Sum(mean, first, 1, double.PositiveInfinity).Total).Last;
    }

    /// <summary>Adds terms from number k on, until they reach the target or no longer count.</summary>
    [MethodImpl(Jit.Inline)]
    private static (long Last, double Total) Sum(double mean, double k, double term, double target)
    {
        double total = term;
        while (total < target && total + term > total)
        {
            term *= mean / ++k;
            total += term;
        }

        return ((long)k, total);
    }
}
