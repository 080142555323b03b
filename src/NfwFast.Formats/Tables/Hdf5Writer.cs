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
internal sealed class Hdf5Writer : ColumnWriter
{
    /// <param name="stream">An empty file.</param>
    /// <param name="file">The groups and attributes.</param>
    /// <param name="datasets">In the order of the fields.</param>
    /// <param name="groups">Those within the file that get the datasets, and the records to come for each.</param>
    /// <param name="extras">Other numbers, which are made and written a column at a time.</param>
    public Hdf5Writer(
        Stream stream, H5File file, Dataset[] datasets, (H5Group Group, long Rows)[] groups,
        (H5Group Group, long Rows, ProvenanceColumn Column)[] extras)
        : base(stream, datasets.Sum(dataset => dataset.Size), PartsOf(datasets))
    {
        Func<H5NativeWriter, long>[][] places =
            [.. groups.Select(one => Array.ConvertAll(datasets,
                dataset => Declare(stream, one.Group, dataset, one.Rows)))];
        Func<H5NativeWriter, long>[] extraPlaces =
            [.. extras.Select(one => Declare(stream, one.Group, new(one.Column.Name, one.Column.Type!.Value),
                one.Rows))];
        long[] extraOffsets;
        try
        {
            using H5NativeWriter writer = file.BeginWrite(stream, new(PreferCompactDatasetLayout: false));
            foreach (((_, long rows), Func<H5NativeWriter, long>[] ofGroup) in groups.Zip(places))
            {
                AddSection(rows, Array.ConvertAll(ofGroup, place => place(writer)));
            }

            extraOffsets = Array.ConvertAll(extraPlaces, place => place(writer));
        }
        catch (Exception error) when (FailedWriteIn(error) is { } failure)
        {
            throw failure;
        }

        foreach ((long offset, Array values) in extraOffsets.Zip(extras.Select(one => one.Column.Values())))
        {
            stream.Position = offset;
            stream.Write(
                values is double[] reals
                    ? MemoryMarshal.AsBytes(reals.AsSpan())
                    : MemoryMarshal.AsBytes(((long[])values).AsSpan()));
        }
    }

    /// <summary>One dataset for each column, at the root of the file, which also gets the attributes.</summary>
    public static Hdf5Writer ForTable(Stream stream, TableContents table)
    {
        var file = new H5File { Attributes = table.Attributes?.Invoke() ?? [] };
        return new(stream, file, [.. table.Columns.Select(column => new Dataset(column.Name, column.Type))],
            [(file, table.Rows)], []);
    }

    private static RecordPart[] PartsOf(Dataset[] datasets) =>
        [.. datasets.Select((dataset, i) => new RecordPart(datasets[..i].Sum(earlier => earlier.Size), dataset.Size))];

    /// <summary>PureHDF calls itself by reflection, which wraps the stream's errors in others.</summary>
    private static IOException? FailedWriteIn(Exception? error) =>
        error is null ? null : error as IOException ?? FailedWriteIn(error.InnerException);

    private static Func<H5NativeWriter, long> Declare(Stream stream, H5Group group, Dataset dataset, long rows) =>
        dataset.Type switch
        {
            ColumnType.Float64 => Declare<double>(stream, group, dataset, rows),
            ColumnType.Float32 => Declare<float>(stream, group, dataset, rows),
            ColumnType.Int64 => Declare<long>(stream, group, dataset, rows),
            ColumnType.UInt64 => Declare<ulong>(stream, group, dataset, rows),
            ColumnType.Int32 => Declare<int>(stream, group, dataset, rows),
            _ => Declare<byte>(stream, group, dataset, rows),
        };

    /// <summary>Adds a dataset. The result reserves its space once the file is begun, and gives its offset.</summary>
    private static Func<H5NativeWriter, long> Declare<TItem>(Stream stream, H5Group group, Dataset dataset, long rows)
    {
        ulong[] Shape(long length) => dataset.Width == 1 ? [(ulong)length] : [(ulong)length, (ulong)dataset.Width];

        var declared = new H5Dataset<TItem[]>(fileDims: Shape(rows));
        group[dataset.Name] = declared;
        int rank = Shape(1).Length;
        var firstRow = new HyperslabSelection(rank, new ulong[rank], Shape(1));
        return writer =>
        {
            if (rows == 0)
            {
                return 0;
            }

            // Where PureHDF puts a first row shows where the dataset starts.
            writer.Write(declared, new TItem[dataset.Width], fileSelection: firstRow);
            long offset = stream.Position - dataset.Size;
            stream.SetLength(Math.Max(stream.Length, offset + (rows * dataset.Size)));
            return offset;
        };
    }
}
