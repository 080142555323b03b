using System.Buffers.Text;
using System.Text;

namespace NfwFast.Formats;

/// <summary>One header row, then each number in the fewest digits that read back to the same bits.</summary>
internal sealed class CsvWriter : TableWriter
{
    /// <summary>−1.7976931348623157E+308 and a comma.</summary>
    private const int LongestField = 25;

    private readonly TableColumn[] columns;
    private readonly int recordSize;

    public CsvWriter(Stream stream, IReadOnlyList<TableColumn> columns) : base(stream)
    {
        (this.columns, recordSize) = ([.. columns], TableColumn.RecordSize(columns));
        stream.Write(Encoding.ASCII.GetBytes(string.Join(',', columns.Select(column => column.Name)) + '\n'));
    }

    public override ReadOnlyMemory<byte> Encode(ReadOnlyMemory<byte> records, ref byte[] scratch)
    {
        int rows = records.Length / recordSize;
        Span<byte> text = Reserve(ref scratch, rows * columns.Length * LongestField);
        int length = 0;
        for (ReadOnlySpan<byte> rest = records.Span; !rest.IsEmpty;)
        {
            foreach (TableColumn column in columns)
            {
                length += Format(column.Type, rest, text[length..]);
                text[length++] = (byte)',';
                rest = rest[column.Size..];
            }

            text[length - 1] = (byte)'\n';
        }

        return scratch.AsMemory(0, length);
    }

    private static int Format(ColumnType type, ReadOnlySpan<byte> field, Span<byte> text)
    {
        int length;
        _ = type switch
        {
            ColumnType.Float64 => Utf8Formatter.TryFormat(BitConverter.ToDouble(field), text, out length),
            ColumnType.Float32 => Utf8Formatter.TryFormat(BitConverter.ToSingle(field), text, out length),
            ColumnType.Int64 => Utf8Formatter.TryFormat(BitConverter.ToInt64(field), text, out length),
            ColumnType.UInt64 => Utf8Formatter.TryFormat(BitConverter.ToUInt64(field), text, out length),
            ColumnType.Int32 => Utf8Formatter.TryFormat(BitConverter.ToInt32(field), text, out length),
            _ => Utf8Formatter.TryFormat(field[0], text, out length),
        };
        return length;
    }
}
