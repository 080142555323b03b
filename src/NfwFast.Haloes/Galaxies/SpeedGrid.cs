namespace NfwFast.Haloes;

/// <summary>
/// A component's speeds as floats, bilinear in the two 32-bit draws of the radius and the speed. A row of cells holds
/// its two rows of nodes interleaved, so one load of 16 bytes gives a cell's four corners.
/// </summary>
internal unsafe struct SpeedGrid
{
    private const int RowOctaves = 13, RowNodes = 2, ColumnOctaves = 9, ColumnNodes = 1;
    private const int RowCells =
        (RowOctaves * FractionAxis.DenseNodes) + ((FractionAxis.Octaves - RowOctaves) * RowNodes);
    private const int ColumnCells =
        (ColumnOctaves * FractionAxis.DenseNodes) + ((FractionAxis.Octaves - ColumnOctaves) * ColumnNodes);

    /// <summary>A place on the last node may round into one more cell, which the padding fills.</summary>
    private const int Rows = (2 * RowCells) + 1, Columns = (2 * ColumnCells) + 1, PaddedColumns = (Columns + 16) & -16;

    /// <summary>Quantiles are solved at every so many nodes of the inversion, and interpolated between them.</summary>
    private const int Stride = 4;

    private fixed float corners[Rows * PaddedColumns * 2];
    private SpeedQuantiles quantiles;

    /// <summary>The fraction of the mass that a negative F would have taken away, had it not been set to 0.</summary>
    public double Clipped { readonly get; private set; }

    /// <summary>The node of the inversion at whose energy most of that lies.</summary>
    public int MostNegative { readonly get; private set; }

    private static FractionAxis RowAxis { [MethodImpl(Jit.Inline)] get => new(RowOctaves, RowNodes); }

    private static FractionAxis ColumnAxis { [MethodImpl(Jit.Inline)] get => new(ColumnOctaves, ColumnNodes); }

    [MethodImpl(Jit.Loop)]
    public void Fill<T>(in Inversion f, in Tracer tracer) where T : struct, ILanes<T>
    {
        Span<double> logits = stackalloc double[Columns], escape = stackalloc double[(2 * Rows) - 1];
        Span<double> places = stackalloc double[(2 * Rows) - 1], window = stackalloc double[4 * PaddedColumns];
        for (int column = 0; column < Columns; column++)
        {
            double fraction = ColumnAxis.FractionAt(Math.Abs(column - ColumnCells));
            logits[column] = Math.CopySign(Portable.Log(fraction / (1 - fraction)), column - ColumnCells);
        }

        LocateRows(f, tracer, places, escape);
        quantiles.Prepare(tracer.Orbits.Beta);
        window.Clear();
        (Clipped, MostNegative) = (0, Inversion.Margin);
        double worst = 0;
        for (int row = 0, solved = 0; row < Rows; row++)
        {
            // The window holds the four solved rows about this one.
            int start = Math.Max((int)places[2 * row] - 1, 0);
            for (solved = Math.Max(solved, start); solved < start + 4; solved++)
            {
                int node = Math.Min(Inversion.Margin + (solved * Stride), f.Last - 1);
                quantiles.Find<T>(f, node, logits, Slot(window, solved));
                double span = tracer.Density.MassFractions(f.LogRadii[node + (Stride / 2)]).Inside
                    - tracer.Density.MassFractions(f.LogRadii[node - (Stride / 2)]).Inside;
                double clipped = span * quantiles.Clipped;
                (worst, MostNegative) = clipped > worst ? (clipped, quantiles.MostNegative) : (worst, MostNegative);
                Clipped += clipped;
            }

            WriteRow<T>(row, window, start, places[2 * row] - start - 1, escape);
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Find<T>(
        ReadOnlySpan<float> radiusBits, ReadOnlySpan<float> speedBits, double unit, Scratch scratch, Span<float> speeds)
        where T : struct, ILanes<T>
    {
        Span<float> offsets = scratch.Take<float>(), down = scratch.Take<float>();
        Locate<T>(radiusBits, speedBits, offsets, down, across: speeds);
        Interpolate<T>((byte*)Unsafe.AsPointer(ref corners[0]), offsets, down, unit, speeds);
    }

    private static Span<double> Slot(Span<double> window, int solved) =>
        window.Slice(solved % 4 * PaddedColumns, PaddedColumns);

    /// <summary>For each row and each midpoint between rows: its place among the solved rows, and v_esc.</summary>
    private static void LocateRows(in Inversion f, in Tracer tracer, Span<double> places, Span<double> escape)
    {
        for (int halfRow = 0; halfRow < places.Length; halfRow++)
        {
            double fromMiddle = (halfRow / 2.0) - RowCells;
            double massFraction = RowAxis.FractionAt(Math.Abs(fromMiddle));
            double u = Portable.Log(tracer.Density.RadiusOfFraction(massFraction, isOutside: fromMiddle > 0));
            int node = f.NodeWithin(u);

            // The steps in u change slowly, so t is a parabola in the fraction of the step.
            double step = f.LogRadii[node + 1] - f.LogRadii[node], fraction = (u - f.LogRadii[node]) / step;
            double growth = (f.LogRadii[node + 2] - f.LogRadii[node + 1] - f.LogRadii[node] + f.LogRadii[node - 1]) / 4;
            double t = fraction + (growth / step * fraction * (1 - fraction));
            places[halfRow] = (node - Inversion.Margin + t) / Stride;
            double difference = Cubics.Hermite(0, f.Drops[node], f.Rates[node], f.Rates[node + 1], t);
            escape[halfRow] = Math.Sqrt(2 * (f.Potentials[node] - difference));
        }
    }

    /// <summary>
    /// A chord between two rows can pass above v_esc. This is how far, with room for its peak to lie off the midpoint.
    /// </summary>
    private static double Excess(ReadOnlySpan<double> escape, int middle) => (uint)middle < escape.Length
        ? 2 * Math.Max(((escape[middle - 1] + escape[middle + 1]) / (2 * escape[middle])) - 1, 0)
        : 0;

    [MethodImpl(Jit.Loop)]
    private static void Locate<T>(
        ReadOnlySpan<float> radiusBits, ReadOnlySpan<float> speedBits, Span<float> offsets, Span<float> down,
        Span<float> across) where T : struct, ILanes<T>
    {
        const int NodeBytes = 2 * sizeof(float);
        for (int i = 0; i < across.Length; i += T.Count)
        {
            T rowPlace = RowAxis.PlaceOnBothSides(T.Load(radiusBits, i)), row = FractionAxis.CellOf(rowPlace);
            T columnPlace = ColumnAxis.PlaceOnBothSides(T.Load(speedBits, i)),
                column = FractionAxis.CellOf(columnPlace);
            FractionAxis.AsOffset(T.Fma(row, PaddedColumns * NodeBytes, column * NodeBytes)).Store(offsets, i);
            (rowPlace - row).Store(down, i);
            (columnPlace - column).Store(across, i);
        }
    }

    /// <summary>The speeds replace the places across their cells.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Interpolate<T>(
        byte* table, ReadOnlySpan<float> offsets, ReadOnlySpan<float> down, double unit, Span<float> speeds)
        where T : struct, ILanes<T>
    {
        T factor = unit;
        for (int i = 0; i < speeds.Length; i += T.Count)
        {
            Quad<T> cell = T.LoadQuads(table, offsets, i);
            T t = T.Load(down, i), slower = T.Fma(cell.B, t, cell.A), faster = T.Fma(cell.D, t, cell.C);
            (factor * T.Fma(faster - slower, T.Load(speeds, i), slower)).Store(speeds, i);
        }
    }

    /// <summary>Each node holds its speed, and the change to the next row's.</summary>
    [MethodImpl(Jit.Loop)]
    private void WriteRow<T>(int row, Span<double> window, int start, double t, ReadOnlySpan<double> escape)
        where T : struct, ILanes<T>
    {
        const double RoundingMargin = 2e-5;
        Span<float> speeds = stackalloc float[PaddedColumns];
        (double a, double b, double c, double d) = Cubics.Lagrange(t);
        double fastest =
            1 / (1 + RoundingMargin + Math.Max(Excess(escape, (2 * row) - 1), Excess(escape, (2 * row) + 1)));
        Span<double> first = Slot(window, start), second = Slot(window, start + 1);
        Span<double> third = Slot(window, start + 2), fourth = Slot(window, start + 3);
        for (int i = 0; i < PaddedColumns; i += T.Count)
        {
            T ratio =
                (a * T.Load(first, i)) + (b * T.Load(second, i)) + (c * T.Load(third, i)) + (d * T.Load(fourth, i));
            (T.Min(T.Max(ratio, 0), fastest) * escape[2 * row]).Store(speeds, i);
        }

        float* here = (float*)Unsafe.AsPointer(ref corners[row * PaddedColumns * 2]);
        float* before = row > 0 ? here - (PaddedColumns * 2) : here;
        for (int column = 0; column < PaddedColumns; column++)
        {
            (here[2 * column], here[(2 * column) + 1]) = (speeds[column], 0);
            before[(2 * column) + 1] = speeds[column] - before[2 * column];
        }
    }
}
