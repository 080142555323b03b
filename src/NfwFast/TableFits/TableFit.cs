namespace NfwFast;

/// <summary>
/// A smooth curve through a table. A curve through every row would turn their rounding into noise in the density's
/// derivatives. The <see cref="Smoothing"/> of the rows themselves is kept if it is sound, since seeds depend on it,
/// and a <see cref="PenalisedFit"/> of their shells replaces it if not.
/// </summary>
internal struct TableFit
{
    /// <summary>Fewer rows can show no scatter, and are joined exactly.</summary>
    private const int FewestToJudge = 5;

    /// <summary>With fewer rows, a sharp break could pass for counting noise.</summary>
    private const int FewestToShowNoise = 50;

    /// <summary>A <see cref="RoughEddington.NegativeFraction"/> above this denies an equilibrium.</summary>
    private const double MostNegative = 7e-6;

    /// <summary>Rows that lie this near to the curve have no noise to speak of.</summary>
    private const double Clean = 1e-3;

    private TableCurve curve;

    public bool HoldsMasses { readonly get; private set; }

    /// <summary>The geometric mean of the first and the last radius.</summary>
    public double ScaleRadius { readonly get; private set; }

    /// <summary>Where the table ends, or its mass does.</summary>
    public double LastRadius { readonly get; private set; }

    /// <summary>
    /// Whether the table says that there is no mass beyond the last radius, so that nothing continues it.
    /// </summary>
    public bool IsEmptyBeyond { readonly get; private set; }

    /// <summary>The radius within which the table has densities of 0, if it has any.</summary>
    public double EmptyWithin { readonly get; private set; }

    /// <summary>The curve's distance from the rows, in their logarithm.</summary>
    public TableDeviation Deviation { readonly get; private set; }

    /// <summary>The largest difference between the curve's CDF and the rows'.</summary>
    public double CdfError { readonly get; private set; }

    /// <summary>The scatter that the rows' own CDF has, if they are counts.</summary>
    public double CountingNoise { readonly get; private set; }

    /// <summary>Whether densities were fitted as the means in their bins.</summary>
    public bool TakesBinMeans { readonly get; private set; }

    /// <summary>The radius of the first row that was fitted.</summary>
    public double FirstRadius { readonly get; private set; }

    public readonly (double Inner, double Outer) Range => curve.Spline.Range;

    /// <summary>d ln ρ/d ln r of the power laws that continue it.</summary>
    public readonly (double Inner, double Outer) EndSlopes => (curve.EndSlopes.Inner - 3, curve.EndSlopes.Outer - 3);

    /// <summary>Whether its rows scatter, and its curve has no equilibrium even in its own gravity.</summary>
    public readonly bool IsTooNoisy => Deviation.RootMeanSquare > 2e-3 && NegativeFraction(curve) > MostNegative;

    public Refusal? Fit(in TableRows rows, ref PenalisedFit penalised)
    {
        if ((TableRows.CheckCount(rows.Count) ?? rows.Check()) is { } refusal)
        {
            return refusal;
        }

        int first = 0, end = rows.Count;
        while (first < end && (rows.Radius(first) == 0 || rows.Value(first) == 0))
        {
            first++;
        }

        while (end > first && rows.Value(end - 1) == 0)
        {
            end--;
        }

        if (first == end || rows.Radius(end - 1) < rows.Radius(first) * (1 + 1e-9))
        {
            return Refusal.Of(rows.ValuesName, "above 0 at two or more different radii");
        }

        (HoldsMasses, IsEmptyBeyond, LastRadius) = (rows.AreMasses, end < rows.Count, rows.Radius(end - 1));
        EmptyWithin = !HoldsMasses && first > 0 && rows.Radius(first - 1) > 0 ? rows.Radius(first) : 0;
        ScaleRadius = Math.Sqrt(rows.Radius(first) * LastRadius);
        FirstRadius = rows.Radius(first);
        return ChooseCurve(rows, first, end, ref penalised);
    }

    /// <summary>ln(x³ρ).</summary>
    public readonly double LogMass(double u) => curve.LogRate(u);

    private readonly double NegativeFraction(in TableCurve of) => RoughEddington.NegativeFraction(
        of, Portable.Log(FirstRadius / ScaleRadius), Portable.Log(LastRadius / ScaleRadius));

    private Refusal? ChooseCurve(in TableRows rows, int first, int end, ref PenalisedFit penalised)
    {
        int gap = first;
        while (gap < end && rows.Value(gap) > 0)
        {
            gap++;
        }

        Span<double> forShells = rows.Workspace[..(TableShells.WorkspacePerRow * rows.Count)],
            rest = rows.Workspace[forShells.Length..];
        var shells = new TableShells(rows, first..end, ScaleRadius, forShells);
        bool hasGap = gap < end, hasZeros = !HoldsMasses && (hasGap || EmptyWithin > 0 || IsEmptyBeyond);
        int distinct = hasGap ? end - first : FitRows(rows, first, end - first, rest);
        (CdfError, CountingNoise, TakesBinMeans) = (hasGap ? 1 : curve.CdfError(shells), 0, false);
        if (distinct >= FewestToJudge && (hasZeros || !IsPlainlySound(shells)))
        {
            penalised.Fit(shells);
            Range noisy = hasZeros
                ? WithEmptyBins(rows, first..end, shells, penalised.ParticleMass(shells, rest))
                : first..end;
            bool takesEnds = !noisy.Equals(first..end);
            if (takesEnds)
            {
                shells = new(rows, noisy, ScaleRadius, forShells);
                penalised.Fit(shells);
            }

            bool takesGaps = hasGap && AreGapsNoise(shells, penalised.ParticleMass(shells, rest));
            bool showsNoise = shells.Count >= FewestToShowNoise;
            CountingNoise = showsNoise ? Math.Sqrt(penalised.ParticleMass(shells, rest)) : 0;
            TableCurve other = Smoothed(ref penalised, shells);
            bool isReplaced = hasGap ? takesGaps : takesEnds || IsBetter(other, shells);

            // A sound curve through clean rows stays, since they may be the densities at their radii.
            bool mayBeMeans = hasGap ? takesGaps : isReplaced || Deviation.RootMeanSquare > Clean;
            if (mayBeMeans && noisy.Start.Value == 0 && rows.AreBinCentres())
            {
                shells = new(rows, noisy, ScaleRadius, forShells, asBinMeans: true);
                penalised.Fit(shells);
                other = Smoothed(ref penalised, shells);

                // A table with a gap has no first curve to compare with.
                isReplaced = isReplaced || !HasSameCentre(other, shells, Portable.Log(FirstRadius / ScaleRadius));
                TakesBinMeans = isReplaced;
            }

            if (isReplaced)
            {
                Adopt(other, shells, rows, noisy);
                return null;
            }
        }

        const string Rule = "above 0 between rows that are far from empty (leave out a row that has no data)";
        return hasGap ? new(rows.ValuesName, Rule, 0, rows.Index(gap)) : null;
    }

    private static TableCurve Smoothed(ref PenalisedFit fit, in TableShells shells)
    {
        fit.SmoothToEquilibrium(shells);
        return new(fit.Curve, CurveKind.Rate) { LogUnit = shells.LogTotal };
    }

    /// <summary>Whether another curve has about the same mass within a radius.</summary>
    private readonly bool HasSameCentre(in TableCurve other, in TableShells shells, double u)
    {
        const double Factor = 1.4;
        return curve.MassWithin(u, shells.LogTotal) / other.MassWithin(u, shells.LogTotal) is > 1 / Factor and < Factor;
    }

    /// <summary>Whether a shell holds so few particles that its neighbour may have none by chance.</summary>
    private static bool IsNearlyEmpty(double mass, double particleMass)
    {
        const double LeastParticleMass = 1e-10, MostParticles = 40, FewestParticles = 0.1;
        return particleMass > LeastParticleMass && mass / particleMass is 0 or (> FewestParticles and < MostParticles);
    }

    /// <summary>Widens the range of filled rows to take in empty bins at either end that are counting noise.</summary>
    private static Range WithEmptyBins(in TableRows rows, Range filled, in TableShells shells, double particleMass)
    {
        (int first, int end) = (filled.Start.Value, filled.End.Value);
        while (first > 0 && rows.Radius(first - 1) > 0 && IsNearlyEmpty(shells.Masses[0], particleMass))
        {
            first--;
        }

        return first..(IsNearlyEmpty(shells.Masses[^1], particleMass) ? rows.Count : end);
    }

    /// <summary>Whether each empty bin has a neighbour that is nearly empty too.</summary>
    private static bool AreGapsNoise(in TableShells shells, double particleMass)
    {
        const double MostExpected = 100;
        for (int i = 1; i < shells.Count - 1; i++)
        {
            double neighbours = Math.Min(shells.Masses[i - 1], shells.Masses[i + 1]);
            if (shells.Masses[i] == 0 && neighbours > MostExpected * particleMass)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the curve follows clean rows, and goes on at each end as the last two do.</summary>
    private readonly bool IsPlainlySound(in TableShells shells)
    {
        const double Exact = 1e-7, InnerTolerance = 0.1, OuterTolerance = 0.5;
        double Slope(in TableShells of, int shell)
        {
            double rise =
                Portable.LogOfAny(of.Masses[shell + 1] / of.Width(shell + 1) * of.Width(shell) / of.Masses[shell]);
            return rise / (of.AreEnclosed
                ? (of.Width(shell) + of.Width(shell + 1)) / 2
                : of.LogRadii[shell + 1] - of.LogRadii[shell]);
        }

        (double inner, double outer) = (shells.LogRadii[0] + 1e-3, shells.LogRadii[^1] - 1e-3);
        return Deviation.Largest < Clean && CdfError < Clean && !IsEmptyBeyond
            && Math.Abs(curve.RateSlope(inner) - Slope(shells, HoldsMasses ? 1 : 0)) < InnerTolerance
            && Math.Abs(curve.RateSlope(outer) - Slope(shells, shells.Count - 2)) < OuterTolerance
            && (Deviation.Largest < Exact || NegativeFraction(curve) <= MostNegative);
    }

    /// <summary>Whether the present curve has a fault that matters to a sampler, which another curve lacks.</summary>
    private readonly bool IsBetter(in TableCurve other, in TableShells shells)
    {
        const double CdfTolerance = 0.01, OuterTolerance = 1;
        double otherError = other.CdfError(shells);
        if (!(otherError <= Math.Max(TableReport.CdfBound, CdfError)))
        {
            return false;
        }

        bool turnsUp = !(curve.EndSlopes.Outer < other.EndSlopes.Outer + OuterTolerance) && !IsEmptyBeyond;
        return CdfError > Math.Max(CdfTolerance, 1.5 * otherError)
            || !HasSameCentre(other, shells, shells.LogRadii[0])
            || (turnsUp && !(curve.EndSlopes.Outer < -2))
            || (HoldsMasses && (IsEmptyBeyond || HasNoMassSomewhere(shells)))
            || (!(NegativeFraction(curve) <= MostNegative) && NegativeFraction(other) <= MostNegative);
    }

    /// <summary>Whether a curve of masses fails to rise.</summary>
    private readonly bool HasNoMassSomewhere(in TableShells shells)
    {
        const int Points = 1000;
        for (int i = 0; i <= Points; i++)
        {
            if (!(curve.Spline.Slope(
                shells.LogRadii[0] + ((shells.LogRadii[^1] - shells.LogRadii[0]) * i / Points)) > 0))
            {
                return true;
            }
        }

        return false;
    }

    private void Adopt(in TableCurve other, in TableShells shells, in TableRows rows, Range taken)
    {
        (int first, int end) = (taken.Start.Value, taken.End.Value);
        (curve, CdfError, FirstRadius, LastRadius) =
            (other, other.CdfError(shells), rows.Radius(first), rows.Radius(end - 1));
        IsEmptyBeyond = end < rows.Count;
        EmptyWithin = EmptyWithin > 0 && first > 0 && rows.Radius(first - 1) > 0 ? EmptyWithin : 0;

        var distances = new Distances();
        double fitted = 0, given = 0;
        for (int i = 0; i < shells.Count; i++)
        {
            fitted = curve.MassOf(shells, i) + (HoldsMasses ? fitted : 0);
            given = shells.Masses[i] + (HoldsMasses ? given : 0);
            if (given > 0)
            {
                distances.Add(Portable.LogOfAny(fitted / given), ScaleRadius * Portable.Exp(shells.LogRadii[i]));
            }
        }

        Deviation = distances.Deviation;
    }

    /// <summary>Fits the logarithms of rows that all have mass, and returns the number of their radii.</summary>
    private int FitRows(in TableRows rows, int first, int count, Span<double> space)
    {
        var points = new WeightedPoints(space[..count], space.Slice(count, count), space.Slice(2 * count, count));
        curve.Kind = HoldsMasses ? CurveKind.EnclosedMass : CurveKind.Density;
        (curve.LogUnit, curve.LogVolume) =
            (Portable.LogOfAny(rows.Value(first + (count / 2))), 3 * Portable.Log(ScaleRadius));
        int distinct = 0;
        for (int i = 0; i < count; i++)
        {
            points.X[i] = Portable.Log(rows.Radius(first + i) / ScaleRadius);
            points.X[i] = i > 0 ? Math.Max(points.X[i], points.X[i - 1]) : points.X[i];
            points.Y[i] = Portable.LogOfAny(rows.Value(first + i)) - curve.LogUnit;
            distinct += i == 0 || points.X[i] > points.X[i - 1] ? 1 : 0;
        }

        Smoothing.Fit(ref curve.Spline, points, distinct);
        var distances = new Distances();
        for (int i = 0; i < count; i++)
        {
            distances.Add(curve.Spline.Value(points.X[i]) - points.Y[i], rows.Radius(first + i));
        }

        Deviation = distances.Deviation;
        if (HoldsMasses)
        {
            EndWhereMassDoes(points);
        }

        return distinct;
    }

    /// <summary>
    /// Once the mass is complete but for its rounding, the curve wavers. It ends where it first stops rising.
    /// </summary>
    private void EndWhereMassDoes(WeightedPoints points)
    {
        for (int i = 1; i < points.Count; i++)
        {
            if (points.Y[^1] - points.Y[i] <= 4 * Deviation.Largest && !(curve.Spline.Slope(points.X[i]) > 0))
            {
                (LastRadius, IsEmptyBeyond) = (Math.Min(ScaleRadius * Portable.Exp(points.X[i]), LastRadius), true);
                return;
            }
        }
    }

    /// <summary>Sums up the distances of a curve from the rows.</summary>
    private struct Distances()
    {
        private double squares, largest = -1, radiusOfLargest;
        private int count;

        public readonly TableDeviation Deviation => new(Math.Sqrt(squares / count), largest, radiusOfLargest);

        public void Add(double distance, double radius)
        {
            (squares, count) = (squares + (distance * distance), count + 1);
            (largest, radiusOfLargest) = Math.Abs(distance) > largest
                ? (Math.Abs(distance), radius)
                : (largest, radiusOfLargest);
        }
    }
}
