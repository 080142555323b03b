namespace NfwFast;

/// <summary>Points to fit, in ascending x. A weight is one over the point's relative scatter.</summary>
internal readonly ref struct WeightedPoints(Span<double> x, Span<double> y, Span<double> weights)
{
    public readonly Span<double> X = x, Y = y, Weights = weights;

    public int Count => X.Length;
}

/// <summary>A B-spline of up to the fifth degree, fitted by least squares. Beyond its ends it is straight.</summary>
internal unsafe struct Spline
{
    public const int HighestDegree = 5, MostIntervals = 256;

    private const int Band = HighestDegree + 1, MostTerms = MostIntervals + HighestDegree;

    private fixed double knots[MostTerms + Band], coefficients[MostTerms];
    private int degree;

    /// <summary>The number of its coefficients.</summary>
    public int Terms { readonly get; private set; }

    public readonly (double First, double Last) Range => (knots[degree], knots[Terms]);

    public Span<double> Coefficients => new(Unsafe.AsPointer(ref coefficients[0]), Terms);

    /// <summary>Makes it a quintic on equal intervals, whose coefficients the caller sets.</summary>
    public void PlaceEvenKnots(double first, double last, int intervals)
    {
        (degree, Terms) = (HighestDegree, intervals + HighestDegree);
        for (int k = 0; k <= Terms + degree; k++)
        {
            knots[k] = first + ((k - degree) * (last - first) / intervals);
        }
    }

    /// <summary>
    /// Adds a multiple of the derivatives of its value by its coefficients, at an x within its range.
    /// </summary>
    public readonly void AddGradient(double x, double factor, Span<double> gradient)
    {
        Span<double> basis = stackalloc double[Band];
        int first = Basis(x, degree, basis);
        for (int k = 0; k <= degree; k++)
        {
            gradient[first + k] += factor * basis[k];
        }
    }

    /// <summary>Returns the weighted sum of the squared residuals.</summary>
    /// <param name="points">They have more distinct x than the degree.</param>
    /// <param name="polynomialDegree">From 1 to <see cref="HighestDegree"/>.</param>
    /// <param name="intervals">Of equal length, but for those that too few points would support.</param>
    [MethodImpl(Jit.Loop)]
    public double Fit(WeightedPoints points, int polynomialDegree, int intervals)
    {
        degree = polynomialDegree;
        PlaceKnots(points.X, intervals);

        // Givens rotations fold each point into a banded triangle, whose last column is the right-hand side.
        Span<double> triangle = stackalloc double[Terms * (Band + 1)], row = stackalloc double[Band + 1];
        triangle.Clear();
        double squares = 0;
        for (int i = 0; i < points.Count; i++)
        {
            row.Clear();
            int first = Basis(points.X[i], degree, row);
            row[Band] = points.Y[i];
            foreach (ref double value in row)
            {
                value *= points.Weights[i];
            }

            for (int k = 0; k <= degree; k++)
            {
                Rotate(triangle.Slice((first + k) * (Band + 1), Band + 1), row, k);
            }

            squares += row[Band] * row[Band];
        }

        SubstituteBack(triangle);
        return squares;
    }

    [MethodImpl(Jit.Loop)]
    public readonly double Value(double x)
    {
        Span<double> basis = stackalloc double[Band];
        double within = Math.Clamp(x, Range.First, Range.Last), sum = 0;
        int first = Basis(within, degree, basis);
        for (int k = 0; k <= degree; k++)
        {
            sum += basis[k] * coefficients[first + k];
        }

        return x == within ? sum : sum + (Slope(within) * (x - within));
    }

    [MethodImpl(Jit.Loop)]
    public readonly double Slope(double x)
    {
        Span<double> basis = stackalloc double[Band];
        int first = Basis(Math.Clamp(x, Range.First, Range.Last), degree - 1, basis);
        double sum = 0;
        for (int k = 0, j = first; k < degree; k++, j++)
        {
            sum += basis[k] * (coefficients[j] - coefficients[j - 1]) / (knots[j + degree] - knots[j]);
        }

        return degree * sum;
    }

    /// <summary>Clears the row's entry k against the triangle's row that has its diagonal there.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Rotate(Span<double> kept, Span<double> row, int k)
    {
        double length = Math.Sqrt((kept[0] * kept[0]) + (row[k] * row[k]));
        if (row[k] == 0 || length == 0)
        {
            return;
        }

        double cos = kept[0] / length, sin = row[k] / length;
        for (int j = k; j <= Band; j++)
        {
            ref double above = ref kept[j < Band ? j - k : Band];
            (above, row[j]) = ((cos * above) + (sin * row[j]), (cos * row[j]) - (sin * above));
        }
    }

    private void SubstituteBack(ReadOnlySpan<double> triangle)
    {
        for (int j = Terms - 1; j >= 0; j--)
        {
            ReadOnlySpan<double> row = triangle.Slice(j * (Band + 1), Band + 1);
            double rest = row[Band];
            for (int k = 1; k <= degree && j + k < Terms; k++)
            {
                rest -= row[k] * coefficients[j + k];
            }

            coefficients[j] = rest / row[0];
        }
    }

    /// <summary>
    /// A knot is the first point past an even step. Each interval keeps a distinct point, and each end three more, so
    /// that no coefficient is left undetermined.
    /// </summary>
    private void PlaceKnots(ReadOnlySpan<double> x, int intervals)
    {
        const int AtEachEnd = 3;
        int lastKnot = x.Length - 1, count = 0;
        for (int distinct = 0; lastKnot > 0 && distinct < AtEachEnd; lastKnot--)
        {
            distinct += x[lastKnot] > x[lastKnot - 1] ? 1 : 0;
        }

        double step = (x[^1] - x[0]) / intervals, nextStep = 1;
        for (int i = 1, distinct = 0; i <= lastKnot && count < intervals - 1; i++)
        {
            distinct += x[i] > x[i - 1] ? 1 : 0;
            double steps = (x[i] - x[0]) / step;
            if (distinct >= AtEachEnd && steps >= nextStep && steps < intervals - 0.5)
            {
                knots[degree + ++count] = x[i];
                nextStep = Math.Floor(steps + 0.5) + 1;
            }
        }

        Terms = degree + count + 1;
        for (int k = 0; k <= degree; k++)
        {
            (knots[k], knots[Terms + k]) = (x[0], x[^1]);
        }
    }

    /// <summary>
    /// De Boor's recurrence for the B-splines that are not zero at x. Returns the number of the first.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private readonly int Basis(double x, int basisDegree, Span<double> values)
    {
        int interval = degree;
        for (int past = Terms; past - interval > 1;)
        {
            int middle = (interval + past) / 2;
            (interval, past) = x >= knots[middle] ? (middle, past) : (interval, middle);
        }

        values[0] = 1;
        for (int d = 1; d <= basisDegree; d++)
        {
            double carried = 0;
            for (int k = 0; k < d; k++)
            {
                double right = knots[interval + k + 1], left = knots[interval + k + 1 - d];
                double fraction = values[k] / (right - left);
                (values[k], carried) = (carried + ((right - x) * fraction), (x - left) * fraction);
            }

            values[d] = carried;
        }

        return interval - basisDegree;
    }
}
