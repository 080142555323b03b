using PureHDF.Filters;

namespace NfwFast.Catalogues;

/// <summary>HDF5's N-bit filter, which packs each number's used bits end to end, the highest first.</summary>
internal sealed class NbitFilter : IH5Filter
{
    public const ushort Id = 5;

    /// <summary>The filter's class for one integer or float, rather than an array or a compound.</summary>
    private const uint Atomic = 1;

    public ushort FilterId => Id;

    public string Name => "nbit";

    /// <summary>Whether it holds plain numbers, or has left its data as it was.</summary>
    public static bool CanUnpack(uint[] parameters) => parameters is [_, not 0, ..] or [_, 0, _, Atomic, _, _, _, _];

    public static Memory<byte> Unpack(uint[] parameters, Memory<byte> packed)
    {
        if (parameters is not [_, 0, var count, Atomic, var size, var order, var precision, var offset])
        {
            return packed;
        }

        bool isSound = size is >= 1 and <= 8 && precision > 0 && (long)offset + precision <= 8 * size;
        if (!isSound || (long)count * precision > 8L * packed.Length || (long)count * size > Array.MaxLength)
        {
            throw new InvalidDataException("its N-bit data is shorter than its parameters say.");
        }

        byte[] numbers = new byte[count * size];
        ReadOnlySpan<byte> source = packed.Span;
        UInt128 window = 0;
        for (int place = 0, next = 0, held = 0; place < numbers.Length; place += (int)size)
        {
            for (; held < precision; held += 8)
            {
                window = (window << 8) | source[next++];
            }

            held -= (int)precision;
            ulong number = new BitField(0, (int)precision).Of((ulong)(window >> held)) << (int)offset;
            for (int i = 0; i < size; i++)
            {
                numbers[place + (order == 0 ? i : size - 1 - i)] = (byte)(number >> (8 * i));
            }
        }

        return numbers;
    }

    public Memory<byte> Filter(FilterInfo info) => Unpack(info.Parameters, info.Buffer);

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        throw new NotSupportedException("The filter only reads.");
}
