namespace NfwFast.Formats;

/// <summary>The type of a column's values.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "These are the usual words.")]
public enum ColumnType
{
    /// <summary>A double.</summary>
    Float64,

    /// <summary>A float.</summary>
    Float32,

    /// <summary>A long.</summary>
    Int64,

    /// <summary>A ulong.</summary>
    UInt64,

    /// <summary>An int.</summary>
    Int32,

    /// <summary>One byte, 0 or 1.</summary>
    Flag,
}

/// <summary>One field of a record. Records are packed end to end, little-endian and without padding.</summary>
/// <param name="Name">In the file.</param>
/// <param name="Type">Of its values.</param>
public record TableColumn(string Name, ColumnType Type)
{
    /// <summary>Its bytes in each record.</summary>
    public int Size =>
        Width * (Type switch { ColumnType.Float32 or ColumnType.Int32 => 4, ColumnType.Flag => 1, _ => 8 });

    /// <summary>Its values in each record: 3 for a vector.</summary>
    internal int Width { get; init; } = 1;

    /// <summary>The type of real numbers in a precision.</summary>
    /// <param name="precision">The file's.</param>
    public static ColumnType TypeOf(FilePrecision precision) =>
        precision == FilePrecision.Single ? ColumnType.Float32 : ColumnType.Float64;

    /// <summary>Three columns named x, y and z after a prefix.</summary>
    /// <param name="prefix">Such as "v".</param>
    /// <param name="type">Of all three.</param>
    public static TableColumn[] Triple(string prefix, ColumnType type) =>
        [new(prefix + "x", type), new(prefix + "y", type), new(prefix + "z", type)];

    internal static int RecordSize(IEnumerable<TableColumn> columns) => columns.Sum(column => column.Size);
}
