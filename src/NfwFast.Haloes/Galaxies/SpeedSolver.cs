using Eight = NfwFast.Pair<NfwFast.Lanes256<double>>;

namespace NfwFast.Haloes;

/// <summary>
/// Fills a <see cref="SpeedGrid"/> from an <see cref="Inversion"/>. It then compares the grid's own second moment with
/// the Jeans equation, at each row and between each two.
/// </summary>
internal unsafe struct SpeedSolver
{
    private const int Columns = SpeedGrid.PaddedColumns;

    /// <summary>A clipped probability changes σr by at most this multiple of itself.</summary>
    private const double ClippingEffect = 4;

    /// <summary>A row that is further from the Jeans equation than this has a fault that scaling would hide.</summary>
    private const double MostScaling = 0.01;

    /// <summary>So many cells between rows span up to half an octave of the mass.</summary>
    private const int CellsInShell = 4;

    private SpeedQuantiles quantiles;

    /// <summary>The mean relative error of σr in each of the last cells.</summary>
    private fixed double cellErrors[CellsInShell];

    /// <summary>The relative error of σr at the last row that was checked.</summary>
    private double errorAtRow;

    /// <summary>
    /// For each row and each midpoint: ln r, its place among the solved nodes, v_esc, and Jeans's σr².
    /// </summary>
    private HalfRows logRadii, places, escapes, variances;

    /// <summary>For each column: the logit of its probability, and the probability from there to the next.</summary>
    private fixed double logits[Columns], probabilities[Columns];

    /// <summary>The quantiles at the four solved nodes about the present row, and what was clipped at each.</summary>
    private fixed double solved[4 * Columns], clippedAt[4];

    /// <summary>The fraction of the mass that is affected where a negative F is set to 0.</summary>
    public double Clipped { readonly get; private set; }

    /// <summary>The node of the inversion at whose energy most of that lies.</summary>
    public int MostNegative { readonly get; private set; }

    /// <summary>The <see cref="EquilibriumReport.DispersionError"/>, and its ln r.</summary>
    public (double Size, double LogRadius) Error { readonly get; private set; }

    private readonly double LargestClipped =>
        Math.Max(Math.Max(clippedAt[0], clippedAt[1]), Math.Max(clippedAt[2], clippedAt[3]));

    [MethodImpl(Jit.Loop)]
    public void Fill<T, TRows>(
        ref TRows rows, in Inversion f, in SampledRegion region, in RadialRange range, double beta,
        Resolution resolution)
        where T : struct, ILanes<T>
        where TRows : unmanaged, ISpeedRows
    {
        rows.Place(region, range, f, logRadii);
        int halfRows = (2 * rows.Count) - 1, stride = resolution.Stride;
        LocateRows(f, halfRows, stride);
        PlaceColumns();
        quantiles.Prepare(beta, resolution);
        (Clipped, MostNegative, Error) = (0, Inversion.Margin, default);

        // The check reads each column with the next.
        Span<float> speeds = stackalloc float[Columns + 1], earlier = stackalloc float[Columns + 1];
        speeds[Columns] = 0;
        double innerChecked = Portable.Log(range.InnerChecked), outerChecked = Portable.Log(range.OuterChecked);
        double worst = 0;
        for (int row = 0, next = 0, checkedCells = 0; row < rows.Count; row++)
        {
            int start = Math.Max((int)places[2 * row] - 1, 0);
            for (next = Math.Max(next, start); next < start + 4; next++)
            {
                int node = Math.Min(Inversion.Margin + (next * stride), f.Last - 1);
                quantiles.Find<T>(f, node, new(Unsafe.AsPointer(ref logits[0]), SpeedGrid.Columns), Solved(next));
                double clipped = quantiles.Clipped == 0
                    ? 0
                    : quantiles.Clipped * MassNear(node, f, region, range, stride);
                (worst, MostNegative) = clipped > worst ? (clipped, quantiles.MostNegative) : (worst, MostNegative);
                (Clipped, clippedAt[next % 4]) = (Clipped + clipped, quantiles.Clipped);
            }

            Interpolate<T>(row, start, halfRows, scale: 1, speeds);
            if (resolution.ScalesRows && LargestClipped < EquilibriumReport.NegligibleClipping)
            {
                // A chord's mean excess is two thirds of that at its middle, and a row ends two chords.
                double bias = (ChordExcess((2 * row) - 1, halfRows) + ChordExcess((2 * row) + 1, halfRows)) / 3;
                double scale = (1 - bias) / DispersionOverJeans(2 * row, speeds, speeds, beta);
                scale = double.IsNaN(scale) ? 1 : Math.Clamp(scale, 1 - MostScaling, 1 + MostScaling);
                Interpolate<T>(row, start, halfRows, scale, speeds);
            }

            SpeedGrid.Store(rows.Corners, row, speeds);
            if (row > 0 && logRadii[2 * row] >= innerChecked && logRadii[(2 * row) - 2] <= outerChecked)
            {
                Check(row, earlier, speeds, beta, checkedCells++);
            }

            speeds.CopyTo(earlier);
        }
    }

    /// <summary>The mass that one solved node stands for, over the mass that it is compared with.</summary>
    private static double MassNear(int node, in Inversion f, in SampledRegion region, in RadialRange range, int stride)
    {
        double Within(in ComponentDensity whole, in ComponentDensity sampled, double u) =>
            whole.MassFractions(Math.Clamp(u, sampled.InnerEdge, sampled.OuterEdge)).Inside;
        double inner = Within(region.Model.Density, region.Density, f.LogRadii[node - (stride / 2)]);
        double outer = Within(region.Model.Density, region.Density, f.LogRadii[node + (stride / 2)]);
        return (outer - inner) / Math.Max(range.ReferenceFraction, outer);
    }

    private Span<double> Solved(int number) => new(Unsafe.AsPointer(ref solved[number % 4 * Columns]), Columns);

    private void PlaceColumns()
    {
        new Span<double>(Unsafe.AsPointer(ref solved[0]), 4 * Columns).Clear();
        new Span<double>(Unsafe.AsPointer(ref probabilities[0]), Columns).Clear();
        double TailAt(int column) => SpeedGrid.ColumnAxis.FractionAt(Math.Abs(column - SpeedGrid.ColumnCells));
        for (int column = 0; column < SpeedGrid.Columns; column++)
        {
            double tail = TailAt(column);
            logits[column] = Math.CopySign(Portable.Log(tail / (1 - tail)), column - SpeedGrid.ColumnCells);
            probabilities[column] = column + 1 < SpeedGrid.Columns ? Math.Abs(TailAt(column + 1) - tail) : 0;
        }
    }

    private void LocateRows(in Inversion f, int halfRows, int stride)
    {
        for (int halfRow = 0; halfRow < halfRows; halfRow++)
        {
            (int node, double t) = f.Locate(logRadii[halfRow]);
            places[halfRow] = (node - Inversion.Margin + t) / stride;
            double fall = Cubics.Hermite(0, f.Drops[node], f.Rates[node], f.Rates[node + 1], t);
            escapes[halfRow] = Math.Sqrt(2 * (f.EscapeEnergies[node] - fall));
            (double a, double b, double c, double d) = Cubics.Lagrange(t);
            variances[halfRow] = (a * f.Variances[node - 1]) + (b * f.Variances[node]) + (c * f.Variances[node + 1])
                + (d * f.Variances[node + 2]);
        }
    }

    /// <summary>
    /// A chord between two rows can pass above v_esc. This is how far, with room for its peak to lie off the midpoint.
    /// </summary>
    private readonly double Excess(int middle, int halfRows) => (uint)middle < halfRows
        ? 2 * Math.Max(((escapes[middle - 1] + escapes[middle + 1]) / (2 * escapes[middle])) - 1, 0)
        : 0;

    /// <summary>The speeds of one row, from the four solved nodes that begin with a given one.</summary>
    [MethodImpl(Jit.Loop)]
    private void Interpolate<T>(int row, int start, int halfRows, double scale, Span<float> speeds)
        where T : struct, ILanes<T>
    {
        const double RoundingMargin = 2e-5;
        (double a, double b, double c, double d) = Cubics.Lagrange(places[2 * row] - start - 1);
        double excess = Math.Max(Excess((2 * row) - 1, halfRows), Excess((2 * row) + 1, halfRows));
        double fastest = 1 / (1 + RoundingMargin + excess), escape = escapes[2 * row];
        Span<double> first = Solved(start), second = Solved(start + 1);
        Span<double> third = Solved(start + 2), fourth = Solved(start + 3);
        for (int i = 0; i < Columns; i += T.Count)
        {
            T ratio =
                (a * T.Load(first, i)) + (b * T.Load(second, i)) + (c * T.Load(third, i)) + (d * T.Load(fourth, i));
            (T.Min(T.Max(ratio * scale, 0), fastest) * escape).Store(speeds, i);
        }
    }

    /// <summary>Judges the cell that ends at a row, and the shell of the last few cells, by Simpson's rule.</summary>
    private void Check(int row, ReadOnlySpan<float> inner, ReadOnlySpan<float> outer, double beta, int cellsBefore)
    {
        double atStart = cellsBefore > 0 ? errorAtRow : DispersionOverJeans((2 * row) - 2, inner, inner, beta) - 1;
        double atMiddle = DispersionOverJeans((2 * row) - 1, inner, outer, beta) - 1;
        double atEnd = DispersionOverJeans(2 * row, outer, outer, beta) - 1;
        errorAtRow = atEnd;
        cellErrors[cellsBefore % CellsInShell] = (atStart + (4 * atMiddle) + atEnd) / 6;
        int cells = Math.Min(cellsBefore + 1, CellsInShell);
        double ofShell = 0;
        for (int cell = 0; cell < cells; cell++)
        {
            ofShell += cellErrors[cell] / cells;
        }

        double ofOneRadius = Math.Max(Math.Abs(atMiddle), Math.Abs(atEnd));
        double error = Math.Max(Math.Abs(ofShell), ofOneRadius / 2) - (ClippingEffect * LargestClipped);
        error = double.IsNaN(error) ? double.PositiveInfinity : error;
        Error = error <= Error.Size ? Error : (error, logRadii[(2 * row) - 1]);
    }

    /// <summary>How far the chord of Jeans's σr lies above σr at a midpoint, relative to it.</summary>
    private readonly double ChordExcess(int middle, int halfRows) => (uint)middle < halfRows
        ? ((Math.Sqrt(variances[middle - 1])
            + Math.Sqrt(variances[middle + 1])) / (2 * Math.Sqrt(variances[middle]))) - 1
        : 0;

    /// <summary>
    /// Of the speeds halfway between two rows, which may be the same. The lanes have one width on every CPU, so that
    /// the result does too.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private double DispersionOverJeans(int halfRow, ReadOnlySpan<float> inner, ReadOnlySpan<float> outer, double beta)
    {
        ReadOnlySpan<double> weights = new(Unsafe.AsPointer(ref probabilities[0]), Columns);
        Eight sums = 0;
        for (int i = 0; i < SpeedGrid.Columns - 1; i += Eight.Count)
        {
            Eight slow = Eight.Load(inner, i) + Eight.Load(outer, i);
            Eight fast = Eight.Load(inner, i + 1) + Eight.Load(outer, i + 1);
            sums += Eight.Load(weights, i) * ((slow * (slow + fast)) + (fast * fast));
        }

        Span<double> parts = stackalloc double[Eight.Count];
        sums.Store(parts, 0);
        double meanSquare = 0;
        foreach (double part in parts)
        {
            meanSquare += part / 12;
        }

        // The mean of cos² of the angle to the radius is 1/(3 − 2β₀).
        return Math.Sqrt(meanSquare / (3 - (2 * beta)) / variances[halfRow]);
    }

    [InlineArray(2 * ISpeedRows.MostRows)]
    private struct HalfRows
    {
        private double first;
    }
}
