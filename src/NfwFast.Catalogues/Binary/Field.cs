namespace NfwFast.Catalogues;

/// <summary>Rows of equal size, which are read in order.</summary>
internal interface IRecords
{
    long Count { get; }

    int Size { get; }

    /// <summary>Why they cannot be read, if they cannot.</summary>
    string? Refusal => null;

    void Read(long first, Span<byte> records);
}

/// <summary>A column of a binary file: one number at the same place in each record.</summary>
internal sealed record Field(ColumnName Name, StoredType Type, int Offset, IRecords Records)
{
    /// <summary>One number is a column, and three are those of x, y and z. Any other count is none.</summary>
    public IEnumerable<Field> Parts(long count) => count switch
    {
        1 => [this],
        3 => "xyz".Select((axis, i) => this with { Name = Name.Part(axis), Offset = Offset + (i * Type.Size) }),
        _ => [],
    };
}
