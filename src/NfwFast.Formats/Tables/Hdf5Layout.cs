using PureHDF;
using PureHDF.Selections;

namespace NfwFast.Formats;

/// <summary>
/// Reserves contiguous datasets in an HDF5 file. PureHDF writes the structure of the file, and the rows then go
/// straight to their space, because its hyperslabs take microseconds a row and its chunk cache grows.
/// </summary>
internal static class Hdf5Layout
{
    /// <summary>One dataset for each column, at the root of the file, which also gets the attributes.</summary>
    public static TableWriter ForTable(Stream stream, TableContents table)
    {
        var file = new H5File { Attributes = table.Attributes?.Invoke() ?? [] };
        return new ColumnWriter(stream, table.Columns, Reserve(stream, file, [(file, table)])[0]);
    }

    /// <summary>Writes the file's structure, and returns where each column of each table starts.</summary>
    /// <param name="stream">An empty file.</param>
    /// <param name="file">The groups and attributes.</param>
    /// <param name="tables">Each has a group within the file, which gets a dataset for each column.</param>
    public static long[][] Reserve(Stream stream, H5File file, IEnumerable<(H5Group Group, TableContents Table)> tables)
    {
        Func<H5NativeWriter, long>[][] reservations =
        [
            .. tables.Select(one =>
                one.Table.Columns.Select(column => Declare(stream, one.Group, column, one.Table.Rows)).ToArray()),
        ];
        try
        {
            using H5NativeWriter writer = file.BeginWrite(stream, new(PreferCompactDatasetLayout: false));
            return Array.ConvertAll(reservations, table => Array.ConvertAll(table, reserve => reserve(writer)));
        }
        catch (Exception error) when (FailedWriteIn(error) is { } failure)
        {
            throw failure;
        }
    }

    /// <summary>PureHDF calls itself by reflection, which wraps the stream's errors in others.</summary>
    private static IOException? FailedWriteIn(Exception? error) =>
        error is null ? null : error as IOException ?? FailedWriteIn(error.InnerException);

    private static Func<H5NativeWriter, long> Declare(Stream stream, H5Group group, TableColumn dataset, long rows) =>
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
    private static Func<H5NativeWriter, long> Declare<TItem>(
        Stream stream, H5Group group, TableColumn dataset, long rows)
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
