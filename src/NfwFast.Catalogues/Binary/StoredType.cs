using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace NfwFast.Catalogues;

internal enum StoredKind
{
    /// <summary>Text, or anything else that is not read.</summary>
    Other,
    Real,
    Signed,
    Unsigned,
}

/// <summary>Some of the bits of a number, counted from the least significant.</summary>
internal readonly record struct BitField(int Offset, int Length)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Of(ulong bits) => bits << (64 - Offset - Length) >> (64 - Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SignedOf(ulong bits) => (long)bits << (64 - Offset - Length) >> (64 - Length);

    public bool FitsIn(int bytes) => Length > 0 && Offset >= 0 && Offset + Length <= 8 * bytes;
}

/// <summary>A float of any proportions, with IEEE 754's implied leading bit, subnormals and infinities.</summary>
internal sealed record FloatLayout(int Sign, BitField Exponent, BitField Mantissa, long Bias)
{
    public static FloatLayout Ieee(int bytes)
    {
        int exponent = bytes switch { 2 => 5, 4 => 8, _ => 11 }, mantissa = (8 * bytes) - exponent - 1;
        return new((8 * bytes) - 1, new(mantissa, exponent), new(0, mantissa), (1 << (exponent - 1)) - 1);
    }

    public double Decode(ulong bits)
    {
        (ulong exponent, ulong mantissa) = (Exponent.Of(bits), Mantissa.Of(bits));
        double significand = Math.ScaleB(mantissa, -Mantissa.Length) + (exponent > 0 ? 1 : 0);
        double size = exponent == Exponent.Of(ulong.MaxValue)
            ? (mantissa == 0 ? double.PositiveInfinity : double.NaN)
            : Math.ScaleB(significand, (int)Math.Clamp(Math.Max((long)exponent, 1) - Bias, -9999, 9999));
        return ((bits >> Sign) & 1) == 0 ? size : -size;
    }
}

/// <summary>How a binary file stores one number. In HDF5 it may fill only some of its bits.</summary>
internal sealed class StoredType(
    StoredKind kind, int size, bool isBigEndian, BitField? used = null, FloatLayout? real = null)
{
    private readonly BitField bitsOfWhole = used ?? new(0, 8 * size);
    private readonly FloatLayout layout = real ?? FloatLayout.Ieee(size);

    /// <summary>Whether it is an ordinary double or float, in either byte order.</summary>
    private readonly bool isIeee =
        kind == StoredKind.Real && size is 4 or 8 && (real is null || real == FloatLayout.Ieee(size));

    public int Size => size;

    public bool IsNumber => size is 1 or 2 or 4 or 8 && kind switch
    {
        StoredKind.Real => layout.Exponent.FitsIn(size) && layout.Mantissa.FitsIn(size),
        _ => kind != StoredKind.Other && bitsOfWhole.FitsIn(size),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Real(ReadOnlySpan<byte> bytes) =>
        !isIeee || isBigEndian ? Decode(bytes)
        : size == 8 ? MemoryMarshal.Read<double>(bytes)
        : MemoryMarshal.Read<float>(bytes);

    /// <summary>A real counts only while its type holds every whole number, so that no ID was rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryWhole(ReadOnlySpan<byte> bytes, out Int128 value)
    {
        if (kind != StoredKind.Real)
        {
            value = Whole(bytes);
            return true;
        }

        double number = Real(bytes), limit = 2L << Math.Min(layout.Mantissa.Length, 52);
        bool isExact = double.IsInteger(number) && Math.Abs(number) < limit;
        value = isExact ? (long)number : 0;
        return isExact;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private double Decode(ReadOnlySpan<byte> bytes) =>
        kind != StoredKind.Real ? (double)Whole(bytes)
        : !isIeee ? layout.Decode(Bits(bytes))
        : size == 8 ? BitConverter.UInt64BitsToDouble(Bits(bytes))
        : BitConverter.UInt32BitsToSingle((uint)Bits(bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Int128 Whole(ReadOnlySpan<byte> bytes) =>
        kind == StoredKind.Unsigned ? bitsOfWhole.Of(Bits(bytes)) : (Int128)bitsOfWhole.SignedOf(Bits(bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Bits(ReadOnlySpan<byte> bytes)
    {
        ulong bits = size switch
        {
            8 => MemoryMarshal.Read<ulong>(bytes),
            4 => MemoryMarshal.Read<uint>(bytes),
            2 => MemoryMarshal.Read<ushort>(bytes),
            _ => bytes[0],
        };
        return isBigEndian ? BinaryPrimitives.ReverseEndianness(bits) >> (64 - (8 * size)) : bits;
    }
}
