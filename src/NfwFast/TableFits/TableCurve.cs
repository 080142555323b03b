namespace NfwFast;

/// <summary>What a table's curve is the logarithm of.</summary>
internal enum CurveKind
{
    Density,
    EnclosedMass,

    /// <summary>dM/du.</summary>
    Rate,
}

/// <summary>A curve through a table, against u = ln(r/rs), and a power law beyond it.</summary>
internal struct TableCurve(in Spline spline, CurveKind kind)
{
    public Spline Spline = spline;
    public CurveKind Kind = kind;

    /// <summary>The logarithm of the value that the spline is relative to, and ln rs³.</summary>
    public double LogUnit, LogVolume;

    /// <summary>ln(x³ρ). Where a curve of masses does not rise, there is no mass.</summary>
    public readonly double LogRate(double u) => LogUnit + Spline.Value(u) + Kind switch
    {
        CurveKind.Density => 3 * u,
        CurveKind.EnclosedMass => Portable.LogOfAny(Math.Max(Spline.Slope(u), 0) / (4 * Math.PI)) - LogVolume,
        _ => 0,
    };

    /// <summary>The derivative of <see cref="LogRate"/>: 3 + d ln ρ/d ln r.</summary>
    public readonly double RateSlope(double u)
    {
        const double Step = 1e-4;
        return (LogRate(u + Step) - LogRate(u - Step)) / (2 * Step);
    }

    /// <summary>The slope of the <see cref="LogRate"/> of each power law.</summary>
    public readonly (double Inner, double Outer) EndSlopes =>
        (RateSlope(Spline.Range.First - 1), RateSlope(Spline.Range.Last + 1));

    /// <summary>∫ x³ρ du over e^logTotal, from the centre.</summary>
    public readonly double MassWithin(double u, double logTotal)
    {
        double first = Math.Min(Spline.Range.First, u);
        return EndSlopes.Inner > 0
            ? (Portable.Exp(LogRate(first) - logTotal) / EndSlopes.Inner) + MassBetween(first, u, logTotal)
            : double.PositiveInfinity;
    }

    public readonly double MassBetween(double from, double to, double logTotal)
    {
        const double LongestStep = 0.05;
        int steps = (int)((to - from) / LongestStep) + 1;
        double sum = 0;
        for (int step = 0; step < steps; step++)
        {
            for (int i = 0; i < GaussLegendre.ThreeNodes.Length; i++)
            {
                double u = from + ((to - from) * (step + GaussLegendre.ThreeNodes[i]) / steps);
                sum += GaussLegendre.ThreeWeights[i] * Portable.Exp(LogRate(u) - logTotal);
            }
        }

        return sum * (to - from) / steps;
    }

    /// <summary>
    /// The largest difference between the curve's CDF and the rows'. Densities are compared at the rows alone, so that
    /// no rule for the mass between them matters.
    /// </summary>
    public readonly double CdfError(in TableShells shells)
    {
        double total = 0, largest = 0, difference = 0;
        for (int i = 0; i < shells.Count; i++)
        {
            total += MassOf(shells, i);
        }

        for (int i = 0; i < shells.Count; i++)
        {
            difference += (MassOf(shells, i) / total) - shells.Masses[i];
            largest = Math.Max(largest, Math.Abs(difference));
        }

        return double.IsNaN(largest) ? 1 : largest;
    }

    /// <summary>As a fraction of the table's mass.</summary>
    public readonly double MassOf(in TableShells shells, int shell) =>
        !shells.AreEnclosed ? shells.Width(shell) * Portable.Exp(LogRate(shells.LogRadii[shell]) - shells.LogTotal)
        : shell > 0 ? MassBetween(shells.LogRadii[shell - 1], shells.LogRadii[shell], shells.LogTotal)
        : MassWithin(shells.LogRadii[0], shells.LogTotal);
}
