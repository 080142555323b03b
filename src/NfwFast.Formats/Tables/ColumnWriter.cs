using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NfwFast.Formats;

/// <summary>Writes to a file that keeps each column by itself, at a place that is known beforehand.</summary>
/// <param name="stream">A file that can seek.</param>
/// <param name="columns">Of each record.</param>
/// <param name="offsets">Where each column starts in the file.</param>
internal sealed class ColumnWriter(Stream stream, IReadOnlyList<TableColumn> columns, long[] offsets)
    : TableWriter(stream)
{
    private readonly int recordSize = TableColumn.RecordSize(columns);
    private long rowsWritten;

    public override ReadOnlyMemory<byte> Encode(ReadOnlyMemory<byte> records, ref byte[] scratch)
    {
        int rows = records.Length / recordSize, offset = 0;
        Span<byte> encoded = Reserve(ref scratch, records.Length);
        foreach (TableColumn column in columns)
        {
            ReadOnlySpan<byte> from = records.Span[offset..];
            Span<byte> to = encoded.Slice(rows * offset, rows * column.Size);
            switch (column.Size)
            {
                case 1: Gather<byte>(from, to); break;
                case 4: Gather<float>(from, to); break;
                case 8: Gather<double>(from, to); break;
                case 12: Gather<InlineArray3<float>>(from, to); break;
                default: Gather<InlineArray3<double>>(from, to); break;
            }

            offset += column.Size;
        }

        return scratch.AsMemory(0, records.Length);
    }

    public override void Write(ReadOnlyMemory<byte> encoded)
    {
        int rows = encoded.Length / recordSize;
        foreach ((TableColumn column, long offset) in columns.Zip(offsets))
        {
            Stream.Position = offset + (rowsWritten * column.Size);
            Stream.Write(encoded.Span[..(rows * column.Size)]);
            encoded = encoded[(rows * column.Size)..];
        }

        rowsWritten += rows;
    }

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
