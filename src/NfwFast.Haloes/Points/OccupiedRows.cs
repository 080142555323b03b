using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NfwFast.Haloes;

/// <summary>
/// The rows of a range that have a central or a count other than 0. In a fit most have neither, and a branch on each
/// could not be predicted, so it finds them as the set bits of a mask for 64 rows at a time.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal ref struct OccupiedRows(ReadOnlySpan<long> counts, ReadOnlySpan<bool> centrals, int first)
{
    private const int Block = 64;

    private readonly ReadOnlySpan<long> counts = counts;
    private readonly ReadOnlySpan<byte> centrals = MemoryMarshal.AsBytes(centrals);
    private int blockStart = first - Block;
    private ulong left;

    public int Current { get; private set; }

    [MethodImpl(Jit.Inline)]
    public readonly OccupiedRows GetEnumerator() => this;

    [MethodImpl(Jit.Inline)]
    public bool MoveNext()
    {
        while (left == 0)
        {
            if (counts.Length - blockStart <= Block)
            {
                return false;
            }

            blockStart += Block;
            left = Mask(counts[blockStart..], centrals.IsEmpty ? default : centrals[blockStart..]);
        }

        Current = blockStart + BitOperations.TrailingZeroCount(left);
        left &= left - 1;
        return true;
    }

    [MethodImpl(Jit.Loop)]
    private static ulong Mask(ReadOnlySpan<long> counts, ReadOnlySpan<byte> centrals)
    {
        ulong mask = 0;
        if (counts.Length < Block || !Vector128.IsHardwareAccelerated)
        {
            for (int row = 0; row < Math.Min(counts.Length, Block); row++)
            {
                bool isOccupied = counts[row] != 0 | (!centrals.IsEmpty && centrals[row] != 0);
                mask |= (isOccupied ? 1UL : 0) << row;
            }

            return mask;
        }

        // Narrowing the comparisons of sixteen counts leaves a byte for each row.
        for (int row = 0; row < Block; row += Vector128<byte>.Count)
        {
            Vector128<byte> isEmpty = Vector128.Narrow(EightAreZero(counts, row), EightAreZero(counts, row + 8));
            if (!centrals.IsEmpty)
            {
                isEmpty &= Vector128.IsZero(Vector128.Create(centrals[row..]));
            }

            mask |= (ulong)(~isEmpty).ExtractMostSignificantBits() << row;
        }

        return mask;
    }

    [MethodImpl(Jit.Inline)]
    private static Vector128<ushort> EightAreZero(ReadOnlySpan<long> counts, int row) =>
        Vector128.Narrow(FourAreZero(counts, row), FourAreZero(counts, row + 4));

    [MethodImpl(Jit.Inline)]
    private static Vector128<uint> FourAreZero(ReadOnlySpan<long> counts, int row)
    {
        ref long first = ref MemoryMarshal.GetReference(counts);
        Vector128<long> low = Vector128.IsZero(Vector128.LoadUnsafe(ref first, (uint)row));
        Vector128<long> high = Vector128.IsZero(Vector128.LoadUnsafe(ref first, (uint)row + 2));
        return Vector128.Narrow(low, high).AsUInt32();
    }
}
