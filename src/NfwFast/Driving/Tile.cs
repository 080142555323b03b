namespace NfwFast;

/// <summary>
/// Stack space for the values that one pass of a kernel hands to the next. Several short passes over a tile
/// in the L1 cache beat one long loop, which spends most of its time waiting for its own results.
/// </summary>
internal static class Tile
{
    public const int Length = 256;

    /// <summary>The doubles to allocate for one tile.</summary>
    public const int Room = Length + (CacheLine / sizeof(double));

    private const int CacheLine = 64;

    /// <summary>Tile number <paramref name="index"/> within some stack space. It starts on a cache line, so that no vector straddles two.</summary>
    [MethodImpl(Jit.Inline)]
    public static Span<double> In(Span<double> room, int index = 0) => room.Slice((index * Room) + Misalignment(room), Length);

    /// <summary>The number of doubles before the first cache line of some stack space.</summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe int Misalignment(Span<double> room) => (int)((nuint)(-(nint)Unsafe.AsPointer(ref room[0]) & (CacheLine - 1)) / sizeof(double));

    /// <summary>Kernels work on whole pairs of vectors.</summary>
    [MethodImpl(Jit.Inline)]
    public static int RoundUp<T>(int count) where T : struct, ILanes<T> => (count + (2 * T.Count) - 1) & -(2 * T.Count);

    /// <summary>The values themselves if they fill whole pairs of vectors, or else a padded copy in <paramref name="spare"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static ReadOnlySpan<double> Pad<T>(ReadOnlySpan<double> values, Span<double> spare) where T : struct, ILanes<T>
    {
        int padded = RoundUp<T>(values.Length);
        if (padded == values.Length)
        {
            return values;
        }

        values.CopyTo(spare);
        return PadInPlace<T>(spare, values.Length);
    }

    /// <summary>Pads the first values of a tile with a number that every kernel accepts.</summary>
    [MethodImpl(Jit.Inline)]
    public static Span<double> PadInPlace<T>(Span<double> tile, int count) where T : struct, ILanes<T>
    {
        tile = tile[..RoundUp<T>(count)];
        for (int i = count; i < tile.Length; i++)
        {
            tile[i] = 0.5;
        }

        return tile;
    }
}
