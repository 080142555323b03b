using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace NfwFast.Catalogues;

/// <summary>The rows of an HDF5 dataset of one or two dimensions, as they are stored.</summary>
internal sealed class Hdf5Records(NativeDataset dataset, string path, Stream file) : IRecords
{
    private readonly ulong[] extents = dataset.Space.Dimensions;
    private readonly int itemSize = dataset.Type.Size;

    /// <summary>The chunks that lie side by side in the rows being read, by their first column.</summary>
    private readonly Dictionary<int, Memory<byte>> band = [];
    private long bandStart = -1;
    private long? address;

    public long Count => (long)extents[0];

    public int Width => extents.Length == 1 ? 1 : (int)Math.Min(extents[1], ushort.MaxValue);

    public int Size => Width * itemSize;

    public string? Refusal { get; } =
        dataset.UnsupportedFeature() is { } feature ? $"{TextSource.Quote(path)} {feature}, which is not read" : null;

    public void Read(long first, Span<byte> records)
    {
        try
        {
            if (dataset.Layout.Class == H5DataLayoutClass.Chunked)
            {
                CopyFromChunks(first, records);
            }
            else if ((address ??= FindAddress()) > 0)
            {
                file.Position = address.Value + (first * Size);
                file.ReadExactly(records);
            }
            else
            {
                dataset.Read(records, Select(first, 0, records.Length / Size, Width));
            }
        }
        catch (Exception error)
        {
            throw Hdf5Catalogue.Unreadable(TextSource.Quote(path), error);
        }
    }

    private HyperslabSelection Select(long row, int column, int rows, int columns) => extents.Length == 1
        ? new((ulong)row, (ulong)rows)
        : new(rank: 2, [(ulong)row, (ulong)column], [(ulong)rows, (ulong)columns]);

    /// <summary>
    /// Where the data lies whole in the file, or 0. PureHDF does not say, but it leaves the stream after what it read.
    /// </summary>
    private long FindAddress()
    {
        long EndOf(long row, int column)
        {
            Span<byte> item = new byte[itemSize];
            file.Position = 0;
            dataset.Read(item, Select(row, column, 1, 1));
            return file.Position;
        }

        long start = EndOf(0, 0) - itemSize;
        bool isWhole = Count > 1 && EndOf(Count - 1, Width - 1) == start + (Count * Size);
        return isWhole && dataset.Layout.Class == H5DataLayoutClass.Contiguous ? start : 0;
    }

    /// <summary>PureHDF walks a selection row by row, so it only decodes each chunk, and the copying is here.</summary>
    private void CopyFromChunks(long first, Span<byte> records)
    {
        ulong[] shape = dataset.Layout.Chunks;
        int height = (int)shape[0], width = extents.Length == 1 ? 1 : (int)shape[1];
        while (!records.IsEmpty)
        {
            int skipped = (int)(first % height), rows = Math.Min(height - skipped, records.Length / Size);
            LoadBand(first - skipped, width);
            foreach ((int column, Memory<byte> chunk) in band)
            {
                int stride = width * itemSize, used = Math.Min(width, Width - column) * itemSize;
                ReadOnlySpan<byte> source = chunk.Span[(skipped * stride)..];
                (int runs, int length) = width == Width ? (1, rows * Size) : (rows, used);
                for (int run = 0; run < runs; run++)
                {
                    source.Slice(run * stride, length).CopyTo(records[((run * Size) + (column * itemSize))..]);
                }
            }

            first += rows;
            records = records[(rows * Size)..];
        }
    }

    private void LoadBand(long start, int width)
    {
        for (int column = 0; start != bandStart && column < Width; column += width)
        {
            var catcher = new ChunkCatcher();
            Span<byte> corner = new byte[itemSize];
            dataset.Read(new H5DatasetAccess(ChunkCache: catcher), corner, Select(start, column, 1, 1));
            band[column] = catcher.Chunk;
        }

        bandStart = start;
    }

    private sealed class ChunkCatcher : IReadingChunkCache
    {
        public Memory<byte> Chunk { get; private set; }

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader) => Chunk = chunkReader();
    }
}
