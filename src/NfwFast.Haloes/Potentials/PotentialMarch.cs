namespace NfwFast.Haloes;

/// <summary>
/// Covers a caller's function Φ with panels, outwards and then inwards from its scale radius. It asks for one panel's
/// values at a time. Each side ends where the change of Φ drowns in its rounding, as it does in any core.
/// </summary>
internal struct PotentialMarch
{
    /// <summary>
    /// In u, from the scale radius. A value that is not finite is an overflow only beyond the second.
    /// </summary>
    private const double Range = 46, NearRange = 14;

    /// <summary>
    /// The error of a series that has converged, and the most that noise may add, over the rise of Φ.
    /// </summary>
    private const double Tolerance = 1e-11, NoisyTolerance = 1e-7;

    /// <summary>An error below this fraction of Φ itself is rounding, which a narrower panel would not cure.</summary>
    private const double Rounding = 1e-10;

    /// <summary>If vc² falls more slowly than this power of r, Φ has no limit that can be found.</summary>
    private const double ShallowestSlope = -0.05;

    private const double Widest = 1, Narrowest = 1e-7;

    private double origin, edge, width;
    private bool isOutwards;

    public bool IsDone { readonly get; private set; }

    private readonly double Start => isOutwards ? edge : edge - width;

    /// <summary>Writes the first <see cref="Panel.Nodes"/> radii at which it needs the function.</summary>
    public static Refusal? Begin(ref PotentialModel model, double scaleRadius, Span<double> radii)
    {
        model.Clear();
        double origin = Portable.LogOfAny(scaleRadius);
        model.March = new() { origin = origin, edge = origin, width = Widest, isOutwards = true };
        model.March.AskFor(radii);
        return Refusal.Outside(scaleRadius, 1e-30, 1e30, nameof(scaleRadius), "from 1e-30 to 1e30");
    }

    /// <summary>Takes Φ at the radii, and replaces those until it <see cref="IsDone"/>.</summary>
    public static Refusal? Continue(ref PotentialModel model, Span<double> radii, ReadOnlySpan<double> potentials)
    {
        Refusal? refusal = model.March.Take(ref model, radii, potentials);
        model.March.AskFor(radii);
        return refusal;
    }

    /// <summary>The series of the derivative by u.</summary>
    private static void Differentiate(ReadOnlySpan<double> series, double halfWidth, Span<double> derivative)
    {
        derivative.Clear();
        for (int k = Panel.Nodes - 1; k > 0; k--)
        {
            derivative[k - 1] = derivative[k + 1] + (2 * k * series[k] / halfWidth);
        }

        derivative[0] /= 2;
    }

    private Refusal? Take(ref PotentialModel model, ReadOnlySpan<double> radii, ReadOnlySpan<double> potentials)
    {
        Span<double> rises = stackalloc double[Panel.Nodes];
        double size = Math.Max(Math.Abs(potentials[0]), Math.Abs(potentials[^1]));
        for (int i = 0; i < Panel.Nodes; i++)
        {
            rises[i] = potentials[i] - potentials[0];
            if (!double.IsFinite(potentials[i]))
            {
                bool isOverflow = Math.Abs(edge - origin) > NearRange;
                return isOverflow ? Turn(ref model) : Refusal.AtRadius("potential", "finite", radii[i]);
            }

            if (i > 0 && potentials[i] < potentials[i - 1] - (1e-6 * size))
            {
                const string Falls = "falls outwards at radius {radius}, which no mass can cause. Is its sign right? "
                    + "It must be lowest at the centre, as -GM/r is";
                return Refusal.Statement("potential", Falls, radius: radii[i]);
            }
        }

        Span<double> series = stackalloc double[Panel.PaddedNodes], speeds = stackalloc double[Panel.PaddedNodes];
        Matrix.Multiply(Chebyshev.PanelToSeries, rises, series);
        double error = Math.Abs(series[Panel.Nodes - 1]) + Math.Abs(series[Panel.Nodes - 2]) + (2e-16 * size);
        bool isRounding = error <= Rounding * size, isSound = error < NoisyTolerance * rises[^1];
        if (isRounding && !isSound && width == Widest)
        {
            return Turn(ref model);
        }

        if (error > Tolerance * rises[^1] && !isRounding && width > Narrowest)
        {
            width /= 2;
            return null;
        }

        if (model.IsFull)
        {
            const string Noisy = "is too noisy to give a force at radius {radius}. Compute it in double precision, "
                + "or give its values as a table, which is smoothed";
            return Refusal.Statement("potential", Noisy, radius: radii[0]);
        }

        Differentiate(series, width / 2, speeds);
        model.Add(Start, Start + width, speeds[..Panel.Nodes], isOutwards);
        (edge, width) = (isOutwards ? edge + width : edge - width, Math.Min(2 * width, Widest));
        return Math.Abs(edge - origin) >= Range ? Turn(ref model) : null;
    }

    /// <summary>Closes one side with its power law, and heads inwards or finishes.</summary>
    private Refusal? Turn(ref PotentialModel model)
    {
        const double SlopeOfCore = 2, SteepestSlope = -50;
        if (model.IsEmpty)
        {
            return Refusal.Statement(
                "potential", "does not change near its scale radius. Give the radius where it does");
        }

        double slope = model.SlopeAtEnd(isOutwards);
        if (!isOutwards)
        {
            (model.InnerSlope, IsDone) = (double.IsFinite(slope) ? slope : SlopeOfCore, true);
            model.Finish();
            return null;
        }

        model.OuterSlope = double.IsFinite(slope) ? slope : SteepestSlope;
        (isOutwards, edge, width) = (false, origin, Widest);
        return model.OuterSlope < ShallowestSlope ? null : Refusal.Statement("potential",
            "has no limit at infinity. Give it as a table, which is Keplerian beyond its last row");
    }

    private readonly void AskFor(Span<double> radii)
    {
        for (int i = 0; i < Panel.Nodes; i++)
        {
            radii[i] = Portable.Exp(Start + (width * (1 + Chebyshev.PanelNodes[i]) / 2));
        }
    }
}
