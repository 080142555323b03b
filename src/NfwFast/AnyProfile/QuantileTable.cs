using Eight = NfwFast.Pair<NfwFast.Lanes256<double>>;

namespace NfwFast;

/// <summary>
/// A profile's quantile as polynomials in w, the distance of p from its nearer end. Each piece of w has a row for the
/// inner side and one for the outer. A row that fails its check holds NaN, as do those below the table.
/// </summary>
internal unsafe struct QuantileTable
{
    /// <summary>One sample in 500,000 lies beyond the table, and takes as long as a thousand within it.</summary>
    private const int Octaves = 20;

    private const int FewestPieceBits = 4, MostPieceBits = 7, MostRows = 2 * (((Octaves - 1) << MostPieceBits) + 2);

    /// <summary>Of the error bound 1e-6, this leaves the rest to the rounding of the evaluation.</summary>
    private const double SingleTolerance = 4e-7;

    /// <summary>
    /// The pieces are halved while a larger fraction of the samples than this lies in rows that failed.
    /// </summary>
    private const double MostUncovered = 1e-4;

    private const int CacheLine = 64, DoubleRowBytes = 64, SingleRowBytes = 16;

    /// <summary>The rows of each precision, in the memory of the model.</summary>
    private byte* doubles, singles;

    /// <summary>The bytes that <see cref="MoveTo"/> needs for the rows.</summary>
    public readonly int UsedBytes => CacheLine + (RowCount * (DoubleRowBytes + SingleRowBytes));

    private readonly int RowCount => 2 * Pieces.CountThrough(0.5);

    public Pieces Pieces { readonly get; private set; }

    /// <summary>The rows hold radii in this unit. It is 1, unless floats could not hold their terms.</summary>
    public double Unit { readonly get; private set; }

    /// <summary>Whether a row's value must still be multiplied by the unit, or could round past a sharp edge.</summary>
    public bool NeedsFinish { readonly get; private set; }

    /// <summary>Those of nearly every profile.</summary>
    public static Pieces UsualPieces { [MethodImpl(Jit.Inline)] get => new(-Octaves, FewestPieceBits, RowBits: 1); }

    [MethodImpl(Jit.Inline)]
    public readonly byte* Origin<TReal>()
        where TReal : unmanaged => Pieces.Origin((TReal*)Unsafe.AsPointer(ref Row<TReal>(0)[0]));

    /// <summary>Copies its rows to other memory, and reads them there from now on.</summary>
    public void MoveTo(byte* room)
    {
        ReadOnlySpan<byte> ofDoubles = new(doubles, RowCount * DoubleRowBytes),
            ofSingles = new(singles, RowCount * SingleRowBytes);
        Place(room, RowCount);
        ofDoubles.CopyTo(new(doubles, ofDoubles.Length));
        ofSingles.CopyTo(new(singles, ofSingles.Length));
    }

    /// <param name="room">Receives the rows, and stays where it is.</param>
    /// <param name="panels">The exact quantile.</param>
    /// <param name="density">Its scale radius and its edges.</param>
    /// <param name="tolerance">
    /// Of the rows of doubles, relative. It loosens those of floats too, if it is above theirs.
    /// </param>
    public void Fit(ref Room room, in MassPanels panels, in RadialDensity density, double tolerance)
    {
        const double LeastFraction = 1.0 / (1 << Octaves), Margin = 2 * SingleTolerance;
        const int PlainExponents = 30;
        Place((byte*)Unsafe.AsPointer(ref room), MostRows);
        double scaleRadius = density.Parameters.ScaleRadius;
        int exponent = Math.ILogB(density.RadiusAt(panels.Solve(0.5, isOutside: false)));
        Unit = Math.Abs(exponent) <= PlainExponents ? 1 : Math.ScaleB(1, exponent);
        NeedsFinish = Unit != 1
            || density.RadiusAt(
                panels.Solve(LeastFraction, isOutside: false)) < density.Parameters.InnerRadius * (1 + Margin)
            || density.RadiusAt(
                panels.Solve(LeastFraction, isOutside: true)) > density.Parameters.OuterRadius * (1 - Margin);
        double uncovered = 1;
        for (int pieceBits = FewestPieceBits; pieceBits <= MostPieceBits && uncovered > MostUncovered; pieceBits++)
        {
            Pieces = UsualPieces with { PieceBits = pieceBits };
            uncovered = FitSide(panels, isOutside: false, scaleRadius / Unit, tolerance)
                + FitSide(panels, isOutside: true, scaleRadius / Unit, tolerance);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void FindRadii(ReadOnlySpan<double> logs, double scale, Span<double> radii)
    {
        const double LargestExponent = 700;
        Eight u = Eight.Load(logs, 0);
        Eight.Select(Binary64.Abs(u) < LargestExponent, Exp<Eight>.OfMinus(-u) * scale, double.NaN).Store(radii, 0);
    }

    /// <summary>Returns the fraction of all samples that its failed rows hold.</summary>
    [MethodImpl(Jit.Loop)]
    private double FitSide(in MassPanels panels, bool isOutside, double scale, double tolerance)
    {
        Span<double> fractions = stackalloc double[Eight.Count], logs = stackalloc double[Eight.Count];
        Span<double> radii = stackalloc double[Eight.Count], checks = stackalloc double[Eight.Count];
        Span<double> atChecks = stackalloc double[Eight.Count], guesses = stackalloc double[Eight.Count];
        int side = isOutside ? 1 : 0, count = Pieces.CountThrough(0.5);
        double uncovered = 0, lastLog = 0, lastSlope = 0;
        Row<double>(side).Fill(double.NaN);
        Row<float>(side).Fill(float.NaN);
        for (int piece = 1; piece < count; piece++)
        {
            // Newton's method starts from the last piece's chord for the nodes, and from their series for the checks.
            var fit = new PieceFit(Pieces, piece);
            fit.Nodes.Store(fractions, 0);
            (lastLog + (lastSlope * (fit.Nodes - fit.Start))).Store(guesses, 0);
            panels.Solve(fractions, isOutside, guesses, logs);
            FindRadii(logs, scale, radii);
            Matrix.Multiply(Chebyshev.PieceToChecks, logs, guesses);
            fit.Checks.Store(fractions, 0);
            panels.Solve(fractions, isOutside, guesses, atChecks);
            FindRadii(atChecks, scale, checks);
            (lastLog, lastSlope) = (atChecks[^1], (atChecks[^1] - atChecks[0]) / fit.Width);
            fit.Interpolate(radii);
            bool areWritten = Write<double>(fit, (2 * piece) + side, checks, tolerance)
                & Write<float>(fit, (2 * piece) + side, checks, Math.Max(SingleTolerance, tolerance));

            // The last piece covers only p = ½.
            uncovered += areWritten || piece == count - 1 ? 0 : fit.Width;
        }

        return uncovered;
    }

    [MethodImpl(Jit.Inline)]
    private bool Write<TReal>(in PieceFit fit, int number, ReadOnlySpan<double> exact, double tolerance)
        where TReal : unmanaged
    {
        Span<TReal> row = Row<TReal>(number);
        fit.Write(row);
        bool passes = fit.IsWithin<TReal>(row, exact, tolerance);
        if (!passes)
        {
            row.Fill(Precision.To<TReal>(double.NaN));
        }

        return passes;
    }

    [MethodImpl(Jit.Inline)]
    private readonly Span<TReal> Row<TReal>(int number) where TReal : unmanaged
    {
        int terms = Pieces.Terms<TReal>();
        return new((TReal*)(typeof(TReal) == typeof(float) ? singles : doubles) + (number * terms), terms);
    }

    private void Place(byte* room, int rows)
    {
        doubles = room + (-(nint)room & (CacheLine - 1));
        singles = doubles + (rows * DoubleRowBytes);
    }

    /// <summary>Enough for the finest table.</summary>
    [InlineArray(CacheLine + (MostRows * (DoubleRowBytes + SingleRowBytes)))]
    public struct Room
    {
        private byte first;
    }
}
