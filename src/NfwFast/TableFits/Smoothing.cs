namespace NfwFast;

/// <summary>
/// Chooses the <see cref="Spline"/> with the fewest knots that leaves only a table's rounding or scatter.
/// </summary>
internal static class Smoothing
{
    /// <summary>The points on each side that show a point's scatter. A table needs several such windows.</summary>
    private const int Window = 16, FewestToWeigh = 4 * Window;

    /// <summary>No point counts for more than this many others of the mean scatter, by amplitude.</summary>
    private const double HighestWeight = 1e3;

    /// <summary>The rounding of a logarithm. No fit can be told from another below it.</summary>
    private const double Rounding = 1e-15;

    public static void Fit(ref Spline spline, WeightedPoints points, int distinct)
    {
        points.Weights.Fill(1);
        if (distinct >= FewestToWeigh)
        {
            WeighByScatter(ref spline, points, intervals: Math.Min(distinct / 8, Spline.MostIntervals));
        }

        // A few points can show no scatter, so the curve goes through them. More keep one or two to spare.
        int mostTerms = distinct <= 4 ? distinct : distinct <= 7 ? distinct - 1 : distinct - 2;
        (double Score, int Degree, int Intervals) best = (double.PositiveInfinity, mostTerms - 1, 1);
        for (int degree = 1, intervals = 1; distinct > 4 && intervals <= Spline.MostIntervals && degree < mostTerms;)
        {
            double squares = spline.Fit(points, degree, intervals);
            double score = spline.Terms <= mostTerms ? Score(squares, points.Count, spline.Terms) : double.NaN;
            best = score < best.Score ? (score, degree, intervals) : best;
            (degree, intervals) = degree < Spline.HighestDegree
                ? (degree + 1, 1)
                : (degree, intervals + 1 + (intervals / 4));
        }

        spline.Fit(points, best.Degree, best.Intervals);
    }

    /// <summary>
    /// Schwarz's criterion, with twice his charge for a term, since rounding errors are not independent.
    /// </summary>
    private static double Score(double squares, int points, int terms) =>
        (points * Portable.LogOfAny((squares / (points - terms)) + (Rounding * Rounding)))
            + (2 * terms * Portable.Log(points));

    /// <summary>A fixed number of decimals makes small values far noisier than large ones.</summary>
    private static void WeighByScatter(ref Spline spline, WeightedPoints points, int intervals)
    {
        double meanSquare =
            (spline.Fit(points, Spline.HighestDegree, intervals) / points.Count) + (Rounding * Rounding);
        for (int first = 0, end; first < points.Count; first = end)
        {
            end = points.Count - first < 4 * Window ? points.Count : first + (2 * Window);
            double squares = 0;
            for (int i = first; i < end; i++)
            {
                double residual = points.Y[i] - spline.Value(points.X[i]);
                squares += residual * residual;
            }

            double weight = Math.Sqrt(meanSquare / ((squares / (end - first)) + (Rounding * Rounding)));
            points.Weights[first..end].Fill(Math.Min(weight, HighestWeight));
        }
    }
}
