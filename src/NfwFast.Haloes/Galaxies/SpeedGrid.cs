namespace NfwFast.Haloes;

/// <summary>Which row of a <see cref="SpeedGrid"/> a value leads to.</summary>
internal interface IRowCoordinate
{
    static abstract T RowOf<T>(T value) where T : struct, ILanes<T>;
}

/// <summary>
/// The layout of a component's speeds as floats, which are bilinear in a row's coordinate and in the 32-bit draw of the
/// speed. Each node holds its speed and the change to the next row's, so one load of 16 bytes gives a cell's corners.
/// </summary>
internal static unsafe class SpeedGrid
{
    public const int ColumnCells = (ColumnOctaves * FractionAxis.DenseNodes) + FractionAxis.Octaves - ColumnOctaves;

    /// <summary>A place on the last node may round into one more cell, which the padding fills.</summary>
    public const int Columns = (2 * ColumnCells) + 1, PaddedColumns = (Columns + 16) & -16;

    public const int FloatsInRow = 2 * PaddedColumns;

    private const int ColumnOctaves = 9;

    public static FractionAxis ColumnAxis { [MethodImpl(Jit.Inline)] get => new(ColumnOctaves, SparseNodes: 1); }

    [MethodImpl(Jit.Inline)]
    public static void Find<T, TRows>(
        float* corners, ReadOnlySpan<float> rowValues, ReadOnlySpan<float> speedBits, double unit, Scratch scratch,
        Span<float> speeds)
        where T : struct, ILanes<T>
        where TRows : IRowCoordinate
    {
        Span<float> offsets = scratch.Take<float>(), down = scratch.Take<float>();
        Locate<T, TRows>(rowValues, speedBits, offsets, down, across: speeds);
        Interpolate<T>((byte*)corners, offsets, down, unit, speeds);
    }

    /// <summary>Stores a row, and its changes in the row before it.</summary>
    public static void Store(float* corners, int row, ReadOnlySpan<float> speeds)
    {
        float* here = corners + (row * FloatsInRow), before = row > 0 ? here - FloatsInRow : here;
        for (int column = 0; column < PaddedColumns; column++)
        {
            (here[2 * column], here[(2 * column) + 1]) = (speeds[column], 0);
            before[(2 * column) + 1] = speeds[column] - before[2 * column];
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Locate<T, TRows>(
        ReadOnlySpan<float> rowValues, ReadOnlySpan<float> speedBits, Span<float> offsets, Span<float> down,
        Span<float> across)
        where T : struct, ILanes<T>
        where TRows : IRowCoordinate
    {
        const int NodeBytes = 2 * sizeof(float);
        for (int i = 0; i < across.Length; i += T.Count)
        {
            T rowPlace = TRows.RowOf(T.Load(rowValues, i)), row = FractionAxis.CellOf(rowPlace);
            T columnPlace = ColumnAxis.PlaceOnBothSides(T.Load(speedBits, i));
            T column = FractionAxis.CellOf(columnPlace);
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
}
