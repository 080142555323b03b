using System.Runtime.InteropServices;
using Eight = NfwFast.Pair<NfwFast.Lanes256<double>>;

namespace NfwFast;

/// <summary>
/// A function as polynomials on <see cref="Pieces"/> of its argument. Each octave is fitted when it is first needed. A
/// piece that fails its check is subdivided, and where that fails too the function itself answers. A table holds
/// doubles or floats, and every call on it must name the same type.
/// </summary>
/// <remarks>
/// Threads need no lock. A row is NaN until all of it is written, and threads that race write the same bytes.
/// </remarks>
internal unsafe struct FunctionTable
{
    public const int Octaves = 48, LeastExponent = -23;

    /// <summary>A row of floats is only a cubic, so floats have twice the pieces.</summary>
    private const int DoublePieceBits = 4, SinglePieceBits = 5, DoubleTerms = 8;

    /// <summary>A piece is cut into 8, up to 4 times over, while its octave has spare rows.</summary>
    private const int SplitBits = 3, Split = 1 << SplitBits, MostPieceBits = DoublePieceBits + (4 * SplitBits);
    private const int SpareRows = 7 * Split, MostRowsInOctave = (1 << SinglePieceBits) + SpareRows;
    private const int RowsLength = (1 + (Octaves << DoublePieceBits)) * DoubleTerms;

    /// <summary>The exponential of this is 0.</summary>
    private const double LeastLogarithm = -800;

    // The rows come first, so that they start on a cache line. The first is for any argument outside the table.
    private fixed double rows[RowsLength], spareRows[Octaves * SpareRows * DoubleTerms];

    /// <summary>For each row of each octave, the number there of the first of its parts; 0 if it has none.</summary>
    private fixed byte firstParts[Octaves * MostRowsInOctave];
    private fixed bool isFitted[Octaves];

    [MethodImpl(Jit.Inline)]
    public static Pieces PiecesOf<TReal>() =>
        new(LeastExponent, typeof(TReal) == typeof(float) ? SinglePieceBits : DoublePieceBits);

    [MethodImpl(Jit.Inline)]
    public byte* Origin<TReal>() where TReal : unmanaged =>
        PiecesOf<TReal>().Origin((TReal*)Unsafe.AsPointer(ref rows[0]));

    public static AlignedBox<FunctionTable> Create()
    {
        var box = new AlignedBox<FunctionTable>();
        box.Value.Clear();
        return box;
    }

    /// <summary>An empty table in native memory, which the caller frees.</summary>
    public static FunctionTable* Allocate()
    {
        var table = (FunctionTable*)NativeMemory.AlignedAlloc((nuint)sizeof(FunctionTable), alignment: 64);
        table->Clear();
        return table;
    }

    /// <summary>The native table in a slot. Of threads that race to fill the slot, one keeps its table.</summary>
    public static FunctionTable* InSlot(ref nint slot)
    {
        if (Volatile.Read(ref slot) == 0)
        {
            FunctionTable* made = Allocate();
            if (Interlocked.CompareExchange(ref slot, (nint)made, 0) != 0)
            {
                NativeMemory.AlignedFree(made);
            }
        }

        return (FunctionTable*)slot;
    }

    /// <summary>The power of two, with its sign, that takes an argument to the table's own.</summary>
    public static double FactorOf(TableForm form) => Math.CopySign(Math.ScaleB(1, -Math.ILogB(form.Scale)), form.Scale);

    public void Clear()
    {
        // A word of ones is NaN as a double and as two floats.
        new Span<ulong>(Unsafe.AsPointer(ref rows[0]), RowsLength).Fill(ulong.MaxValue);
        new Span<bool>(Unsafe.AsPointer(ref isFitted[0]), Octaves).Clear();
    }

    /// <summary>What the table holds at its own argument, after fitting that octave if need be; or NaN.</summary>
    [MethodImpl(Jit.Loop)]
    public double Find<TFunction, TReal>(double x, in TFunction function)
        where TFunction : struct, ITabulated
        where TReal : unmanaged
    {
        int octave = x > 0 ? Math.ILogB(x) - LeastExponent : -1;
        if ((uint)octave >= Octaves || double.IsInfinity(x))
        {
            return double.NaN;
        }

        if (!Volatile.Read(ref isFitted[octave]))
        {
            Fit<TFunction, TReal>(octave, function);
            Volatile.Write(ref isFitted[octave], true);
        }

        Pieces pieces = PiecesOf<TReal>();
        int piece = pieces.CountThrough(x) - 1, row = (piece - 1) % PiecesInOctave<TReal>();
        while (firstParts[(octave * MostRowsInOctave) + row] is > 0 and var firstPart)
        {
            pieces = pieces with { PieceBits = pieces.PieceBits + SplitBits };
            piece = pieces.CountThrough(x) - 1;
            row = firstPart + ((piece - 1) % Split);
        }

        byte* terms = (byte*)Row<TReal>(octave, row);
        double distance = x - pieces.Start(piece);
        if (typeof(TReal) == typeof(double))
        {
            return Pieces.Evaluate<Scalar, double>(terms, [0], 0, distance).Value;
        }

        Span<float> lanes = [0, 0, 0, 0];
        Pieces.Evaluate<Lanes128<float>, float>(terms, lanes, 0, distance).Store(lanes, 0);
        return lanes[0];
    }

    private static int PiecesInOctave<TReal>() => 1 << PiecesOf<TReal>().PieceBits;

    private TReal* Row<TReal>(int octave, int row) where TReal : unmanaged
    {
        (int pieces, int terms) = (PiecesInOctave<TReal>(), Pieces.Terms<TReal>());
        return row < pieces
            ? (TReal*)Unsafe.AsPointer(ref rows[0]) + ((1 + (octave * pieces) + row) * terms)
            : (TReal*)Unsafe.AsPointer(ref spareRows[0]) + (((octave * SpareRows) + row - pieces) * terms);
    }

    /// <summary>Fits the octave's pieces from the top down, and then the parts of those that failed.</summary>
    [MethodImpl(Jit.Loop)]
    private void Fit<TFunction, TReal>(int octave, TFunction function)
        where TFunction : struct, ITabulated
        where TReal : unmanaged
    {
        Span<(int Bits, int Piece)> places = stackalloc (int, int)[MostRowsInOctave];
        Span<TReal> terms = stackalloc TReal[Pieces.Terms<TReal>()];
        int pieces = PiecesInOctave<TReal>();
        for (int row = 0; row < pieces; row++)
        {
            places[row] = (PiecesOf<TReal>().PieceBits, 1 + (octave * pieces) + row);
        }

        for (int first = 0, end = pieces, used = end; first < end; (first, end) = (end, used))
        {
            for (int row = end - 1; row >= first; row--)
            {
                (int bits, int piece) = places[row];
                bool needsParts = !FitRow(new(new(LeastExponent, bits), piece), ref function, terms);
                bool getsParts = needsParts && bits < MostPieceBits && used < pieces + SpareRows;
                terms.CopyTo(new(Row<TReal>(octave, row), terms.Length));
                firstParts[(octave * MostRowsInOctave) + row] = (byte)(getsParts ? used : 0);
                for (int part = 0; getsParts && part < Split; part++)
                {
                    places[used++] = (bits + SplitBits, 1 + ((piece - 1) * Split) + part);
                }
            }
        }
    }

    /// <summary>Gives the row's terms, or NaNs. Returns false if smaller pieces might do better.</summary>
    [MethodImpl(Jit.Loop)]
    private static bool FitRow<TFunction, TReal>(PieceFit fit, ref TFunction function, Span<TReal> terms)
        where TFunction : struct, ITabulated
        where TReal : unmanaged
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
        if (fit.IsWithin<TReal>(terms, atChecks, relative, absolute))
        {
            return true;
        }

        terms.Fill(Precision.To<TReal>(double.NaN));
        return !hasValue;
    }
}
