using System.Runtime.Intrinsics.X86;

namespace NfwFast;

/// <summary>The elements of a call that a tile holds, without its padding.</summary>
internal readonly record struct Rows(long First, int Count);

/// <summary>
/// Doubles or floats at equal steps through memory that stays where it is. With a stride of 0, one number stands for
/// every row. It is C's nfwfast_values.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Column(void* first, long stride, long type)
{
    public const long Float64 = 0, Float32 = 1;

    public readonly byte* First = (byte*)first;
    public readonly long Stride = stride, Type = type;

    public bool IsGiven => First is not null;

    public bool IsSingle => Type == Float32;

    public bool IsConstant => Stride == 0;

    public int ItemSize => IsSingle ? sizeof(float) : sizeof(double);

    public double this[long row]
    {
        [MethodImpl(Jit.Inline)]
        get => IsSingle ? Unsafe.ReadUnaligned<float>(At(row)) : Unsafe.ReadUnaligned<double>(At(row));
    }

    [MethodImpl(Jit.Inline)]
    public static Column Of<TReal>(TReal* values) where TReal : unmanaged =>
        new(values, sizeof(TReal), typeof(TReal) == typeof(float) ? Float32 : Float64);

    /// <summary>A tile on the stack, whose first value is that of a row.</summary>
    [MethodImpl(Jit.Inline)]
    public static Column Of<TReal>(ReadOnlySpan<TReal> tile, long firstRow) where TReal : unmanaged =>
        Of((TReal*)Unsafe.AsPointer(in tile[0]) - firstRow);

    [MethodImpl(Jit.Inline)]
    public static Column Constant(double* value) => new(value, 0, Float64);

    public bool IsAlways(double value) => IsConstant && this[0] == value;

    public bool IsSameAs(Column other) => IsConstant && other.IsConstant
        ? this[0] == other[0]
        : First == other.First && Stride == other.Stride && Type == other.Type;

    /// <summary>Whether it holds this type, with no gaps.</summary>
    [MethodImpl(Jit.Inline)]
    public bool IsPacked<TReal>() where TReal : unmanaged => Stride == sizeof(TReal) && ItemSize == sizeof(TReal);

    /// <summary>Some rows of a column that <see cref="IsPacked"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<TReal> Slice<TReal>(Rows rows) where TReal : unmanaged => new(At(rows.First), rows.Count);

    /// <summary>Whole pairs of vectors: the column's own memory, or else a padded copy in the spare tile.</summary>
    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<TReal> Read<T, TReal>(Rows rows, Span<TReal> spare)
        where T : struct, ILanes<T>
        where TReal : unmanaged =>
        IsPacked<TReal>() && Tile.RoundUp<T>(rows.Count) == rows.Count
            ? Slice<TReal>(rows)
            : Copy<T, TReal>(rows, spare);

    /// <summary>Copies the values of some rows, in their order, to the start of a tile.</summary>
    /// <param name="rows">Rising rows of the column, at least one.</param>
    /// <param name="tile">Receives the values.</param>
    /// <param name="width">The values that each row has.</param>
    /// <param name="place">Which of those to take.</param>
    [MethodImpl(Jit.Loop)]
    public void Gather(ReadOnlySpan<long> rows, Span<double> tile, int width = 1, int place = 0)
    {
        byte* start = At(place);
        long step = width * Stride;
        tile = tile[..rows.Length];
        if (IsConstant)
        {
            tile.Fill(this[0]);
        }
        else if (width == 1 && IsPacked<double>() && rows[^1] - rows[0] == rows.Length - 1)
        {
            Slice<double>(new(rows[0], rows.Length)).CopyTo(tile);
        }
        else if (IsSingle)
        {
            for (int i = 0; i < tile.Length; i++)
            {
                tile[i] = *(float*)(start + (rows[i] * step));
            }
        }
        else
        {
            for (int i = 0; i < tile.Length; i++)
            {
                tile[i] = *(double*)(start + (rows[i] * step));
            }
        }
    }

    /// <summary>Starts to fetch a value. One that is out of range is harmless.</summary>
    [MethodImpl(Jit.Inline)]
    public void Prefetch(long row)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(At(row));
        }
    }

    /// <summary>Writes the first values of a tile to some rows of a column that has no gaps.</summary>
    [MethodImpl(Jit.Inline)]
    public void Write<T, TReal>(Rows rows, ReadOnlySpan<TReal> tile) where T : struct, ILanes<T>
    {
        if (IsSingle)
        {
            Precision.Copy<T, TReal, float>(tile[..rows.Count], Slice<float>(rows));
        }
        else
        {
            Precision.Copy<T, TReal, double>(tile[..rows.Count], Slice<double>(rows));
        }
    }

    [MethodImpl(Jit.Inline)]
    private byte* At(long row) => First + (row * Stride);

    [MethodImpl(Jit.Loop)]
    private Span<TReal> Copy<T, TReal>(Rows rows, Span<TReal> tile) where T : struct, ILanes<T>
    {
        if (IsConstant)
        {
            T value = this[0];
            for (int i = 0; i < rows.Count; i += T.Count)
            {
                value.Store(tile, i);
            }
        }
        else if (IsPacked<float>())
        {
            Precision.Copy<T, float, TReal>(Slice<float>(rows), tile);
        }
        else if (IsPacked<double>())
        {
            Precision.Copy<T, double, TReal>(Slice<double>(rows), tile);
        }
        else
        {
            for (int i = 0; i < rows.Count; i++)
            {
                tile[i] = Precision.To<TReal>(this[rows.First + i]);
            }
        }

        return Tile.PadInPlace<T, TReal>(tile, rows.Count);
    }
}
