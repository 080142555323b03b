namespace NfwFast;

/// <summary>
/// A table as the masses of shells, whose errors are independent. Each is a fraction of the table's whole mass. A row
/// of masses ends a shell, and a row of densities lies in the middle of one. u is ln(r/rs).
/// </summary>
internal readonly ref struct TableShells
{
    public const int WorkspacePerRow = 3;

    private const int FewestKept = 5;

    /// <summary>The u of each row, and the mass of its shell.</summary>
    public readonly Span<double> LogRadii, Masses;

    /// <summary>For densities: each shell's width in u.</summary>
    private readonly Span<double> widths;

    /// <param name="rows">The table.</param>
    /// <param name="taken">The rows to take, which have radii above 0 and some mass.</param>
    /// <param name="scaleRadius">rs.</param>
    /// <param name="space"><see cref="WorkspacePerRow"/> doubles for each row.</param>
    /// <param name="asBinMeans">
    /// Whether each density is the mean in its bin. See <see cref="TableRows.AreBinCentres"/>.
    /// </param>
    public TableShells(
        scoped in TableRows rows, Range taken, double scaleRadius, Span<double> space, bool asBinMeans = false)
    {
        (int first, int count) = taken.GetOffsetAndLength(rows.Count);
        Span<double> logRadii = space[..count], masses = space.Slice(count, count);
        widths = space.Slice(2 * count, count);
        AreEnclosed = rows.AreMasses || asBinMeans;
        double binWidth = rows.Radius(rows.Count - 1) / (rows.Count - 0.5), enclosed = 0;
        int kept = 0;
        for (int i = first; i < first + count; i++)
        {
            // Of the masses at one radius, the last one counts.
            double u = Portable.Log((asBinMeans ? (i + 1) * binWidth : rows.Radius(i)) / scaleRadius);
            enclosed += asBinMeans
                ? rows.Value(i) * 4 * Math.PI / 3 * ((3.0 * i * (i + 1)) + 1) * binWidth * binWidth * binWidth
                : 0;
            kept -= AreEnclosed && kept > 0 && u - logRadii[kept - 1] < 1e-12 ? 1 : 0;
            (logRadii[kept], masses[kept]) = (u, asBinMeans ? enclosed : rows.Value(i));
            kept++;
        }

        // Once the masses have levelled off, their empty shells would drive a logarithm down without limit.
        while (rows.AreMasses && kept > FewestKept && masses[kept - 1] == masses[kept - 2])
        {
            kept--;
        }

        LogRadii = logRadii[..kept];
        Masses = masses[..kept];
        LogTotal = AreEnclosed ? TakeDifferences() - (3 * Portable.Log(scaleRadius)) : MultiplyByVolumes();
    }

    /// <summary>Whether the rows are enclosed masses. The first shell then starts at the centre.</summary>
    public bool AreEnclosed { get; }

    /// <summary>ln(x³ρ) less the logarithm of the fraction of the mass per unit of u.</summary>
    public double LogTotal { get; }

    public int Count => Masses.Length;

    /// <summary>In u. That of a shell from the centre is the one at which a cusp of slope 1 has its mass.</summary>
    public double Width(int shell) =>
        !AreEnclosed ? widths[shell] : shell > 0 ? LogRadii[shell] - LogRadii[shell - 1] : 0.5;

    /// <summary>
    /// The mass that a curve gives a shell.
    /// </summary>
    /// <param name="shell">From 0.</param>
    /// <param name="curve">The logarithm of the mass per unit of u.</param>
    /// <param name="gradient">Receives the mass's derivatives by the curve's coefficients.</param>
    public double Predict(int shell, in Spline curve, Span<double> gradient)
    {
        const double LongestStep = 0.25, LeastSlope = 0.1, SlopeStep = 1e-3;
        gradient.Clear();
        if (!AreEnclosed)
        {
            return AddPoint(curve, LogRadii[shell], widths[shell], gradient);
        }

        double from = shell > 0 ? LogRadii[shell - 1] : curve.Range.First, width = LogRadii[shell] - from, mass = 0;
        int steps = (int)(width / LongestStep) + 1;
        for (int step = 0; step < steps; step++)
        {
            for (int i = 0; i < GaussLegendre.ThreeNodes.Length; i++)
            {
                double u = from + (width * (step + GaussLegendre.ThreeNodes[i]) / steps);
                mass += AddPoint(curve, u, GaussLegendre.ThreeWeights[i] * width / steps, gradient);
            }
        }

        if (shell == 0)
        {
            // The power law within the curve's range has the mass rate/slope.
            double slope = Math.Max(curve.Slope(from), LeastSlope),
                central = AddPoint(curve, from, 1 / slope, gradient);
            curve.AddGradient(from, central / (slope * SlopeStep), gradient);
            curve.AddGradient(from + SlopeStep, -central / (slope * SlopeStep), gradient);
            mass += central;
        }

        return mass;
    }

    private static double AddPoint(in Spline curve, double u, double width, Span<double> gradient)
    {
        double mass = width * Portable.Exp(Math.Clamp(curve.Value(u), -600, 50));
        curve.AddGradient(u, mass, gradient);
        return mass;
    }

    private double TakeDifferences()
    {
        double total = Masses[^1];
        for (int i = Count - 1; i >= 0; i--)
        {
            Masses[i] = (Masses[i] - (i > 0 ? Masses[i - 1] : 0)) / total;
        }

        return Portable.LogOfAny(total / (4 * Math.PI));
    }

    private double MultiplyByVolumes()
    {
        double largest = double.NegativeInfinity, total = 0, leastWidth = 1e-3 * (LogRadii[^1] - LogRadii[0]) / Count;
        for (int i = 0; i < Count; i++)
        {
            (int inner, int outer) = (Math.Max(i - 1, 0), Math.Min(i + 1, Count - 1));
            widths[i] = Math.Max((LogRadii[outer] - LogRadii[inner]) / (outer - inner), leastWidth);
            Masses[i] = Portable.LogOfAny(Masses[i]) + (3 * LogRadii[i]);
            largest = Math.Max(largest, Masses[i]);
        }

        for (int i = 0; i < Count; i++)
        {
            Masses[i] = widths[i] * Portable.Exp(Masses[i] - largest);
            total += Masses[i];
        }

        foreach (ref double mass in Masses)
        {
            mass /= total;
        }

        return largest + Portable.Log(total);
    }
}
