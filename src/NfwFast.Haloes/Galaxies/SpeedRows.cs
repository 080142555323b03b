namespace NfwFast.Haloes;

/// <summary>The memory of a <see cref="SpeedGrid"/>, and the radii of its rows.</summary>
internal unsafe interface ISpeedRows : IRowCoordinate
{
    const int MostRows = 1025;

    int Count { get; }

    float* Corners { get; }

    /// <summary>The radii that the rows must span.</summary>
    static abstract RadialRange RangeOf(in SampledRegion region);

    /// <summary>Writes ln r of each row, and of each midpoint between rows.</summary>
    void Place(in SampledRegion region, in RadialRange range, in Inversion f, Span<double> logRadii);
}

/// <summary>Rows on the 32-bit draw of a particle's radius, which is its fraction of the mass.</summary>
internal unsafe struct MassRows : ISpeedRows
{
    private const int DenseOctaves = 13, SparseNodes = 2;
    private const int Cells =
        (DenseOctaves * FractionAxis.DenseNodes) + ((FractionAxis.Octaves - DenseOctaves) * SparseNodes);
    private const int Rows = (2 * Cells) + 1;

    private fixed float corners[Rows * SpeedGrid.FloatsInRow];

    public readonly int Count => Rows;

    public float* Corners => (float*)Unsafe.AsPointer(ref corners[0]);

    private static FractionAxis Axis { [MethodImpl(Jit.Inline)] get => new(DenseOctaves, SparseNodes); }

    public static RadialRange RangeOf(in SampledRegion region) => region.Range;

    [MethodImpl(Jit.Inline)]
    public static T RowOf<T>(T value) where T : struct, ILanes<T> => Axis.PlaceOnBothSides(value);

    public readonly void Place(in SampledRegion region, in RadialRange range, in Inversion f, Span<double> logRadii)
    {
        for (int halfRow = 0; halfRow < (2 * Rows) - 1; halfRow++)
        {
            double fromMiddle = (halfRow / 2.0) - Cells, fraction = Axis.FractionAt(Math.Abs(fromMiddle));
            logRadii[halfRow] = Portable.Log(region.Density.RadiusOfFraction(fraction, isOutside: fromMiddle > 0));
        }
    }
}

/// <summary>
/// Rows for a caller's own positions, spread as the inversion's nodes are. On each of some <see cref="Pieces"/> of r²,
/// the row's coordinate is a straight line, so the exponent and the mantissa of r² find it with no logarithm.
/// </summary>
internal unsafe struct RadiusRows : ISpeedRows
{
    private const int PieceBits = 5, LeastExponent = -104, Octaves = 208, Terms = 4;

    private fixed float corners[ISpeedRows.MostRows * SpeedGrid.FloatsInRow];

    /// <summary>For each piece: the coordinate at its start, its slope, and two gaps.</summary>
    private fixed float lines[((Octaves << PieceBits) + 2) * Terms];

    public int Count { readonly get; private set; }

    /// <summary>A power of two near the component's size, in the galaxy's units. r is in this unit.</summary>
    public double Unit { readonly get; private set; }

    /// <summary>The r² of the first row and of the last.</summary>
    public (float Least, float Most) Squares { readonly get; private set; }

    public float* Corners => (float*)Unsafe.AsPointer(ref corners[0]);

    private static Pieces Pieces { [MethodImpl(Jit.Inline)] get => new(LeastExponent, PieceBits); }

    public static RadialRange RangeOf(in SampledRegion region) => RadialRange.ForPositions(region.Model.Density);

    [MethodImpl(Jit.Inline)]
    public static T RowOf<T>(T value) where T : struct, ILanes<T> => value;

    public void Place(in SampledRegion region, in RadialRange range, in Inversion f, Span<double> logRadii)
    {
        const double RowsPerNode = 2;
        Unit = Math.ScaleB(1, Math.ILogB(region.Model.Density.TypicalRadius));
        int first = Pieces.CountThrough(SquareOf(range.Innermost));
        Squares = ((float)Pieces.Start(first), float.BitDecrement((float)SquareOf(range.Outermost)));
        double firstNode = f.Coordinate(LogRadiusOf(Squares.Least));
        double nodes = f.Coordinate(LogRadiusOf(Squares.Most)) - firstNode;
        Count = (int)Math.Clamp(nodes * RowsPerNode, 2, ISpeedRows.MostRows - 1);

        double startRow = 0;
        for (int piece = first, halfRow = 0; Pieces.Start(piece) <= Squares.Most; piece++)
        {
            double start = Pieces.Start(piece), end = Math.Min(Pieces.Start(piece + 1), Squares.Most);
            double endRow = (f.Coordinate(LogRadiusOf(end)) - firstNode) / nodes * (Count - 1);
            double slope = end > start ? (endRow - startRow) / (end - start) : 0;
            (lines[Terms * piece], lines[(Terms * piece) + 1]) = ((float)startRow, (float)slope);
            for (; halfRow < (2 * Count) - 1 && halfRow <= (2 * endRow) + 1e-9; halfRow++)
            {
                logRadii[halfRow] = LogRadiusOf(Math.Min(start + (((halfRow / 2.0) - startRow) / slope), end));
            }

            startRow = endRow;
        }
    }

    /// <summary>Finds the coordinate of each r², which must lie within the <see cref="Squares"/>.</summary>
    [MethodImpl(Jit.Loop)]
    public void Locate<T>(ReadOnlySpan<float> squares, Span<float> offsets, Span<float> rows)
        where T : struct, ILanes<T>
    {
        var locator = new Locator<T>(Pieces);
        for (int i = 0; i < rows.Length; i += T.Count)
        {
            T square = T.Load(squares, i), start = locator.Start(square);
            locator.Offset(start).Store(offsets, i);
            (square - start).Store(rows, i);
        }

        byte* origin = Pieces.Origin((float*)Unsafe.AsPointer(ref lines[0]));
        T lastRow = Count - 1.001;
        for (int i = 0; i < rows.Length; i += T.Count)
        {
            Quad<T> line = T.LoadQuads<float>(origin, offsets, i);
            T.Min(T.Fma(line.B, T.Load(rows, i), line.A), lastRow).Store(rows, i);
        }
    }

    private readonly double SquareOf(double radius) => radius / Unit * (radius / Unit);

    private readonly double LogRadiusOf(double square) => Portable.Log(Math.Sqrt(square) * Unit);
}
