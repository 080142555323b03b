namespace NfwFast;

/// <summary>
/// Covers a density with <see cref="MassPanels"/>, outwards and then inwards, and shortens each panel until its series
/// converges. It asks for one panel's values at a time, so a caller's function never runs inside the engine.
/// </summary>
/// <remarks>
/// A rate is x³ρ, the mass in a unit of u = ln(r/rs). A fall is the e-folds from the peak rate down to another.
/// </remarks>
internal struct PanelMarch
{
    /// <summary>
    /// Fractions reach 2⁻⁵³ outwards, which is a fall of 37, and 2⁻¹⁰⁷⁴ inwards. The mass beyond these falls is below
    /// their rounding.
    /// </summary>
    private const double OuterFall = 80, InnerFall = 790, DrawnFall = 37;

    /// <summary>Of u. A formula is followed nearly as far as doubles go, and a function from 1e-100 to 1e100.</summary>
    private const double FormulaLimit = 690, FunctionLimit = 230;

    /// <summary>Beyond 1e30 scale radii, a function that gives 0 has underflowed or overflowed.</summary>
    private const double FarthestEdge = 70;

    /// <summary>The last two terms of a series overstate the error of ln r some hundred times.</summary>
    private const double ShapeTolerance = 1e-11, OtherTolerance = 2e-10;

    /// <summary>
    /// Below this logarithm a rate counts as 0, since its rounding would be larger than the tolerance.
    /// </summary>
    private const double LeastLogRate = -1e4;

    /// <summary>
    /// With a shallower fall of the rate, the mass is infinite, or doubles cannot hold the far radii.
    /// </summary>
    private const double LeastFiniteSlope = 0.056;

    private double origin, edge, limit, width, peak, tolerance;

    /// <summary>A u at which a panel must end, or NaN.</summary>
    private double joint;

    /// <summary>The last place outwards where a function was a clean power law, and whether noise came later.</summary>
    private (int Panels, double Edge, PowerTail Tail, bool IsSettled, bool IsFollowedByNoise) powerLaw;
    private PowerTail tail;
    private bool isOutwards;

    public bool IsDone { readonly get; private set; }

    private readonly double Next => isOutwards
        ? Math.Min(edge + width, joint > edge ? Math.Min(joint, limit) : limit)
        : Math.Max(edge - width, joint < edge ? Math.Max(joint, limit) : limit);

    /// <param name="density">What is covered.</param>
    /// <param name="panels">They are cleared.</param>
    /// <param name="panelEnd">A u at which a panel must end, or NaN.</param>
    /// <param name="leastTolerance">Of the series, for a caller that needs fewer digits.</param>
    public void Begin(
        in RadialDensity density, ref MassPanels panels, double panelEnd = double.NaN, double leastTolerance = 0)
    {
        tolerance = Math.Max(density.Source == DensitySource.Shape ? ShapeTolerance : OtherTolerance, leastTolerance);
        (joint, powerLaw) = (panelEnd, default);
        ref readonly ProfileParameters given = ref density.Parameters;
        origin = density.LogOf(
            Math.Clamp(Math.Min(given.ScaleRadius, given.CutoffRadius), given.InnerRadius, given.OuterRadius));
        (peak, IsDone) = (double.NegativeInfinity, false);
        panels.Clear();
        Head(density, outwards: true);
        if (edge == limit)
        {
            Head(density, outwards: false);
        }
    }

    /// <summary>The u at which the next panel needs its rates, ascending.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly void Nodes(Span<double> nodes)
    {
        double middle = (edge + Next) / 2, halfWidth = Math.Abs(Next - edge) / 2;
        for (int i = 0; i < Panel.Nodes; i++)
        {
            nodes[i] = middle + (halfWidth * Chebyshev.PanelNodes[i]);
        }
    }

    /// <summary>Takes the logarithms of the rates at the <see cref="Nodes"/>. A NaN stands for a bad density.</summary>
    [MethodImpl(Jit.Loop)]
    public Refusal? Take(ReadOnlySpan<double> logRates, in RadialDensity density, ref MassPanels panels)
    {
        double most = double.NegativeInfinity, least = double.PositiveInfinity, taken = Math.Abs(Next - edge);
        foreach (double logRate in logRates)
        {
            (most, least) = (Math.Max(most, logRate), Math.Min(least, logRate));
        }

        bool isFunction = density.Source == DensitySource.Function;
        if (isFunction && edge > FarthestEdge && !double.IsFinite(least + most))
        {
            return Turn(density, ref panels);
        }

        // Deeper in than any sample lies, a function may drown in its own rounding. A power law takes over there.
        bool mayGiveUp =
            isFunction && !isOutwards && peak - tail.LogRate > DrawnFall && tail.Exists;
        if (!(most < double.PositiveInfinity))
        {
            // A function whose mass is infinite at the centre overflows on its way there.
            bool diverges = !isOutwards && edge < density.Scanned.Inner && tail.Exists && tail.Slope <= 0;
            return mayGiveUp || diverges ? Turn(density, ref panels)
                : CanResumeAsPowerLaw(density) ? ResumeAsPowerLaw(density, ref panels)
                : BadValue(logRates, density);
        }

        Span<double> series = stackalloc double[Panel.PaddedNodes];
        bool isEmpty = most < Math.Max(peak - LastFall, LeastLogRate);
        int exponent = isEmpty ? 0 : (int)(most / Portable.Ln2);
        double excess = isEmpty ? 0 : Expand(logRates, exponent, series) * taken / (2 * tolerance);
        bool isShortest = taken <= 1e-13 * Math.Max(Math.Abs(edge), 1);
        bool isNoisy = excess > 1 && isFunction && taken <= 0.125 && most - least < 1;
        powerLaw.IsFollowedByNoise |= isNoisy;
        if (isNoisy && mayGiveUp)
        {
            return Turn(density, ref panels);
        }

        // Accept a noisy panel if its mass-weighted error is below 1e-7 of the tolerance.
        if (excess > 1 && !isShortest && !(isNoisy && excess < 1e-7 * Portable.Exp(peak - most)))
        {
            width = taken * Math.Max(Growth(excess), 0.4);
            return null;
        }

        if (panels.IsFull)
        {
            const string Rule = "smooth enough to be held to its error bound, with no noise and few steps. Compute it "
                + "in double precision, or give its values as a table, which is smoothed";
            return CanResumeAsPowerLaw(density)
                ? ResumeAsPowerLaw(density, ref panels)
                : Refusal.AtRadius(density.Name, isFunction ? Rule : "smooth, with few steps", density.RadiusAt(edge));
        }

        ref Panel panel = ref panels.Add(isOutwards);
        (panel.Start, panel.End, panel.Exponent) =
            (Math.Min(edge, Next), Math.Max(edge, Next), isEmpty ? short.MinValue : exponent);
        panel.Integrate(isEmpty ? [] : series[..Panel.Nodes]);
        double lastLogRate = isOutwards ? logRates[^1] : logRates[0];
        tail = isEmpty || least < LeastLogRate
            ? PowerTail.None
            : new(lastLogRate, (logRates[^1] - logRates[0]) / taken);
        if (isOutwards && isFunction && excess <= 1 && taken >= 0.25 && tail.Exists)
        {
            bool isSettled = Math.Abs(tail.Slope - powerLaw.Tail.Slope) < 1e-3;
            powerLaw = (panels.OutwardCount, Next, tail, isSettled, IsFollowedByNoise: false);
        }

        // The far rates of an infinite mass must not make the noise near the scale radius look harmless.
        bool isFarOut = density.Parameters.IsUnbounded && edge > origin + RadialDensity.FunctionScan;
        (edge, peak) = (Next, isEmpty || isFarOut ? peak : Math.Max(peak, most));
        width = Math.Min(excess > 1 ? taken : taken * Math.Min(Growth(excess), 4), Widest(density));
        return HasEnded(density, lastLogRate) ? Turn(density, ref panels) : null;
    }

    private readonly bool CanResumeAsPowerLaw(in RadialDensity density) =>
        isOutwards && powerLaw is { IsSettled: true, IsFollowedByNoise: true }
        && density.Parameters is { HasCutoff: false, OuterRadius: double.PositiveInfinity };

    private readonly double LastFall => isOutwards ? OuterFall : InnerFall;

    /// <summary>
    /// Writes the series of the rates over 2^exponent. Returns its error over the least rate, which times the
    /// half-width bounds the error of a radius's logarithm.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private static double Expand(ReadOnlySpan<double> logRates, int exponent, Span<double> series)
    {
        const double Rounding = 1e-15;
        Span<double> rates = stackalloc double[Panel.Nodes];
        double least = double.MaxValue;
        for (int i = 0; i < rates.Length; i++)
        {
            rates[i] = Portable.Exp(logRates[i] - (exponent * Binary64.Ln2High) - (exponent * Binary64.Ln2Low));
            least = double.MinNative(least, rates[i]);
        }

        Matrix.Multiply(Chebyshev.PanelToSeries, rates, series);
        return (Math.Abs(series[Panel.Nodes - 1]) + Math.Abs(series[Panel.Nodes - 2]) + (Rounding * series[0])) / least;
    }

    /// <summary>The error goes as the sixteenth power of the width.</summary>
    private static double Growth(double excess) => 0.9 / Math.Sqrt(Math.Sqrt(Math.Sqrt(Math.Sqrt(excess))));

    /// <summary>Only a shape is known to have no narrow features, which a wide panel could step over.</summary>
    private readonly double Widest(in RadialDensity density) =>
        density.Source == DensitySource.Shape ? 1 + Math.Abs(edge) : 0.5 + (Math.Abs(edge) / 8);

    private readonly bool HasEnded(in RadialDensity density, double lastLogRate)
    {
        bool isScanned = isOutwards ? edge >= density.Scanned.Outer : edge <= density.Scanned.Inner;
        return edge == limit || IsEndless(density)
            || (isScanned && lastLogRate < Math.Max(peak - LastFall, LeastLogRate));
    }

    private readonly bool IsEndless(in RadialDensity density) =>
        isOutwards && edge > FarthestEdge && MayBeInfinite(density);

    private readonly bool MayBeInfinite(in RadialDensity density) =>
        density.Parameters is { IsUnbounded: true, HasCutoff: false, OuterRadius: double.PositiveInfinity }
        && tail.Exists && tail.Slope > -LeastFiniteSlope;

    /// <summary>
    /// A formula whose terms cancel far out, as the isochrone's do, drowns there in its own rounding. The panels from
    /// the noise on are dropped, and its power law goes on in their place.
    /// </summary>
    private Refusal? ResumeAsPowerLaw(in RadialDensity density, ref MassPanels panels)
    {
        (panels.OutwardCount, edge, tail, _, _) = powerLaw;
        return Turn(density, ref panels);
    }

    private readonly Refusal BadValue(ReadOnlySpan<double> logRates, in RadialDensity density)
    {
        Span<double> nodes = stackalloc double[Panel.Nodes];
        Nodes(nodes);
        int bad = isOutwards ? 0 : Panel.Nodes - 1;
        while (logRates[bad] < double.PositiveInfinity)
        {
            bad += isOutwards ? 1 : -1;
        }

        return Refusal.AtRadius(density.Name, "finite and not negative", density.RadiusAt(nodes[bad]));
    }

    private void Head(in RadialDensity density, bool outwards)
    {
        bool isFunction = density.Source == DensitySource.Function;
        double sharpEdge = outwards ? density.Parameters.OuterRadius : density.Parameters.InnerRadius;
        (isOutwards, edge, width, tail) = (outwards, origin, 0.5, PowerTail.None);
        limit = sharpEdge is > 0 and < double.PositiveInfinity
            ? density.LogOf(sharpEdge)
            : (outwards ? 1 : -1) * (isFunction ? FunctionLimit : FormulaLimit);
    }

    /// <summary>Closes one side with its tail, and heads inwards or finishes.</summary>
    private Refusal? Turn(in RadialDensity density, ref MassPanels panels)
    {
        const double LeastSlope = 1e-3;
        bool isAtSharpEdge =
            edge == density.LogOf(isOutwards ? density.Parameters.OuterRadius : density.Parameters.InnerRadius);
        bool isInfinite = isOutwards && MayBeInfinite(density);
        bool hasTail = isInfinite || (isOutwards ? -tail.Slope : tail.Slope) > LeastSlope;
        if (!isAtSharpEdge && !hasTail && peak - tail.LogRate < LastFall)
        {
            return isOutwards
                ? density.TooShallow("steeper than r^-3 far out, or else the mass is infinite")
                : density.TooSteep("shallower than r^-3 at the centre, or else the mass is infinite");
        }

        panels.IsInfinite |= isInfinite;
        (isOutwards ? ref panels.OuterTail : ref panels.InnerTail) = isAtSharpEdge || !hasTail ? PowerTail.None : tail;
        if (isOutwards)
        {
            Head(density, outwards: false);
            if (edge > limit)
            {
                return null;
            }
        }

        IsDone = true;
        if (double.IsInfinity(peak))
        {
            return Refusal.Of(density.Name, "above 0 somewhere between the inner and the outer radius");
        }

        panels.Finish(peak);
        return null;
    }
}
