using System.Runtime.InteropServices;

namespace NfwFast.Catalogues;

/// <summary>Keeps rows in order until the whole catalogue has been seen. Many wait in a temporary file.</summary>
internal sealed class HeldRows(Func<Stream> createFile)
{
    private const int Capacity = 1 << 13;

    private readonly List<HaloRow> latest = [];
    private Stream? file;
    private long fullBlocks;

    public bool IsEmpty => latest.Count == 0 && fullBlocks == 0;

    public void Add(in HaloRow row)
    {
        latest.Add(row);
        if (latest.Count == Capacity)
        {
            (file ??= createFile()).Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(latest)));
            latest.Clear();
            fullBlocks++;
        }
    }

    public void Clear()
    {
        latest.Clear();
        fullBlocks = 0;
        file?.Position = 0;
    }

    /// <summary>The rows in order. A block is valid until the next is taken.</summary>
    public IEnumerable<HaloRow[]> Blocks()
    {
        var block = new HaloRow[fullBlocks > 0 ? Capacity : 0];
        file?.Position = 0;
        for (long i = 0; i < fullBlocks; i++)
        {
            file!.ReadExactly(MemoryMarshal.AsBytes(block.AsSpan()));
            yield return block;
        }

        yield return [.. latest];
    }
}
