using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace NfwFast.Formats;

/// <summary>A catalogue of binary records. Only those that hold a wanted column are read.</summary>
/// <param name="header">What the file says of itself.</param>
/// <param name="fields">One for each of the header's names, or none for a file that has no rows.</param>
/// <param name="file">What is closed at the end.</param>
internal sealed class BinaryCatalogue(CatalogueHeader header, Field[] fields, IDisposable file) : ICatalogueFile
{
    private const int MostRows = 1 << 13, MostBytes = 1 << 21;

    private int[]? wanted;
    private long next;

    public CatalogueHeader Header => header;

    public Rows? NextBlock(CatalogueLayout layout)
    {
        if (fields.Length == 0)
        {
            return null;
        }

        wanted ??= Choose(layout);
        int widest = wanted.Max(column => fields[column].Records.Size);
        int count = (int)Math.Min(Math.Clamp(MostBytes / widest, 1, MostRows), fields[wanted[0]].Records.Count - next);
        if (count == 0)
        {
            return null;
        }

        var data = new byte[]?[fields.Length];
        foreach (var group in wanted.GroupBy(column => fields[column].Records))
        {
            byte[] bytes = ArrayPool<byte>.Shared.Rent(count * group.Key.Size);
            group.Key.Read(next, bytes.AsSpan(0, count * group.Key.Size));
            group.ToList().ForEach(column => data[column] = bytes);
        }

        next += count;
        return new Block(fields, data, next - count, count);
    }

    public void Dispose() => file.Dispose();

    private int[] Choose(CatalogueLayout layout)
    {
        ColumnMap columns = layout.Columns;
        long rows = fields[columns[Role.X]].Records.Count;
        bool Fits(Role role) => fields[columns[role]] is { Type.IsNumber: true } field && field.Records.Count == rows;
        foreach (Role role in layout.Used.Where(role => !Fits(role)))
        {
            Field field = fields[columns[role]];
            throw new InvalidDataException(field.Type.IsNumber
                ? $"{columns.Quote(role)} has {field.Records.Count} rows, but {columns.Quote(Role.X)} has {rows}."
                : $"{columns.Quote(role)} does not hold integers, or reals of 32 or 64 bits.");
        }

        Role[] peeked = columns.Has(Role.Mvir) && Fits(Role.Mvir) ? [Role.Mvir] : [];
        return [.. layout.Used.Concat(peeked).Select(role => columns[role]).Distinct()];
    }

    /// <summary>Its lines are the rows' numbers, from 0.</summary>
    private sealed class Block(Field[] fields, byte[]?[] data, long first, int count) : Rows
    {
        private readonly int[] sizes = [.. fields.Select(field => field.Records.Size)];
        private readonly StoredType[] types = [.. fields.Select(field => field.Type)];
        private int row = -1;

        public override bool Read()
        {
            Line = first + ++row;
            return row < count;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool TryNumber(int column, out double value)
        {
            value = data[column] is null ? double.NaN : types[column].Real(BytesOf(column));
            return !double.IsNaN(value);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool TryWhole(int column, out Int128 value) =>
            types[column].TryWhole(BytesOf(column), out value);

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
        private Span<byte> BytesOf(int column) => data[column].AsSpan((row * sizes[column]) + fields[column].Offset);
    }
}
