namespace NfwFast;

/// <summary>
/// The values that one pass of a kernel hands to the next. Several short passes over a tile
/// in the L1 cache beat one long loop, which spends most of its time waiting for its own results.
/// </summary>
internal static class Tile
{
    public const int Length = 256;

    /// <summary>Twice as many floats fit the same bytes.</summary>
    [MethodImpl(Jit.Inline)]
    public static int LengthFor<T>() where T : struct, ILanes<T> => T.IsSingle ? 2 * Length : Length;

    /// <summary>The first item and the length of each tile in a range of items.</summary>
    [MethodImpl(Jit.Inline)]
    public static Cuts Cut(int first, int count, int length = Length) => new(first, count, length);

    /// <summary>Kernels work on whole pairs of vectors.</summary>
    [MethodImpl(Jit.Inline)]
    public static int RoundUp<T>(int count) where T : struct, ILanes<T> => (count + (2 * T.Count) - 1) & -(2 * T.Count);

    /// <summary>
    /// The values themselves if they fill whole pairs of vectors, or else a padded copy in <paramref name="spare"/>.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static ReadOnlySpan<double> Pad<T>(ReadOnlySpan<double> values, Span<double> spare)
        where T : struct, ILanes<T>
    {
        if (RoundUp<T>(values.Length) == values.Length)
        {
            return values;
        }

        values.CopyTo(spare);
        return PadInPlace<T>(spare, values.Length);
    }

    [MethodImpl(Jit.Inline)]
    public static Span<double> PadInPlace<T>(Span<double> tile, int count) where T : struct, ILanes<T> =>
        PadInPlace<T, double>(tile, count);

    /// <summary>Pads the first values of a tile with a number that every kernel accepts.</summary>
    [MethodImpl(Jit.Inline)]
    public static Span<TReal> PadInPlace<T, TReal>(Span<TReal> tile, int count) where T : struct, ILanes<T>
    {
        tile = tile[..RoundUp<T>(count)];
        int i = count;
        for (; i % T.Count != 0; i++)
        {
            tile[i] = Precision.To<TReal>(0.5);
        }

        // A vector that is read straight after separate stores has to wait for them.
        if (i < tile.Length)
        {
            ((T)0.5).Store(tile, i);
        }

        return tile;
    }

    /// <summary>An enumerator that is a value, and so allocates nothing.</summary>
    public struct Cuts(int next, int left, int most)
    {
        public (int First, int Length) Current { get; private set; }

        public readonly Cuts GetEnumerator() => this;

        [MethodImpl(Jit.Inline)]
        public bool MoveNext()
        {
            int length = Math.Min(most, left);
            Current = (next, length);
            next += length;
            left -= length;
            return length > 0;
        }
    }
}
