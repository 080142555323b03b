using Eight = NfwFast.Pair<NfwFast.Lanes256<double>>;

namespace NfwFast;

/// <summary>
/// A function as polynomials on <see cref="Pieces"/> of its argument. Each octave is fitted when it is first needed. A
/// piece that fails its check is subdivided, and where that fails too the function itself answers.
/// </summary>
/// <remarks>
/// Threads need no lock. A row is NaN until all of it is written, and threads that race write the same bytes.
/// </remarks>
internal unsafe struct FunctionTable
{
    public const int Octaves = 48, LeastExponent = -23;

    private const int PieceBits = 4, PiecesInOctave = 1 << PieceBits, Terms = 8;

    /// <summary>A piece is cut into 8, up to 4 times over, while its octave has spare rows.</summary>
    private const int SplitBits = 3, Split = 1 << SplitBits, MostPieceBits = PieceBits + (4 * SplitBits);
    private const int SpareRows = 7 * Split, RowsInOctave = PiecesInOctave + SpareRows;

    /// <summary>The exponential of this is 0.</summary>
    private const double LeastLogarithm = -800;

    // The rows come first, so that they start on a cache line. The first is for any argument outside the table.
    private fixed double rows[(1 + (Octaves * PiecesInOctave)) * Terms], spareRows[Octaves * SpareRows * Terms];

    /// <summary>For each row of each octave, the number there of the first of its parts; 0 if it has none.</summary>
    private fixed byte firstParts[Octaves * RowsInOctave];
    private fixed bool isFitted[Octaves];

    public static Pieces Pieces { [MethodImpl(Jit.Inline)] get => new(LeastExponent, PieceBits); }

    public byte* Origin => Pieces.Origin((double*)Unsafe.AsPointer(ref rows[0]));

    public static AlignedBox<FunctionTable> Create()
    {
        var box = new AlignedBox<FunctionTable>();
        box.Value.Clear();
        return box;
    }

    /// <summary>The power of two, with its sign, that takes an argument to the table's own.</summary>
    public static double FactorOf(TableForm form) => Math.CopySign(Math.ScaleB(1, -Math.ILogB(form.Scale)), form.Scale);

    public void Clear()
    {
        new Span<double>(Unsafe.AsPointer(ref rows[0]), (1 + (Octaves * PiecesInOctave)) * Terms).Fill(double.NaN);
        new Span<bool>(Unsafe.AsPointer(ref isFitted[0]), Octaves).Clear();
    }

    /// <summary>What the table holds at its own argument, after fitting that octave if need be; or NaN.</summary>
    [MethodImpl(Jit.Loop)]
    public double Find<TFunction>(double x, in TFunction function) where TFunction : struct, ITabulated
    {
        int octave = x > 0 ? Math.ILogB(x) - LeastExponent : -1;
        if ((uint)octave >= Octaves || double.IsInfinity(x))
        {
            return double.NaN;
        }

        if (!Volatile.Read(ref isFitted[octave]))
        {
            Fit(octave, function);
            Volatile.Write(ref isFitted[octave], true);
        }

        Pieces pieces = Pieces;
        int piece = pieces.CountThrough(x) - 1, row = (piece - 1) % PiecesInOctave;
        while (firstParts[(octave * RowsInOctave) + row] is > 0 and var firstPart)
        {
            pieces = pieces with { PieceBits = pieces.PieceBits + SplitBits };
            piece = pieces.CountThrough(x) - 1;
            row = firstPart + ((piece - 1) % Split);
        }

        return Pieces.Evaluate<Scalar, double>((byte*)Row(octave, row), [0], 0, x - pieces.Start(piece)).Value;
    }

    private double* Row(int octave, int row) => (double*)Unsafe.AsPointer(ref row < PiecesInOctave
        ? ref rows[(1 + (octave * PiecesInOctave) + row) * Terms]
        : ref spareRows[((octave * SpareRows) + row - PiecesInOctave) * Terms]);

    /// <summary>Fits the octave's pieces from the top down, and then the parts of those that failed.</summary>
    [MethodImpl(Jit.Loop)]
    private void Fit<TFunction>(int octave, TFunction function) where TFunction : struct, ITabulated
    {
        Span<(int Bits, int Piece)> places = stackalloc (int, int)[RowsInOctave];
        Span<double> terms = stackalloc double[Terms];
        for (int row = 0; row < PiecesInOctave; row++)
        {
            places[row] = (PieceBits, 1 + (octave * PiecesInOctave) + row);
        }

        for (int first = 0, end = PiecesInOctave, used = end; first < end; (first, end) = (end, used))
        {
            for (int row = end - 1; row >= first; row--)
            {
                (int bits, int piece) = places[row];
                bool needsParts = !FitRow(new(Pieces with { PieceBits = bits }, piece), ref function, terms);
                bool getsParts = needsParts && bits < MostPieceBits && used < RowsInOctave;
                terms.CopyTo(new(Row(octave, row), Terms));
                firstParts[(octave * RowsInOctave) + row] = (byte)(getsParts ? used : 0);
                for (int part = 0; getsParts && part < Split; part++)
                {
                    places[used++] = (bits + SplitBits, 1 + ((piece - 1) * Split) + part);
                }
            }
        }
    }

    /// <summary>Gives the row's terms, or NaNs. Returns false if smaller pieces might do better.</summary>
    [MethodImpl(Jit.Loop)]
    private static bool FitRow<TFunction>(PieceFit fit, ref TFunction function, Span<double> terms)
        where TFunction : struct, ITabulated
    {
        TableForm form = function.Form;
        Span<double> atNodes = stackalloc double[Eight.Count], atChecks = stackalloc double[Eight.Count];
        (fit.Nodes / FactorOf(form)).Store(atNodes, 0);
        (fit.Checks / FactorOf(form)).Store(atChecks, 0);
        bool hasValue = false;
        for (int node = Eight.Count - 1, check = node; check >= 0;)
        {
            bool isNode = node >= 0 && Chebyshev.PieceNodes[node] > Chebyshev.PieceChecks[check];
            ref double value = ref isNode ? ref atNodes[node--] : ref atChecks[check--];
            value = form.IsLogarithmic ? Math.Max(function.Tabulate(value), LeastLogarithm) : function.Tabulate(value);
            hasValue |= double.IsFinite(value);
        }

        // A logarithm's own rounding grows with its size.
        (double relative, double absolute) = form.IsLogarithmic ? (4e-15, form.Tolerance) : (form.Tolerance, 1e-300);
        fit.Interpolate(atNodes);
        fit.Write(terms);
        if (fit.IsWithin<double>(terms, atChecks, relative, absolute))
        {
            return true;
        }

        terms.Fill(double.NaN);
        return !hasValue;
    }
}
