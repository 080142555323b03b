using System.Buffers;

namespace NfwFast.Catalogues;

/// <summary>Finds IDs that occur more than once, in eight bytes of memory for each.</summary>
internal sealed class RepeatedIds
{
    /// <summary>
    /// The IDs are dealt into piles by a hash, so that each pile can be sorted alone; a pile grows by blocks, which are
    /// never copied.
    /// </summary>
    private const int PileBits = 8, Block = 1024;

    /// <summary>2⁶⁴ over the golden ratio, which spreads any arithmetic sequence evenly.</summary>
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private readonly List<long[]>[] piles = [.. Enumerable.Range(0, 1 << PileBits).Select(_ => new List<long[]>())];
    private readonly long[][] lastBlocks = new long[1 << PileBits][];
    private readonly int[] sizes = new int[1 << PileBits];

    /// <summary>The sizes of the piles at the end of each file but the latest.</summary>
    private readonly List<int[]> endsOfParts = [];

    /// <summary>Finders often number their haloes in order, and then none can repeat.</summary>
    private bool isRising = true;
    private long last = long.MinValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long id, int part)
    {
        while (endsOfParts.Count < part)
        {
            endsOfParts.Add([.. sizes]);
        }

        isRising &= id > last;
        last = id;
        int pile = PileOf(id), place = sizes[pile]++ % Block;
        if (place == 0)
        {
            piles[pile].Add(lastBlocks[pile] = new long[Block]);
        }

        lastBlocks[pile][place] = id;
    }

    /// <summary>The number of the file of each row that has an ID, in order.</summary>
    public IEnumerable<int> PartsWith(long id) =>
        from entry in piles[PileOf(id)].SelectMany(block => block).Take(sizes[PileOf(id)]).Index()
        where entry.Item == id
        select endsOfParts.Count(ends => ends[PileOf(id)] <= entry.Index);

    /// <summary>The number of rows whose ID an earlier row has, and the least such ID.</summary>
    public (long Count, long Least) Find(int threads)
    {
        if (isRising)
        {
            return (0, 0);
        }

        var found = new (long Count, long Least)[piles.Length];
        Parallel.For(0, piles.Length, new() { MaxDegreeOfParallelism = threads }, pile => found[pile] = FindIn(pile));
        return (found.Sum(pile => pile.Count), found.Min(pile => pile.Least));
    }

    private static int PileOf(long id) => (int)(((ulong)id * Multiplier) >> (64 - PileBits));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long Count, long Least) FindIn(int pile)
    {
        long[] sorted = ArrayPool<long>.Shared.Rent(piles[pile].Count * Block);
        for (int i = 0; i < piles[pile].Count; i++)
        {
            piles[pile][i].CopyTo(sorted, i * Block);
        }

        Array.Sort(sorted, 0, sizes[pile]);
        (long count, long least) = (0, long.MaxValue);
        for (int i = 1; i < sizes[pile]; i++)
        {
            if (sorted[i] == sorted[i - 1])
            {
                (count, least) = (count + 1, Math.Min(least, sorted[i]));
            }
        }

        ArrayPool<long>.Shared.Return(sorted);
        return (count, least);
    }
}
