namespace NfwFast.Haloes;

/// <summary>Items of one size at equal steps through memory, such as one field of an array of records.</summary>
/// <param name="Start">The address of the first.</param>
/// <param name="Size">Of each, in bytes. It is at most the stride.</param>
/// <param name="Stride">From each to the next, in bytes.</param>
/// <param name="Count">How many there are.</param>
internal readonly record struct Progression(long Start, long Size, long Stride, long Count)
{
    private long End => Start + ((Count - 1) * Stride) + Size;

    /// <summary>Memory with no gaps.</summary>
    public static unsafe Progression Block(void* start, long bytes) =>
        new((long)start, bytes, bytes, bytes > 0 ? 1 : 0);

    /// <summary>Whether any byte belongs to both.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Overlaps(Progression other) =>
        Count > 0 && other.Count > 0 && Start < other.End && other.Start < End && AnyItemMeets(other);

    private static long GreatestCommonDivisor(long a, long b) => b == 0 ? a : GreatestCommonDivisor(b, a % b);

    /// <summary>Where both run, the pattern repeats, so one period and the item before it decide.</summary>
    private bool AnyItemMeets(Progression other)
    {
        long first = Math.Max((other.Start - Start) / Stride, 0);
        long period = other.Stride / GreatestCommonDivisor(Stride, other.Stride);
        for (long item = first; item < Count && item <= first + period + 1; item++)
        {
            if (other.Meets(Start + (item * Stride), Size))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Of the items that start before a range ends, the last reaches furthest into it.</summary>
    private bool Meets(long address, long bytes)
    {
        long lastByte = address + bytes - 1;
        long last = Math.Min((lastByte - Start) / Stride, Count - 1);
        return lastByte >= Start && Start + (last * Stride) + Size > address;
    }
}
