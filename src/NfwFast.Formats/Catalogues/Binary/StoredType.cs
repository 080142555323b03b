using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NfwFast.Formats;

internal enum StoredKind
{
    /// <summary>Text, or anything else that is not read.</summary>
    Other,
    Real,
    Signed,
    Unsigned,
}

/// <summary>How a binary file stores one number.</summary>
internal readonly record struct StoredType(StoredKind Kind, int Size, bool IsBigEndian)
{
    public bool IsNumber => Kind != StoredKind.Other && (Size is 4 or 8 || (Kind != StoredKind.Real && Size is 1 or 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Real(ReadOnlySpan<byte> bytes) =>
        Kind != StoredKind.Real ? WholeAsReal(bytes)
        : Size == 8 ? BitConverter.UInt64BitsToDouble(Bits(bytes))
        : BitConverter.UInt32BitsToSingle((uint)Bits(bytes));

    /// <summary>A real counts only while its type holds every whole number, so that no ID was rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryWhole(ReadOnlySpan<byte> bytes, out Int128 value)
    {
        if (Kind != StoredKind.Real)
        {
            value = Whole(bytes);
            return true;
        }

        double real = Real(bytes), limit = Size == 8 ? 1L << 53 : 1 << 24;
        bool isExact = double.IsInteger(real) && Math.Abs(real) < limit;
        value = isExact ? (long)real : 0;
        return isExact;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double WholeAsReal(ReadOnlySpan<byte> bytes) => (double)Whole(bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Int128 Whole(ReadOnlySpan<byte> bytes)
    {
        int spare = 64 - (8 * Size);
        return Kind == StoredKind.Unsigned ? Bits(bytes) : (Int128)((long)Bits(bytes) << spare >> spare);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Bits(ReadOnlySpan<byte> bytes)
    {
        ulong bits = Size switch
        {
            8 => MemoryMarshal.Read<ulong>(bytes),
            4 => MemoryMarshal.Read<uint>(bytes),
            2 => MemoryMarshal.Read<ushort>(bytes),
            _ => bytes[0],
        };
        return IsBigEndian ? System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(bits) >> (64 - (8 * Size)) : bits;
    }
}
