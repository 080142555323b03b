namespace NfwFast.Haloes;

/// <summary>
/// The quantiles of x = v/v_esc at one node of an <see cref="Inversion"/>. x has the density x^(2−2β₀)·F(Ψ −
/// x²·v_esc²/2), which is integrated on equal steps in the logit of x.
/// </summary>
internal struct SpeedQuantiles
{
    private const double CoarsestStep = 0.125, LeastLogit = -60, MostLogit = 30;
    private const int FewestPoints = (int)((MostLogit - LeastLogit) / CoarsestStep);

    /// <summary>At each step, for every node: x, and the density of its logit without F.</summary>
    private Row ratios, weights;

    /// <summary>At each step, for this node: the density, and the probability on each side.</summary>
    private Row densities, below, above, logits;

    private double power, step;
    private int points;

    /// <summary>
    /// The probability that a negative F would have taken away at this node, had it not been set to 0.
    /// </summary>
    public double Clipped { readonly get; private set; }

    /// <summary>The node at whose energy most of that lies.</summary>
    public int MostNegative { readonly get; private set; }

    public void Prepare(double beta, Resolution resolution)
    {
        power = 3 - (2 * beta);
        (step, points) = (CoarsestStep / resolution.StepFactor, FewestPoints * resolution.StepFactor);
        for (int k = 0; k < points; k++)
        {
            double odds = Portable.Exp(LeastLogit + (k * step));
            ratios[k] = odds / (1 + odds);
            weights[k] = Portable.Power(ratios[k], power) / (1 + odds);
        }
    }

    /// <param name="f">The distribution function.</param>
    /// <param name="node">Gives the radius.</param>
    /// <param name="wanted">The rising logits of the probabilities.</param>
    /// <param name="quantiles">Receives x for each.</param>
    [MethodImpl(Jit.Loop)]
    public void Find<T>(in Inversion f, int node, ReadOnlySpan<double> wanted, Span<double> quantiles)
        where T : struct, ILanes<T>
    {
        // Below the first step F is constant, since Ψ falls by under a hundredth of the way to the next node.
        double slowest = 0.1 * Math.Sqrt(f.Drops[node] / f.EscapeEnergies[node]);
        int first = Math.Max((int)((Portable.LogOfAny(slowest) - LeastLogit) / step), 1),
            last = FillDensities(f, node, first);
        AddUp(first, last);
        for (int k = first; k <= last; k += T.Count)
        {
            T odds = T.Max(T.Load<double>(below, k), 1e-140) / T.Max(T.Load<double>(above, k), 1e-140);
            Logarithm<T>.Of(odds).Roughly.Store<double>(logits, k);
        }

        for (int i = 0, k = first; i < wanted.Length; i++)
        {
            while (k < last - 1 && logits[k + 1] < wanted[i])
            {
                k++;
            }

            double width = logits[k + 1] - logits[k];
            double rise = ratios[k + 1] - ratios[k];
            double t = (wanted[i] - logits[k]) / width;
            quantiles[i] =
                wanted[i] <= logits[first] ? ratios[first] * Portable.Exp((wanted[i] - logits[first]) / power)
                : t < 1 ? Cubics.Hermite(ratios[k], ratios[k + 1], Slope(k, width, rise), Slope(k + 1, width, rise), t)
                : ratios[k + 1];
        }
    }

    /// <summary>The change of x over a width of the probability's logit. The limit keeps the cubic rising.</summary>
    [MethodImpl(Jit.Inline)]
    private readonly double Slope(int k, double width, double rise) =>
        double.MinNumber(width * ratios[k] * (1 - ratios[k]) * below[k] * above[k] / (densities[k] + 1e-300), 3 * rise);

    /// <summary>Fills the densities until they are negligible, and returns the last step.</summary>
    [MethodImpl(Jit.Loop)]
    private int FillDensities(in Inversion f, int node, int first)
    {
        double escapeEnergy = f.EscapeEnergies[node], passed = 0, positive = 0, negative = 0, least = 0;
        int k = first - 1, holder = node;
        for (; k < points - (2 * Inversion.Margin); k++)
        {
            double difference = escapeEnergy * ratios[k] * ratios[k];
            while (holder < f.Last && difference > passed + f.Drops[holder])
            {
                passed += f.Drops[holder++];
            }

            double density = holder < f.Last ? weights[k] * f.ValueBelow(holder, difference - passed) : 0;
            densities[k] = Math.Max(density, 0);
            (positive, negative) = (positive + densities[k], negative + (densities[k] - density));
            if (density < least)
            {
                (least, MostNegative) = (density, holder);
            }

            if (k > first + 2 && Math.Abs(density) + densities[k - 1] + densities[k - 2] < 1e-12 * positive)
            {
                k++;
                break;
            }
        }

        Clipped = negative / (positive + negative);
        return k - 2;
    }

    /// <summary>The probability is summed from both ends, so that neither tail is rounded away.</summary>
    [MethodImpl(Jit.Loop)]
    private void AddUp(int first, int last)
    {
        double sum = densities[first] / (power * (1 - ratios[first]));
        for (int k = first; k < last; k++)
        {
            double near = densities[k] + densities[k + 1], far = densities[k - 1] + densities[k + 2];
            (below[k], above[k]) = (sum, step / 24 * Math.Max((13 * near) - far, 3 * near));
            sum += above[k];
        }

        (below[last], above[last]) = (sum, 0);
        double perTotal = 1 / sum, rest = 0;
        for (int k = last; k >= first; k--)
        {
            rest += above[k];
            (below[k], above[k], densities[k]) = (below[k] * perTotal, rest * perTotal, densities[k] * perTotal);
        }
    }

    [InlineArray(FewestPoints * Resolution.MostStepFactor)]
    private struct Row
    {
        private double first;
    }
}
