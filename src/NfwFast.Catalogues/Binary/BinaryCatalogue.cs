using System.Buffers;
using System.Globalization;

namespace NfwFast.Catalogues;

/// <summary>A catalogue of binary records. Only those that hold a wanted column are read.</summary>
/// <param name="header">What the file says of itself.</param>
/// <param name="fields">One for each of the header's names.</param>
/// <param name="file">What is closed at the end.</param>
/// <param name="fileSize">In bytes, if the format can declare rows that it does not store.</param>
internal sealed class BinaryCatalogue(CatalogueHeader header, Field[] fields, IDisposable file, long? fileSize = null)
    : ICatalogueFile
{
    private const int MostRows = 1 << 12, MostBytes = 1 << 21;

    /// <summary>HDF5 fills rows that were never stored. So many equal rows are taken as a sign of that.</summary>
    private const int MostEqualRows = 1 << 20;

    private int[]? wanted;
    private long next, equalRows;

    public CatalogueHeader Header => header;

    public Rows? NextBlock(CatalogueLayout layout)
    {
        wanted ??= Choose(layout);
        long rows = fields[wanted[0]].Records.Count;
        int widest = wanted.Max(column => fields[column].Records.Size);
        int count = (int)Math.Min(Math.Clamp(MostBytes / widest, 1, MostRows), rows - next);
        if (count == 0)
        {
            return null;
        }

        var data = new byte[]?[fields.Length];
        bool areEqual = (double)rows * widest > fileSize;
        foreach (var group in wanted.GroupBy(column => fields[column].Records))
        {
            int size = group.Key.Size, length = count * size;
            byte[] bytes = ArrayPool<byte>.Shared.Rent(length);
            group.Key.Read(next, bytes.AsSpan(0, length));
            group.ToList().ForEach(column => data[column] = bytes);
            areEqual = areEqual && bytes.AsSpan(size..length).SequenceEqual(bytes.AsSpan(..(length - size)));
        }

        (next, equalRows) = (next + count, areEqual ? equalRows + count : 0);
        if (equalRows >= MostEqualRows)
        {
            string fault = $"it declares {rows:N0} rows in {fileSize:N0} bytes";
            string limit = $"{MostEqualRows:N0} successive rows are equal, which is the limit";
            throw new InvalidDataException($"{fault}, and {limit}. Was it written to its end?");
        }

        return new Block(fields, data, next - count, count);
    }

    public void Dispose() => file.Dispose();

    private int[] Choose(CatalogueLayout layout)
    {
        ColumnMap columns = layout.Columns;
        long rows = fields[columns[Role.X]].Records.Count;
        string Quote(int column) => TextSource.Quote(columns.Names[column].Text);
        string? FaultOf(int column) => fields[column] switch
        {
            { Records.Refusal: { } refusal } => $"{refusal}. Save it as a plain dataset, with gzip or no filter.",
            { Type.IsNumber: false } => $"{Quote(column)} does not hold integers or reals of up to 64 bits.",
            { Records.Count: var own } when own != rows =>
                $"{Quote(column)} has {own} rows, but {columns.Quote(Role.X)} has {rows}.",
            _ => null,
        };
        int[] spare = layout.SpareConcentration is { } other ? [other.Index] : [];
        int[] needed = [.. layout.Used.Select(role => columns[role]), .. layout.Masks.Select(mask => mask.Column)];
        return needed.Select(FaultOf).FirstOrDefault(fault => fault is not null) is { } first
            ? throw new InvalidDataException(first)
            : [.. needed.Union(layout.Unused.Indices.Concat(spare).Where(column => FaultOf(column) is null))];
    }

    /// <summary>Its lines are the rows' numbers, from 0.</summary>
    private sealed class Block(Field[] fields, byte[]?[] data, long first, int count) : Rows
    {
        private readonly (byte[]? Bytes, int Stride, int Offset, StoredType Type)[] columns =
            [.. fields.Zip(data, (field, bytes) => (bytes, field.Records.Size, field.Offset, field.Type))];

        private int row = -1;

        public override bool Read()
        {
            Line = first + ++row;
            return row < count;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool TryNumber(int column, out double value)
        {
            value = columns[column].Bytes is null ? double.NaN : columns[column].Type.Real(BytesOf(column));
            return !double.IsNaN(value);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool TryWhole(int column, out Int128 value) =>
            columns[column].Type.TryWhole(BytesOf(column), out value);

        public override string TextOf(int column) => Peek(column).ToString(CultureInfo.InvariantCulture);

        public override void Dispose()
        {
            foreach (byte[] bytes in data.OfType<byte[]>().Distinct())
            {
                ArrayPool<byte>.Shared.Return(bytes);
            }

            base.Dispose();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ReadOnlySpan<byte> BytesOf(int column)
        {
            ref readonly var source = ref columns[column];
            return new ReadOnlySpan<byte>(source.Bytes)[((row * source.Stride) + source.Offset)..];
        }
    }
}
