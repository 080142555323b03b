namespace NfwFast;

/// <summary>How the scatter of a shell's mass depends on that mass.</summary>
internal enum ShellScatter
{
    /// <summary>A shell's variance is proportional to its mass, as for a count of particles.</summary>
    Counting,

    /// <summary>A shell's error is a fixed fraction of its mass.</summary>
    Relative,

    /// <summary>A shell's error is a fixed fraction of the enclosed mass, as for rounded values.</summary>
    Rounding,
}

/// <summary>
/// Fits ln(dM/d ln r) to <see cref="TableShells"/> by a P-spline (Eilers and Marx 1996). The penalty is on second
/// differences, so the curve is a power law wherever the rows say little. Restricted likelihood chooses the penalty.
/// </summary>
internal unsafe struct PenalisedFit
{
    private const int LeastIntervals = 14, MostIntervals = 32, MostTerms = MostIntervals + Spline.HighestDegree;

    /// <summary>The number of spline intervals beyond the table's rows, in which the curve straightens.</summary>
    private const int Margin = 2;

    /// <summary>
    /// The inner margin of a table whose first row is far out, where the profile is yet to turn over.
    /// </summary>
    private const int WideMargin = 8;

    /// <summary>A first shell with more of the mass than this is far out.</summary>
    private const double LargeFirstShell = 0.02;

    private const double LeastLogPenalty = -30, MostLogPenalty = 6, LogPenaltyStep = 0.5;

    public Spline Curve;

    /// <summary>JᵀWJ and JᵀW·residuals about the present curve, and the Cholesky factor with the penalty.</summary>
    private fixed double normal[MostTerms * MostTerms], right[MostTerms], factor[MostTerms * MostTerms],
        step[MostTerms];
    private double squares, deviance, logWeights, logPenalty;
    private ShellScatter scatter;

    /// <summary>−2 ln of the restricted likelihood, up to a constant.</summary>
    private double score;

    /// <summary>The variance of a shell of unit weight. For counts it is one particle's fraction of the mass.</summary>
    private double variance;

    private readonly int Terms => Curve.Terms;

    /// <summary>Takes the likelier kind of scatter.</summary>
    public void Fit(in TableShells shells)
    {
        ShellScatter other = shells.AreEnclosed ? ShellScatter.Rounding : ShellScatter.Relative;
        double otherScore = double.PositiveInfinity;
        if (shells.AreEnclosed || !shells.Masses.Contains(0))
        {
            Fit(shells, other);
            otherScore = score;
        }

        Fit(shells, ShellScatter.Counting);
        if (otherScore < score)
        {
            Fit(shells, other);
        }
    }

    /// <summary>
    /// Raises the penalty until the curve has an equilibrium. If the scatter does not allow that, the curve stays.
    /// </summary>
    public void SmoothToEquilibrium(in TableShells shells)
    {
        const double Negligible = 1e-6, Deviations = 4;
        Span<double> likeliest = stackalloc double[MostTerms];
        Curve.Coefficients.CopyTo(likeliest);
        double mostDeviance = deviance + (Deviations * Math.Sqrt(2 * Math.Min(shells.Count, 100)) * variance);
        while (RoughEddington.NegativeFraction(
            new TableCurve(Curve, CurveKind.Rate), shells.LogRadii[0], shells.LogRadii[^1]) > Negligible)
        {
            logPenalty += LogPenaltyStep;
            Converge(shells, choosesPenalty: false);
            if (!(deviance <= mostDeviance && logPenalty <= MostLogPenalty))
            {
                likeliest[..Terms].CopyTo(Curve.Coefficients);
                return;
            }
        }
    }

    /// <summary>
    /// One particle's fraction of the mass, from the median scatter, which a few misfits do not move.
    /// </summary>
    public readonly double ParticleMass(in TableShells shells, Span<double> workspace)
    {
        const double MedianOfChiSquared = 0.455;
        Span<double> gradient = stackalloc double[Terms];
        int filled = 0;
        for (int i = 0; i < shells.Count; i++)
        {
            double predicted = shells.Predict(i, Curve, gradient), residual = shells.Masses[i] - predicted;
            workspace[filled] = residual * residual / predicted;
            filled += shells.Masses[i] > 0 ? 1 : 0;
        }

        return Median(workspace[..filled]) / MedianOfChiSquared;
    }

    /// <summary>By bisection on its logarithm, since sorting could allocate.</summary>
    private static double Median(ReadOnlySpan<double> values)
    {
        (double low, double high) = (1e-100, 1);
        while (high > 1.01 * low)
        {
            double middle = Math.Sqrt(low * high);
            int below = 0;
            foreach (double value in values)
            {
                below += value < middle ? 1 : 0;
            }

            (low, high) = 2 * below < values.Length ? (middle, high) : (low, middle);
        }

        return high;
    }

    private void Fit(in TableShells shells, ShellScatter kind)
    {
        int intervals = Math.Clamp(shells.Count / 2, LeastIntervals, MostIntervals - WideMargin - Margin);
        int inner = shells.Masses[0] > LargeFirstShell ? WideMargin : Margin;
        double width = (shells.LogRadii[^1] - shells.LogRadii[0]) / intervals;
        Curve.PlaceEvenKnots(
            shells.LogRadii[0] - (inner * width), shells.LogRadii[^1] + (Margin * width), intervals + inner + Margin);
        scatter = kind;
        Guess(shells);
        Converge(shells, choosesPenalty: true);
    }

    /// <summary>A first curve, by least squares on the logarithms of the shells that have mass.</summary>
    private void Guess(in TableShells shells)
    {
        const double LogOfMildPenalty = -9;
        Span<double> gradient = stackalloc double[Terms];
        Curve.Coefficients.Clear();
        double enclosed = 0;
        ClearSums();
        for (int i = 0; i < shells.Count; i++)
        {
            double mass = shells.Masses[i], width = shells.Width(i);
            enclosed += mass;
            if (mass > 0)
            {
                gradient.Clear();
                Curve.AddGradient(shells.LogRadii[i] - (shells.AreEnclosed && i > 0 ? width / 2 : 0), 1, gradient);
                AddRow(gradient, Portable.LogOfAny(mass / width), WeightOf(mass, enclosed, shells.Count));
            }
        }

        // A cusp of slope 1 is the first guess at the centre.
        AddInnerSlope(2 - Curve.Slope(Curve.Range.First), gradient);
        Solve(LogOfMildPenalty, shells.Count);
        Move(1);
    }

    /// <summary>Fisher's scoring. A step is halved until it does no harm.</summary>
    private void Converge(in TableShells shells, bool choosesPenalty)
    {
        const int MostIterations = 40, ChoosingIterations = 12, MostHalvings = 20;
        Linearise(shells);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            logPenalty = choosesPenalty && iteration < ChoosingIterations ? ChoosePenalty(shells.Count) : logPenalty;
            score = Solve(logPenalty, shells.Count);
            double before = PenalisedDeviance(), after, part = 1;
            Move(part);
            for (int halving = 0; ; halving++)
            {
                Linearise(shells);
                after = PenalisedDeviance();
                if (after <= before || halving == MostHalvings)
                {
                    break;
                }

                part /= 2;
                Move(-part);
            }

            if (iteration > 1 && !(before - after > 1e-6 * before))
            {
                return;
            }
        }
    }

    private double PenalisedDeviance() => deviance + (Roughness(0) * Portable.Exp(logPenalty));

    private double ChoosePenalty(int rows)
    {
        (double Score, double LogPenalty) best = (double.PositiveInfinity, 0);
        for (double trial = MostLogPenalty; trial >= LeastLogPenalty; trial -= LogPenaltyStep)
        {
            double found = Solve(trial, rows);
            best = found < best.Score ? (found, trial) : best;
        }

        return best.LogPenalty;
    }

    /// <summary>The weight of a relative residual. The weights add up to 1, roughly.</summary>
    private readonly double WeightOf(double mass, double enclosed, int rows) => scatter switch
    {
        ShellScatter.Counting => mass,
        ShellScatter.Relative => 1.0 / rows,
        _ => mass / enclosed * (mass / enclosed),
    };

    /// <summary>The deviance of a shell of unit weight, from its mass over the predicted one.</summary>
    private readonly double DevianceOf(double ratio) => scatter switch
    {
        ShellScatter.Counting => 2 * ((ratio > 0 ? ratio * Portable.LogOfAny(ratio) : 0) - (ratio - 1)),
        ShellScatter.Relative => 2 * (ratio - 1 - Portable.LogOfAny(ratio)),
        _ => (ratio - 1) * (ratio - 1),
    };

    [MethodImpl(Jit.Loop)]
    private void Linearise(in TableShells shells)
    {
        Span<double> gradient = stackalloc double[Terms];
        double enclosed = 0;
        ClearSums();
        for (int i = 0; i < shells.Count; i++)
        {
            double predicted = shells.Predict(i, Curve, gradient), ratio = shells.Masses[i] / predicted;
            enclosed += shells.Masses[i];
            double weight = WeightOf(predicted, enclosed, shells.Count);
            foreach (ref double derivative in gradient)
            {
                derivative /= predicted;
            }

            AddRow(gradient, ratio - 1, weight);
            deviance += weight * DevianceOf(ratio);
            logWeights += Portable.LogOfAny(weight);
        }

        // Bound the inner slope, so that the density inside the first row has neither a hole nor a spike.
        double slope = Curve.Slope(Curve.Range.First), least = shells.Masses[0] > LargeFirstShell ? 1.2 : 0.3;
        if (slope < least || slope > 3)
        {
            AddInnerSlope(Math.Clamp(slope, least, 3) - slope, gradient);
        }
    }

    /// <summary>Adds a row that asks for a change in the slope of the inner power law.</summary>
    private void AddInnerSlope(double change, Span<double> gradient)
    {
        const double Weight = 1e-2, Step = 1e-3;
        gradient.Clear();
        Curve.AddGradient(Curve.Range.First, -1 / Step, gradient);
        Curve.AddGradient(Curve.Range.First + Step, 1 / Step, gradient);
        AddRow(gradient, change, Weight);
        deviance += Weight * change * change;
    }

    private void ClearSums()
    {
        new Span<double>(Unsafe.AsPointer(ref normal[0]), MostTerms * MostTerms).Clear();
        new Span<double>(Unsafe.AsPointer(ref right[0]), MostTerms).Clear();
        (squares, deviance, logWeights) = (0, 0, 0);
    }

    [MethodImpl(Jit.Loop)]
    private void AddRow(ReadOnlySpan<double> gradient, double residual, double weight)
    {
        squares += weight * residual * residual;
        for (int j = 0; j < Terms; j++)
        {
            right[j] += weight * gradient[j] * residual;
            for (int k = 0; k <= j && gradient[j] != 0; k++)
            {
                normal[(j * MostTerms) + k] += weight * gradient[j] * gradient[k];
            }
        }
    }

    private void Move(double part)
    {
        for (int j = 0; j < Terms; j++)
        {
            Curve.Coefficients[j] += part * step[j];
        }
    }

    /// <summary>The sum of the squared second differences of the coefficients, after a part of the step.</summary>
    private double Roughness(double part)
    {
        double sum = 0;
        for (int j = 1; j < Terms - 1; j++)
        {
            Span<double> c = Curve.Coefficients;
            double bend = c[j - 1] - (2 * c[j]) + c[j + 1] + (part * (step[j - 1] - (2 * step[j]) + step[j + 1]));
            sum += bend * bend;
        }

        return sum;
    }

    /// <summary>Finds the step and the variance under a penalty, and returns their score.</summary>
    [MethodImpl(Jit.Loop)]
    private double Solve(double logOfPenalty, int rows)
    {
        ReadOnlySpan<double> stencil = [1, -2, 1];
        double penalty = Portable.Exp(logOfPenalty);
        Span<double> matrix = new(Unsafe.AsPointer(ref factor[0]), MostTerms * MostTerms);
        Span<double> solution = new(Unsafe.AsPointer(ref step[0]), Terms), c = Curve.Coefficients;
        new Span<double>(Unsafe.AsPointer(ref normal[0]), MostTerms * MostTerms).CopyTo(matrix);
        new Span<double>(Unsafe.AsPointer(ref right[0]), Terms).CopyTo(solution);
        for (int first = 0; first < Terms - 2; first++)
        {
            for (int j = 0; j < stencil.Length; j++)
            {
                solution[first + j] -= penalty * stencil[j] * (c[first] - (2 * c[first + 1]) + c[first + 2]);
                for (int k = 0; k <= j; k++)
                {
                    matrix[((first + j) * MostTerms) + first + k] += penalty * stencil[j] * stencil[k];
                }
            }
        }

        double logDeterminant = Cholesky.Solve(matrix, MostTerms, solution), misfit = squares;
        for (int j = 0; j < Terms; j++)
        {
            misfit += step[j] * ((normal[(j * MostTerms) + j] * step[j]) - (2 * right[j]));
            for (int k = 0; k < j; k++)
            {
                misfit += 2 * step[j] * normal[(j * MostTerms) + k] * step[k];
            }
        }

        // A power law has two parameters, and no penalty.
        variance = (Math.Max(misfit, 1e-12 * squares) + (penalty * Roughness(1)) + 1e-30) / (rows - 2);
        return ((rows - 2) * Portable.LogOfAny(variance)) - logWeights + logDeterminant - ((Terms - 2) * logOfPenalty);
    }
}
