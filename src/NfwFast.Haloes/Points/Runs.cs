using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>
/// The next points of a catalogue, side by side in a tile whichever haloes they are in. A run is the points of one
/// halo there. A halo's constants are gathered and worked out once for each run, and then spread over its points.
/// </summary>
internal readonly ref struct Runs
{
    /// <summary>Each point's number within its halo, as a 64-bit word. That of a central is −1.</summary>
    public readonly Span<double> Numbers;

    private readonly Span<long> rowOfRun, runOfPoint;

    /// <summary>Takes three tiles, lays out some points, and moves the cursor past them.</summary>
    [MethodImpl(Jit.Loop)]
    private Runs(scoped ref Scratch scratch, scoped in HaloColumns haloes, int points, scoped ref Cursor cursor)
    {
        Span<long> rows = Words(scratch.Take()), runs = Words(scratch.Take());
        Numbers = scratch.Take();
        Span<long> numberAtStartOfTile = Words(Numbers);
        ReadOnlySpan<long> counts = haloes.Counts.Span;
        ReadOnlySpan<bool> centrals = haloes.Centrals.Span;
        runs.Clear();

        // An empty halo is written down and then overwritten, since a branch on it could not be predicted.
        (int row, long number) = cursor;
        int made = 0, placed = 0;
        while (true)
        {
            long left = counts[row] - number;
            rows[made] = row;
            numberAtStartOfTile[made] = number - placed;
            runs[placed] = 1;
            made += left > 0 ? 1 : 0;
            if (left >= points - placed)
            {
                break;
            }

            placed += (int)left;
            number = HaloColumns.FirstNumber(centrals, ++row);
        }

        cursor = new(row, number + points - placed);
        CountUp(runs);
        rowOfRun = rows[..made];
        runOfPoint = runs;
    }

    /// <summary>The points, padded to whole pairs of vectors.</summary>
    public int Length => Numbers.Length;

    /// <inheritdoc cref="Runs(ref Scratch, in HaloColumns, int, ref Cursor)"/>
    [MethodImpl(Jit.Inline)]
    public static Runs Lay<T>(
        scoped ref Scratch scratch, scoped in HaloColumns haloes, int points, scoped ref Cursor cursor)
        where T : struct, ILanes<T>
    {
        var runs = new Runs(ref scratch, haloes, points, ref cursor);
        runs.Spread<T>(runs.Numbers);
        AddPlaces<T>(runs.Numbers);
        return runs;
    }

    /// <summary>A mask of the points that are not centrals.</summary>
    [MethodImpl(Jit.Inline)]
    public static T IsSatellite<T>(T number) where T : struct, ILanes<T> =>
        T.AddBits(number >>> 63, T.FromBits(ulong.MaxValue));

    /// <summary>Puts each run's value from a column at the start of a tile, and returns that part, padded.</summary>
    /// <param name="column">One value for each halo, or with a stride of 3, one in every three.</param>
    /// <param name="tile">Receives the values.</param>
    /// <param name="stride">From one halo's value to the next.</param>
    [MethodImpl(Jit.Loop)]
    public Span<double> Gather<T>(scoped ReadOnlySpan<double> column, Span<double> tile, int stride = 1)
        where T : struct, ILanes<T>
    {
        Span<long> rows = rowOfRun;
        for (int run = 0; run < rows.Length; run++)
        {
            tile[run] = column[stride * (int)rows[run]];
        }

        return Tile.PadInPlace<T>(tile, rows.Length);
    }

    /// <summary>Turns a tile that starts with a value for each run into one with a value for each point.</summary>
    [MethodImpl(Jit.Loop)]
    public void Spread<T>(Span<double> tile) where T : struct, ILanes<T>
    {
        // No run's value lies after its first point, so going backwards overwrites none that is still needed.
        Span<long> runs = runOfPoint;
        for (int i = runs.Length - T.Count; i >= 0; i -= T.Count)
        {
            T.LoadRows(tile, runs, i).Store(tile, i);
        }
    }

    /// <summary>Gives each point its halo's value from a column.</summary>
    [MethodImpl(Jit.Inline)]
    public void Fetch<T>(ReadOnlySpan<double> column, Span<double> tile, int stride = 1) where T : struct, ILanes<T>
    {
        Gather<T>(column, tile, stride);
        Spread<T>(tile);
    }

    private static Span<long> Words(Span<double> tile) => MemoryMarshal.Cast<double, long>(tile);

    /// <summary>From a 1 at the first point of each run, and 0 elsewhere, to the number of each point's run.</summary>
    [MethodImpl(Jit.Inline)]
    private static void CountUp(Span<long> starts)
    {
        long run = -1;
        foreach (ref long start in starts)
        {
            start = run += start;
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void AddPlaces<T>(Span<double> numbers) where T : struct, ILanes<T>
    {
        for (int i = 0; i < numbers.Length; i += T.Count)
        {
            T.AddBits(T.Load(numbers, i), Threefry.CountFrom<T>((ulong)i)).Store(numbers, i);
        }
    }
}
