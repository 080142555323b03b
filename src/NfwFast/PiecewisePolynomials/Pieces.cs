namespace NfwFast;

/// <summary>
/// Cuts each octave of a positive number into equal pieces. The number's exponent and the top bits of its mantissa then
/// pick a row of a table, with no logarithm and no search. A row is a polynomial in the distance from the piece's
/// start.
/// </summary>
/// <param name="LeastExponent">
/// The table starts at 2 to this power. One row before it takes all smaller numbers.
/// </param>
/// <param name="PieceBits">An octave has 2 to this power of pieces.</param>
/// <param name="RowBits">A piece has 2 to this power of rows, side by side.</param>
internal readonly record struct Pieces(int LeastExponent, int PieceBits, int RowBits = 0)
{
    /// <summary>The start of the piece that takes all numbers below the table.</summary>
    public double Floor { [MethodImpl(Jit.Inline)] get => Start(0); }

    /// <summary>Four floats or eight doubles.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Terms<TReal>() => typeof(TReal) == typeof(float) ? 4 : 8;

    /// <summary>The polynomials at some offsets from a table's <see cref="Origin"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe T Evaluate<T, TReal>(byte* origin, ReadOnlySpan<TReal> offsets, int index, T t)
        where T : struct, ILanes<T>
    {
        if (T.IsSingle)
        {
            return Cubic(T.LoadQuads(origin, offsets, index), t);
        }

        T square = t * t;
        return Cubic(Transposition.LoadFolded(origin, offsets, index, square * square), t);
    }

    /// <summary>The pieces up to the one that holds a number, with the <see cref="Floor"/>'s.</summary>
    public int CountThrough(double x) => (int)(Number(x) - Number(Floor)) + 1;

    [MethodImpl(Jit.Inline)]
    public double Start(int piece)
    {
        long number = ((long)(LeastExponent + Binary64.Bias) << PieceBits) + piece - 1;
        return BitConverter.Int64BitsToDouble(number << (Binary64.MantissaBits - PieceBits));
    }

    /// <summary>Where the rows would start if they began at 0, so that an offset needs no subtraction.</summary>
    [MethodImpl(Jit.Inline)]
    public unsafe byte* Origin<TReal>(TReal* rows) where TReal : unmanaged
    {
        int bias = typeof(TReal) == typeof(float) ? Binary32.Bias : Binary64.Bias;
        long firstPiece = ((long)(LeastExponent + bias) << PieceBits) - 1;
        return (byte*)(rows - ((firstPiece << RowBits) * Terms<TReal>()));
    }

    [MethodImpl(Jit.Inline)]
    private static T Cubic<T>(Quad<T> terms, T t) where T : struct, ILanes<T> =>
        T.Fma(T.Fma(T.Fma(terms.D, t, terms.C), t, terms.B), t, terms.A);

    private long Number(double x) => BitConverter.DoubleToInt64Bits(x) >> (Binary64.MantissaBits - PieceBits);
}

/// <summary>
/// Finds the <see cref="Pieces"/> of a vector of numbers. A loop makes one first, to keep it in registers.
/// </summary>
internal readonly struct Locator<T> where T : struct, ILanes<T>
{
    private readonly T floor, mask;
    private readonly int shift;

    [MethodImpl(Jit.Inline)]
    public Locator(Pieces pieces)
    {
        int inPiece = (T.IsSingle ? Binary32.MantissaBits : Binary64.MantissaBits) - pieces.PieceBits;
        ulong kept = ulong.MaxValue << inPiece;
        floor = pieces.Floor;
        mask = T.FromBits(T.IsSingle ? (kept << 32) | (uint)kept : kept);
        shift = inPiece - pieces.RowBits - RowBytesBits;
    }

    /// <summary>The offset from a row to the next.</summary>
    public static T NextRow { [MethodImpl(Jit.Inline)] get => T.FromBits(EachLane << RowBytesBits); }

    private static ulong EachLane { [MethodImpl(Jit.Inline)] get => T.IsSingle ? 0x1_0000_0001UL : 1; }

    /// <summary>A row has 16 or 64 bytes.</summary>
    private static int RowBytesBits { [MethodImpl(Jit.Inline)] get => T.IsSingle ? 4 : 6; }

    /// <summary>The start of the piece of x, which must be neither NaN nor past the table's end.</summary>
    [MethodImpl(Jit.Inline)]
    public T Start(T x) => T.Max(x, floor) & mask;

    [MethodImpl(Jit.Inline)]
    public T Offset(T start) => start >>> shift;
}
