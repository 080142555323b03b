using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NfwFast.Formats;

/// <summary>Records of a 64-bit ID, a position, perhaps a velocity, and perhaps more fields.</summary>
internal readonly ref struct RecordFields(Span<byte> records, int count, ColumnType precision)
{
    private readonly Span<byte> records = records;
    private readonly int recordSize = records.Length / count;
    private readonly int realSize = precision == ColumnType.Float32 ? sizeof(float) : sizeof(double);

    public int Count { get; } = count;

    public VectorSpan Positions => VectorsAt(sizeof(long));

    public VectorSpan Velocities => VectorsAt(sizeof(long) + (3 * realSize));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetId(int record, long id) => MemoryMarshal.Write(records[(record * recordSize)..], id);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetLast<TField>(int record, TField value) where TField : unmanaged =>
        MemoryMarshal.Write(records[(((record + 1) * recordSize) - Unsafe.SizeOf<TField>())..], value);

    /// <summary>Gives every record the same value at an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetEvery<TField>(int offset, TField value) where TField : unmanaged
    {
        for (int at = offset; at < records.Length; at += recordSize)
        {
            MemoryMarshal.Write(records[at..], value);
        }
    }

    /// <summary>Gives every record the same real number, in the field that is this many after x.</summary>
    public void SetEveryReal(int field, double value)
    {
        int offset = sizeof(long) + (field * realSize);
        if (realSize == sizeof(float))
        {
            SetEvery(offset, (float)value);
        }
        else
        {
            SetEvery(offset, value);
        }
    }

    /// <summary>The same for one record.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetReal(int record, int field, double value)
    {
        Span<byte> place = records[((record * recordSize) + sizeof(long) + (field * realSize))..];
        if (realSize == sizeof(float))
        {
            MemoryMarshal.Write(place, (float)value);
        }
        else
        {
            MemoryMarshal.Write(place, value);
        }
    }

    /// <summary>One coordinate of a position, in records of single precision.</summary>
    public ref float SingleCoordinate(int record, int axis) =>
        ref MemoryMarshal.AsRef<float>(records[((record * recordSize) + sizeof(long) + (axis * sizeof(float)))..]);

    private VectorSpan VectorsAt(int offset) => realSize == sizeof(float)
        ? VectorSpan.InBytes<float>(records, recordSize, offset)
        : VectorSpan.InBytes<double>(records, recordSize, offset);
}
