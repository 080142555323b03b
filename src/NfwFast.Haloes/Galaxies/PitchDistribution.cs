namespace NfwFast.Haloes;

/// <summary>The distribution of (1 + cos η)/2 in some <see cref="Orbits"/>: a symmetric beta distribution.</summary>
internal readonly struct PitchDistribution(double beta) : IInvertible
{
    /// <summary>Just above the logit of the most extreme uniform of 32 bits.</summary>
    public const double LogitLimit = 23;

    public double Total => 2 * Integral.AtOdds(1);

    private IncompleteBeta Integral => new(1 - beta, 1 - beta);

    public double DensityAt(double x) => Portable.Power(x * (1 - x), -beta);

    /// <summary>For the lower half.</summary>
    public double QuantileAt(double logit)
    {
        double odds = Integral.OddsAt(Total / (1 + Portable.Exp(-logit)));
        return odds / (1 + odds);
    }
}
