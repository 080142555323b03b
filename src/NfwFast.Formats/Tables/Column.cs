namespace NfwFast.Formats;

internal enum ColumnType
{
    Float64,
    Float32,
    Int64,
    UInt64,
    Int32,

    /// <summary>One byte, 0 or 1.</summary>
    Flag,
}

/// <summary>One field of a record. Writers take records packed end to end, little-endian and without padding.</summary>
internal sealed record Column(string Name, ColumnType Type)
{
    public int Size => Type switch { ColumnType.Float32 or ColumnType.Int32 => 4, ColumnType.Flag => 1, _ => 8 };

    public static ColumnType TypeOf(FilePrecision precision) =>
        precision == FilePrecision.Single ? ColumnType.Float32 : ColumnType.Float64;

    /// <summary>x, y and z, after a prefix.</summary>
    public static Column[] Triple(string prefix, ColumnType type) =>
        [new(prefix + "x", type), new(prefix + "y", type), new(prefix + "z", type)];

    public static int RecordSize(Column[] columns)
    {
        int size = 0;
        foreach (Column column in columns)
        {
            size += column.Size;
        }

        return size;
    }
}
