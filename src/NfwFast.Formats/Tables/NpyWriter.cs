using System.Buffers.Binary;
using System.Text;

namespace NfwFast.Formats;

/// <summary>
/// NumPy's format, version 1.0: a plain array for one column, and an array with named fields for several.
/// </summary>
internal sealed class NpyWriter : TableWriter
{
    private const int Preamble = 10, Alignment = 64;

    public NpyWriter(Stream stream, TableContents table) : base(stream)
    {
        (IReadOnlyList<TableColumn> columns, long rows, _) = table;
        string type = columns.Count == 1
            ? $"'{TypeCode(columns[0])}'"
            : $"[{string.Join(", ", columns.Select(column => $"('{column.Name}', '{TypeCode(column)}')"))}]";
        string description = $"{{'descr': {type}, 'fortran_order': False, 'shape': ({rows},), }}";
        int padded = ((Preamble + description.Length + Alignment) & -Alignment) - Preamble;
        byte[] text = Encoding.ASCII.GetBytes(description.PadRight(padded - 1) + '\n');
        byte[] header = [0x93, .. "NUMPY"u8, 1, 0, 0, 0, .. text];
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(Preamble - 2), (ushort)padded);
        stream.Write(header);
    }

    private static string TypeCode(TableColumn column) => column.Type switch
    {
        ColumnType.Float64 => "<f8",
        ColumnType.Float32 => "<f4",
        ColumnType.Int64 => "<i8",
        ColumnType.UInt64 => "<u8",
        ColumnType.Int32 => "<i4",
        _ => "|b1",
    };
}
