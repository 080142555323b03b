using System.Numerics;
using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>Picks a field of a record, as in <c>(ref particle) => ref particle.X</c>.</summary>
/// <typeparam name="TRecord">The caller's struct.</typeparam>
/// <typeparam name="TField">The type of the field.</typeparam>
/// <param name="record">Any record.</param>
public delegate ref TField FieldSelector<TRecord, TField>(ref TRecord record);

/// <summary>
/// The caller's own memory for positions or velocities: packed triples, three columns, or fields of records, in floats
/// or doubles. Each vector v is stored as <see cref="Origin"/> + <see cref="Scale"/>·v, which is computed in double
/// precision and then rounded to the type. No other byte is touched. The default holds no vectors.
/// </summary>
public readonly unsafe ref struct VectorSpan
{
    private readonly ref byte x, y, z;
    private readonly int stride;
    private readonly bool isSingle;

    private VectorSpan(ref byte x, ref byte y, ref byte z, int stride, bool isSingle, int count)
    {
        this.x = ref x;
        this.y = ref y;
        this.z = ref z;
        (this.stride, this.isSingle, Count) = (stride, isSingle, count);
    }

    /// <summary>The number of vectors.</summary>
    public int Count { get; }

    /// <summary>What is added to each vector after it is scaled. The default is 0.</summary>
    public (double X, double Y, double Z) Origin { get; init; }

    /// <summary>The factor from the library's unit to the caller's. The default is 1.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Some of the vectors, with the same origin and scale. The default stays the default.</summary>
    /// <param name="start">The index of the first.</param>
    /// <param name="count">How many.</param>
    /// <exception cref="ArgumentOutOfRangeException">They are not all there.</exception>
    public VectorSpan Slice(int start, int count)
    {
        if (Count == 0)
        {
            return this;
        }

        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)(uint)start + (uint)count, (uint)Count, nameof(count));
        nint offset = (nint)start * stride;
        ref byte newX = ref Unsafe.Add(ref x, offset), newY = ref Unsafe.Add(ref y, offset);
        return new(ref newX, ref newY, ref Unsafe.Add(ref z, offset), stride, isSingle, count)
        {
            Origin = Origin,
            Scale = Scale,
        };
    }

    /// <summary>The same memory, for vectors that are measured from a centre.</summary>
    internal VectorSpan About((double X, double Y, double Z) centre) => this with
    {
        Origin = (Origin.X + (Scale * centre.X), Origin.Y + (Scale * centre.Y), Origin.Z + (Scale * centre.Z)),
    };

    /// <summary>Stores the origin in every vector.</summary>
    internal void FillWithOrigin()
    {
        for (nint i = 0; i < Count; i++)
        {
            Store(ref Unsafe.Add(ref x, i * stride), Origin.X);
            Store(ref Unsafe.Add(ref y, i * stride), Origin.Y);
            Store(ref Unsafe.Add(ref z, i * stride), Origin.Z);
        }
    }

    internal ref byte X => ref x;

    internal ref byte Y => ref y;

    internal ref byte Z => ref z;

    /// <inheritdoc cref="Packed{TReal}(Span{TReal})"/>
    public static implicit operator VectorSpan(Span<float> triples) => Packed(triples);

    /// <inheritdoc cref="Packed{TReal}(Span{TReal})"/>
    public static implicit operator VectorSpan(float[] triples) => Packed(triples.AsSpan());

    /// <summary>x, y and z of each vector in turn.</summary>
    /// <typeparam name="TReal">float or double.</typeparam>
    /// <param name="triples">Three values for each vector.</param>
    /// <exception cref="ArgumentException">The length is not a multiple of 3.</exception>
    public static VectorSpan Packed<TReal>(Span<TReal> triples) where TReal : unmanaged, IFloatingPointIeee754<TReal> =>
        Packed(triples, nameof(triples));

    /// <summary>A column for each coordinate.</summary>
    /// <typeparam name="TReal">float or double.</typeparam>
    /// <param name="x">The first coordinate of each vector.</param>
    /// <param name="y">The second.</param>
    /// <param name="z">The third.</param>
    /// <exception cref="ArgumentException">The lengths differ.</exception>
    public static VectorSpan Columns<TReal>(Span<TReal> x, Span<TReal> y, Span<TReal> z)
        where TReal : unmanaged, IFloatingPointIeee754<TReal> =>
        x.Length == y.Length && x.Length == z.Length
            ? new(ref FirstByte(x), ref FirstByte(y), ref FirstByte(z), sizeof(TReal), IsSingle<TReal>(), x.Length)
            : throw new ArgumentException($"The columns hold {x.Length}, {y.Length} and {z.Length} values.");

    /// <summary>A <see cref="Vector3"/> in each record.</summary>
    /// <typeparam name="TRecord">The caller's struct.</typeparam>
    /// <param name="records">One for each vector.</param>
    /// <param name="field">Picks the field.</param>
    /// <exception cref="ArgumentException">The selector returns something outside its record.</exception>
    public static VectorSpan Field<TRecord>(Span<TRecord> records, FieldSelector<TRecord, Vector3> field)
        where TRecord : unmanaged =>
        Adjacent<float>(ref FirstByte(records), OffsetOf(field), sizeof(TRecord), records.Length);

    /// <summary>Three fields of each record.</summary>
    /// <typeparam name="TRecord">The caller's struct.</typeparam>
    /// <typeparam name="TReal">float or double.</typeparam>
    /// <param name="records">One for each vector.</param>
    /// <param name="x">Picks the first coordinate.</param>
    /// <param name="y">Picks the second.</param>
    /// <param name="z">Picks the third.</param>
    /// <exception cref="ArgumentException">A selector returns something outside its record.</exception>
    public static VectorSpan Fields<TRecord, TReal>(
        Span<TRecord> records,
        FieldSelector<TRecord, TReal> x,
        FieldSelector<TRecord, TReal> y,
        FieldSelector<TRecord, TReal> z)
        where TRecord : unmanaged
        where TReal : unmanaged, IFloatingPointIeee754<TReal>
    {
        (int toX, int toY, int toZ) = (OffsetOf(x), OffsetOf(y), OffsetOf(z));
        return InRecords<TReal>(ref FirstByte(records), (toX, toY, toZ), sizeof(TRecord), records.Length);
    }

    /// <summary>x, y and z side by side in records whose layout is known only at run time.</summary>
    /// <typeparam name="TReal">float or double.</typeparam>
    /// <param name="records">A whole number of records, one for each vector.</param>
    /// <param name="recordSize">In bytes.</param>
    /// <param name="offset">That of x in a record, in bytes. It need not be aligned.</param>
    /// <exception cref="ArgumentException">The vector does not fit a record, or a record is cut short.</exception>
    public static VectorSpan InBytes<TReal>(Span<byte> records, int recordSize, int offset)
        where TReal : unmanaged, IFloatingPointIeee754<TReal>
    {
        ArgumentOutOfRangeException.ThrowIfNegative(offset);
        ArgumentOutOfRangeException.ThrowIfLessThan<long>(recordSize, offset + (3L * sizeof(TReal)));
        return records.Length % recordSize == 0
            ? Adjacent<TReal>(ref FirstByte(records), offset, recordSize, records.Length / recordSize)
            : throw new ArgumentException($"{records.Length} bytes are not records of {recordSize}.", nameof(records));
    }

    internal static VectorSpan Packed<TReal>(Span<TReal> triples, string name) where TReal : unmanaged =>
        triples.Length % 3 == 0
            ? Adjacent<TReal>(ref FirstByte(triples), 0, 3 * sizeof(TReal), triples.Length / 3)
            : throw new ArgumentException(
                $"The {name} hold x, y and z of each point, so their length cannot be {triples.Length}.", name);

    /// <summary>The layouts of a call's outputs, which the caller has pinned, after every check of both.</summary>
    internal static void Describe(
        in VectorSpan positions, in VectorSpan velocities, out VectorLayout places, out VectorLayout motions)
    {
        if (velocities.Count != 0 && velocities.Count != positions.Count)
        {
            string rule = $"The velocities must be empty or hold {positions.Count} vectors like the positions";
            throw new ArgumentException($"{rule}, not {velocities.Count}.", nameof(velocities));
        }

        places = positions.Layout();
        motions = velocities.Layout();
        Refusal.ThrowIfAny(VectorLayout.Check(places, motions, positions.Count));
    }

    private static ref byte FirstByte<TItem>(Span<TItem> items) =>
        ref Unsafe.As<TItem, byte>(ref MemoryMarshal.GetReference(items));

    private static bool IsSingle<TReal>() => typeof(TReal) == typeof(float) || typeof(TReal) == typeof(double)
        ? typeof(TReal) == typeof(float)
        : throw new NotSupportedException($"Vectors hold floats or doubles, not {typeof(TReal).Name}.");

    private static VectorSpan Adjacent<TReal>(ref byte first, int offset, int stride, int count)
        where TReal : unmanaged =>
        InRecords<TReal>(ref first, (offset, offset + sizeof(TReal), offset + (2 * sizeof(TReal))), stride, count);

    private static VectorSpan InRecords<TReal>(ref byte first, (int X, int Y, int Z) offsets, int stride, int count)
    {
        if (count == 0)
        {
            return default;
        }

        ref byte x = ref Unsafe.Add(ref first, offsets.X), y = ref Unsafe.Add(ref first, offsets.Y);
        return new(ref x, ref y, ref Unsafe.Add(ref first, offsets.Z), stride, IsSingle<TReal>(), count);
    }

    private static int OffsetOf<TRecord, TField>(FieldSelector<TRecord, TField> selector)
        where TRecord : unmanaged
        where TField : unmanaged
    {
        ArgumentNullException.ThrowIfNull(selector);
        TRecord record = default;
        long offset = (byte*)Unsafe.AsPointer(ref selector(ref record)) - (byte*)&record;
        return offset >= 0 && offset <= sizeof(TRecord) - sizeof(TField)
            ? (int)offset
            : throw new ArgumentException("A selector must return a field of the record that it is given.");
    }

    private void Store(ref byte place, double value)
    {
        if (isSingle)
        {
            Unsafe.WriteUnaligned(ref place, (float)value);
        }
        else
        {
            Unsafe.WriteUnaligned(ref place, value);
        }
    }

    private VectorLayout Layout()
    {
        VectorLayout layout = VectorLayout.Defaults;
        if (Count > 0)
        {
            layout.X = (byte*)Unsafe.AsPointer(ref x);
            layout.Y = (byte*)Unsafe.AsPointer(ref y);
            layout.Z = (byte*)Unsafe.AsPointer(ref z);
            (layout.Stride, layout.Type) = (stride, isSingle ? VectorLayout.Float32 : VectorLayout.Float64);
            (layout.Origin[0], layout.Origin[1], layout.Origin[2]) = Origin;
            layout.Scale = Scale;
        }

        return layout;
    }
}
