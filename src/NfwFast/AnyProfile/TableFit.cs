namespace NfwFast;

/// <summary>
/// A smooth curve through a table: ln ρ, or ln M, against u = ln(r/rs). A curve through every row would turn their
/// rounding into noise in the density's derivatives.
/// </summary>
internal struct TableFit
{
    private Spline curve;

    /// <summary>The logarithm of the value that the curve is relative to.</summary>
    private double logUnit;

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

    public readonly (double Inner, double Outer) Range => curve.Range;

    public Refusal? Fit(in TableRows rows)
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
        return FitRows(rows, first, end - first);
    }

    /// <summary>ln(x³ρ). Where a curve of masses does not rise, there is no mass.</summary>
    public readonly double LogMass(double u) => logUnit + curve.Value(u) + (HoldsMasses
        ? Portable.LogOfAny(Math.Max(curve.Slope(u), 0) / (4 * Math.PI)) - (3 * Portable.Log(ScaleRadius))
        : 3 * u);

    private Refusal? FitRows(in TableRows rows, int first, int count)
    {
        Span<double> space = rows.Workspace;
        var points = new WeightedPoints(space[..count], space.Slice(count, count), space.Slice(2 * count, count));
        logUnit = Portable.LogOfAny(rows.Value(first + (count / 2)));
        int distinct = 0;
        for (int i = 0; i < count; i++)
        {
            if (rows.Value(first + i) == 0)
            {
                const string Rule = "above 0 between rows that have mass (leave out the rows of empty bins)";
                return new(rows.ValuesName, Rule, 0, rows.Index(first + i));
            }

            points.X[i] = Portable.Log(rows.Radius(first + i) / ScaleRadius);
            points.X[i] = i > 0 ? Math.Max(points.X[i], points.X[i - 1]) : points.X[i];
            points.Y[i] = Portable.LogOfAny(rows.Value(first + i)) - logUnit;
            distinct += i == 0 || points.X[i] > points.X[i - 1] ? 1 : 0;
        }

        Smoothing.Fit(ref curve, points, distinct);
        Measure(points, rows, first);
        if (HoldsMasses)
        {
            EndWhereMassDoes(points);
        }

        return null;
    }

    private void Measure(WeightedPoints points, in TableRows rows, int first)
    {
        double squares = 0, largest = -1, radius = 0;
        for (int i = 0; i < points.Count; i++)
        {
            double distance = Math.Abs(curve.Value(points.X[i]) - points.Y[i]);
            squares += distance * distance;
            (largest, radius) = distance > largest ? (distance, rows.Radius(first + i)) : (largest, radius);
        }

        Deviation = new(Math.Sqrt(squares / points.Count), largest, radius);
    }

    /// <summary>
    /// Once the mass is complete but for its rounding, the curve wavers. It ends where it first stops rising.
    /// </summary>
    private void EndWhereMassDoes(WeightedPoints points)
    {
        for (int i = 1; i < points.Count; i++)
        {
            if (points.Y[^1] - points.Y[i] <= 4 * Deviation.Largest && !(curve.Slope(points.X[i]) > 0))
            {
                (LastRadius, IsEmptyBeyond) = (Math.Min(ScaleRadius * Portable.Exp(points.X[i]), LastRadius), true);
                return;
            }
        }
    }
}
