using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;

namespace NfwFast.Formats;

/// <summary>A dataset that takes <paramref name="Width"/> neighbouring fields of each record.</summary>
internal sealed record Dataset(string Name, ColumnType Type, int Width = 1)
{
    public int Size => Width * new Column(Name, Type).Size;
}

/// <summary>
/// Splits records into contiguous datasets. PureHDF writes the structure of the file and reserves their space;
/// the rows then go straight to that space, because its hyperslabs take microseconds a row and its chunk cache grows.
/// </summary>
internal sealed class Hdf5Writer : TableWriter
{
    private readonly Stream stream;
    private readonly Dataset[] datasets;
    private readonly long[] offsets;
    private readonly int recordSize;

    /// <param name="stream">An empty file.</param>
    /// <param name="file">The groups and attributes.</param>
    /// <param name="group">The group within it that gets the datasets.</param>
    /// <param name="datasets">In the order of the fields.</param>
    /// <param name="rows">The number of records to come.</param>
    public Hdf5Writer(Stream stream, H5File file, H5Group group, Dataset[] datasets, long rows) : base(stream)
    {
        (this.stream, this.datasets, recordSize) = (stream, datasets, datasets.Sum(dataset => dataset.Size));
        Action<H5NativeWriter>[] firstRows = [.. datasets.Select(dataset => dataset.Type switch
        {
            ColumnType.Float64 => Declare<double>(group, dataset, rows),
            ColumnType.Float32 => Declare<float>(group, dataset, rows),
            ColumnType.Int64 => Declare<long>(group, dataset, rows),
            ColumnType.UInt64 => Declare<ulong>(group, dataset, rows),
            _ => Declare<byte>(group, dataset, rows),
        })];

        // Where PureHDF puts a first row shows where the dataset starts.
        offsets = new long[datasets.Length];
        try
        {
            using H5NativeWriter writer = file.BeginWrite(stream, new(PreferCompactDatasetLayout: false));
            for (int i = 0; i < datasets.Length && rows > 0; i++)
            {
                firstRows[i](writer);
                offsets[i] = stream.Position - datasets[i].Size;
                stream.SetLength(Math.Max(stream.Length, offsets[i] + (rows * datasets[i].Size)));
            }
        }
        catch (Exception error) when (FailedWriteIn(error) is { } failure)
        {
            throw failure;
        }
    }

    /// <summary>One dataset for each column, at the root of the file, which also gets the attributes.</summary>
    public static Hdf5Writer ForTable(Stream stream, Column[] columns, long rows, Dictionary<string, object> attributes)
    {
        var file = new H5File { Attributes = attributes };
        return new(stream, file, file, [.. columns.Select(column => new Dataset(column.Name, column.Type))], rows);
    }

    public override ReadOnlyMemory<byte> Encode(ReadOnlyMemory<byte> records, ref byte[] scratch)
    {
        int rows = records.Length / recordSize, field = 0;
        Reserve(ref scratch, records.Length);
        foreach (Dataset dataset in datasets)
        {
            ReadOnlySpan<byte> from = records.Span[field..];
            Span<byte> to = scratch.AsSpan(rows * field, rows * dataset.Size);
            switch (dataset.Size)
            {
                case 1: Gather<byte>(from, to); break;
                case 4: Gather<float>(from, to); break;
                case 8: Gather<double>(from, to); break;
                case 12: Gather<InlineArray3<float>>(from, to); break;
                default: Gather<InlineArray3<double>>(from, to); break;
            }

            field += dataset.Size;
        }

        return scratch.AsMemory(0, records.Length);
    }

    public override void Write(ReadOnlyMemory<byte> encoded)
    {
        int rows = encoded.Length / recordSize;
        for (int i = 0; i < datasets.Length; i++)
        {
            int length = rows * datasets[i].Size;
            stream.Position = offsets[i];
            stream.Write(encoded.Span[..length]);
            offsets[i] += length;
            encoded = encoded[length..];
        }
    }

    /// <summary>PureHDF calls itself by reflection, which wraps the stream's errors in others.</summary>
    private static IOException? FailedWriteIn(Exception? error) =>
        error is null ? null : error as IOException ?? FailedWriteIn(error.InnerException);

    private static Action<H5NativeWriter> Declare<TItem>(H5Group group, Dataset dataset, long rows)
    {
        ulong[] Shape(long length) => dataset.Width == 1 ? [(ulong)length] : [(ulong)length, (ulong)dataset.Width];

        var declared = new H5Dataset<TItem[]>(fileDims: Shape(rows));
        group[dataset.Name] = declared;
        int rank = Shape(1).Length;
        var firstRow = new HyperslabSelection(rank, new ulong[rank], Shape(1));
        return writer => writer.Write(declared, new TItem[dataset.Width], fileSelection: firstRow);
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
