using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NfwFast.Formats;

/// <summary>Some neighbouring bytes of each record.</summary>
internal readonly record struct RecordPart(int Offset, int Size);

/// <summary>
/// Writes to a file that keeps each part of the records in a column of its own, whose place is known beforehand.
/// </summary>
/// <param name="stream">A file that can seek.</param>
/// <param name="recordSize">In bytes.</param>
/// <param name="parts">What each column takes.</param>
internal abstract class ColumnWriter(Stream stream, int recordSize, RecordPart[] parts) : TableWriter(stream)
{
    private readonly int rowSize = parts.Sum(part => part.Size);
    private readonly Queue<(long Rows, long[] Offsets)> sections = [];
    private long rowsInSection;

    public override ReadOnlyMemory<byte> Encode(ReadOnlyMemory<byte> records, ref byte[] scratch)
    {
        int rows = records.Length / recordSize;
        Span<byte> columns = Reserve(ref scratch, rows * rowSize);
        foreach (RecordPart part in parts)
        {
            ReadOnlySpan<byte> from = records.Span[part.Offset..];
            Span<byte> to = columns[..(rows * part.Size)];
            switch (part.Size)
            {
                case 1: Gather<byte>(from, to); break;
                case 4: Gather<float>(from, to); break;
                case 8: Gather<double>(from, to); break;
                case 12: Gather<InlineArray3<float>>(from, to); break;
                default: Gather<InlineArray3<double>>(from, to); break;
            }

            columns = columns[to.Length..];
        }

        return scratch.AsMemory(0, rows * rowSize);
    }

    /// <summary>Appends records that all belong to one section.</summary>
    public override void Write(ReadOnlyMemory<byte> encoded)
    {
        int rows = encoded.Length / rowSize;
        (long sectionRows, long[] offsets) = sections.Peek();
        for (int i = 0; i < parts.Length; i++)
        {
            int length = rows * parts[i].Size;
            Stream.Position = offsets[i] + (rowsInSection * parts[i].Size);
            Stream.Write(encoded.Span[..length]);
            encoded = encoded[length..];
        }

        rowsInSection += rows;
        if (rowsInSection == sectionRows)
        {
            sections.Dequeue();
            rowsInSection = 0;
        }
    }

    /// <summary>Says where in the file each column of the next rows starts.</summary>
    protected void AddSection(long rows, long[] offsets) => sections.Enqueue((rows, offsets));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather<TField>(ReadOnlySpan<byte> records, Span<byte> column) where TField : unmanaged
    {
        Span<TField> fields = MemoryMarshal.Cast<byte, TField>(column);
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = MemoryMarshal.Read<TField>(records[(i * recordSize)..]);
        }
    }
}
