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
    public Hdf5Writer(Stream stream, H5File file, Dataset[] datasets, params (H5Group Group, long Rows)[] groups)
        : base(stream, datasets.Sum(dataset => dataset.Size), PartsOf(datasets))
    {
        Action<H5NativeWriter>[][] firstRows =
            [.. groups.Select(one => Array.ConvertAll(datasets, dataset => Declare(one.Group, dataset, one.Rows)))];
        try
        {
            using H5NativeWriter writer = file.BeginWrite(stream, new(PreferCompactDatasetLayout: false));
            foreach (((_, long rows), Action<H5NativeWriter>[] writeFirstRow) in groups.Zip(firstRows))
            {
                // Where PureHDF puts a first row shows where the dataset starts.
                long[] offsets = new long[datasets.Length];
                for (int i = 0; i < datasets.Length && rows > 0; i++)
                {
                    writeFirstRow[i](writer);
                    offsets[i] = stream.Position - datasets[i].Size;
                    stream.SetLength(Math.Max(stream.Length, offsets[i] + (rows * datasets[i].Size)));
                }

                AddSection(rows, offsets);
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
        return new(stream, file, [.. columns.Select(column => new Dataset(column.Name, column.Type))], (file, rows));
    }

    private static RecordPart[] PartsOf(Dataset[] datasets) =>
        [.. datasets.Select((dataset, i) => new RecordPart(datasets[..i].Sum(earlier => earlier.Size), dataset.Size))];

    /// <summary>PureHDF calls itself by reflection, which wraps the stream's errors in others.</summary>
    private static IOException? FailedWriteIn(Exception? error) =>
        error is null ? null : error as IOException ?? FailedWriteIn(error.InnerException);

    private static Action<H5NativeWriter> Declare(H5Group group, Dataset dataset, long rows) => dataset.Type switch
    {
        ColumnType.Float64 => Declare<double>(group, dataset, rows),
        ColumnType.Float32 => Declare<float>(group, dataset, rows),
        ColumnType.Int64 => Declare<long>(group, dataset, rows),
        ColumnType.UInt64 => Declare<ulong>(group, dataset, rows),
        ColumnType.Int32 => Declare<int>(group, dataset, rows),
        _ => Declare<byte>(group, dataset, rows),
    };

    private static Action<H5NativeWriter> Declare<TItem>(H5Group group, Dataset dataset, long rows)
    {
        ulong[] Shape(long length) => dataset.Width == 1 ? [(ulong)length] : [(ulong)length, (ulong)dataset.Width];

        var declared = new H5Dataset<TItem[]>(fileDims: Shape(rows));
        group[dataset.Name] = declared;
        int rank = Shape(1).Length;
        var firstRow = new HyperslabSelection(rank, new ulong[rank], Shape(1));
        return writer => writer.Write(declared, new TItem[dataset.Width], fileSelection: firstRow);
    }
}
