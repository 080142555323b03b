namespace NfwFast;

/// <summary>Where a density has its greatest circular speed, before its cut-off and its edges.</summary>
/// <param name="LogRadius">ln(rmax/rs).</param>
/// <param name="Mass">The integral of x³ρ over ln x up to there.</param>
internal readonly record struct CircularPeak(double LogRadius, double Mass)
{
    public const string Rule = "left out, since the circular speed of this profile has no peak";

    /// <summary>The range of ln x that is searched, and the step of the search.</summary>
    private const double Range = 36, Step = 0.25;

    /// <summary>ln(x³ρ) at u = ln x.</summary>
    public interface IRate
    {
        double LogRate(double u);
    }

    /// <summary>Null if the speed is greatest at the centre or at infinity.</summary>
    public static CircularPeak? Find<TRate>(in TRate rate) where TRate : struct, IRate
    {
        double innerSlope = rate.LogRate(1 - Range) - rate.LogRate(-Range);
        double mass = innerSlope > 0 ? Portable.Exp(rate.LogRate(-Range)) / innerSlope : 0;
        var best = new CircularPeak(-Range, mass);
        CircularPeak beforeBest = best;
        for (double u = -Range; u < Range; u += Step)
        {
            var here = new CircularPeak(u, mass);
            CircularPeak next = here.Moved(rate, u + Step);
            (best, beforeBest) = next.SquaredSpeed > best.SquaredSpeed ? (next, here) : (best, beforeBest);
            mass = next.Mass;
        }

        // The speed rises while x³ρ exceeds the mass within.
        double low = beforeBest.LogRadius, high = low + (2 * Step);
        for (int halving = 0; halving < 50; halving++)
        {
            double middle = (low + high) / 2;
            bool rises = Portable.Exp(rate.LogRate(middle)) > beforeBest.Moved(rate, middle).Mass;
            (low, high) = rises ? (middle, high) : (low, middle);
        }

        const double FlatBeyond = 25;
        return Math.Abs(best.LogRadius) < FlatBeyond ? beforeBest.Moved(rate, low) : null;
    }

    /// <summary>M/x.</summary>
    public double SquaredSpeed => Mass * Portable.Exp(-LogRadius);

    private CircularPeak Moved<TRate>(in TRate rate, double u) where TRate : struct, IRate
    {
        double sum = 0, width = u - LogRadius;
        for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
        {
            sum += GaussLegendre.Weights[i] * Portable.Exp(rate.LogRate(LogRadius + (width * GaussLegendre.Nodes[i])));
        }

        return new(u, Mass + (sum * width));
    }
}
