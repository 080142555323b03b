using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NfwFast;

/// <summary>Splits 64-bit words into the lanes of a vector of floats.</summary>
internal static class Deinterleaving
{
    /// <summary>The low or the high 32 bits of as many words as the vector has floats.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Load<T>(ReadOnlySpan<double> words, int index, bool isHigh) where T : struct, ILanes<T>
    {
        int shift = isHigh ? 32 : 0;
        if (typeof(T) == typeof(Lanes512<float>))
        {
            return Unsafe.BitCast<Vector512<uint>, T>(Vector512.Narrow(
                Memory.Read<Vector512<ulong>, double>(words, index) >> shift,
                Memory.Read<Vector512<ulong>, double>(words, index + 8) >> shift));
        }

        return typeof(T) == typeof(Lanes256<float>)
            ? Unsafe.BitCast<Vector256<uint>, T>(Load256(words, index, isHigh))
            : Unsafe.BitCast<Vector128<uint>, T>(Vector128.Narrow(
                Memory.Read<Vector128<ulong>, double>(words, index) >> shift,
                Memory.Read<Vector128<ulong>, double>(words, index + 2) >> shift));
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<uint> Load256(ReadOnlySpan<double> words, int index, bool isHigh)
    {
        const byte Evens = 0b10_00_10_00, Odds = 0b11_01_11_01, SwapMiddlePairs = 0b11_01_10_00;
        Vector256<ulong> first = Memory.Read<Vector256<ulong>, double>(words, index);
        Vector256<ulong> second = Memory.Read<Vector256<ulong>, double>(words, index + 4);
        if (!Avx2.IsSupported)
        {
            return isHigh ? Vector256.Narrow(first >> 32, second >> 32) : Vector256.Narrow(first, second);
        }

        // shufps works within blocks of 128 bits, which leaves the two middle pairs in each other's place.
        Vector256<float> halves = isHigh
            ? Avx.Shuffle(first.AsSingle(), second.AsSingle(), Odds)
            : Avx.Shuffle(first.AsSingle(), second.AsSingle(), Evens);
        return Avx2.Permute4x64(halves.AsUInt64(), SwapMiddlePairs).AsUInt32();
    }
}
