namespace NfwFast.Cli;

/// <summary>Finds IDs that occur more than once, in eight bytes of memory for each.</summary>
internal sealed class RepeatedIds
{
    /// <summary>The IDs are dealt into piles by a hash, so that each pile can be sorted alone; a pile grows by blocks, which are never copied.</summary>
    private const int PileBits = 8, Block = 1024;

    /// <summary>2⁶⁴ over the golden ratio, which spreads any arithmetic sequence evenly.</summary>
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private readonly List<long[]>[] piles = [.. Enumerable.Range(0, 1 << PileBits).Select(_ => new List<long[]>())];
    private readonly int[] sizes = new int[1 << PileBits];

    public void Add(long id)
    {
        int pile = (int)(((ulong)id * Multiplier) >> (64 - PileBits)), place = sizes[pile]++ % Block;
        if (place == 0)
        {
            piles[pile].Add(new long[Block]);
        }

        piles[pile][^1][place] = id;
    }

    /// <summary>The number of rows whose ID an earlier row has, and the least such ID.</summary>
    public (long Count, long Least) Find()
    {
        (long count, long least, long[] sorted) = (0, long.MaxValue, new long[sizes.Max() + Block]);
        foreach ((int pile, List<long[]> blocks) in piles.Index())
        {
            for (int i = 0; i < blocks.Count; i++)
            {
                blocks[i].CopyTo(sorted, i * Block);
            }

            Array.Sort(sorted, 0, sizes[pile]);
            for (int i = 1; i < sizes[pile]; i++)
            {
                (count, least) = sorted[i] == sorted[i - 1] ? (count + 1, Math.Min(least, sorted[i])) : (count, least);
            }
        }

        return (count, least);
    }
}
