using System.Numerics;

namespace NfwFast;

/// <summary>One double: single values, set-up constants, and CPUs without vectors.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Scalar(double value) : ILanes<Scalar>
{
    public readonly double Value = value;

    public static int Count => 1;
    public static bool IsSingle => false;
    public static LaneWidth Width => LaneWidth.Scalar;

    public ulong Bits => BitConverter.DoubleToUInt64Bits(Value);

    [MethodImpl(Jit.Inline)] public static implicit operator Scalar(double value) => new(value);
    [MethodImpl(Jit.Inline)] public static Scalar Broadcast<TItem>(ref TItem value) => Precision.ToDouble(value);
    [MethodImpl(Jit.Inline)] public static Scalar FromIntegers(Scalar bits) => (long)bits.Bits;
    [MethodImpl(Jit.Inline)] public static Scalar FromBits(ulong bits) => BitConverter.UInt64BitsToDouble(bits);
    [MethodImpl(Jit.Inline)]
    public static Scalar Load<TItem>(ReadOnlySpan<TItem> source, int index) => Precision.ToDouble(source[index]);
    [MethodImpl(Jit.Inline)]
    public void Store<TItem>(Span<TItem> destination, int index) => destination[index] = Precision.To<TItem>(Value);

    [MethodImpl(Jit.Inline)]
    public static Scalar LoadRows(ReadOnlySpan<double> source, ReadOnlySpan<long> rows, int index) =>
        source[WordIndex.ToInt(rows[index])];

    [MethodImpl(Jit.Inline)]
    public static void StoreTriples<TItem>(Scalar x, Scalar y, Scalar z, Span<TItem> destination, int index)
    {
        x.Store(destination, 3 * index);
        y.Store(destination, (3 * index) + 1);
        z.Store(destination, (3 * index) + 2);
    }

    [MethodImpl(Jit.Inline)]
    public static unsafe Quad<Scalar> LoadQuads<TItem>(byte* table, ReadOnlySpan<TItem> offsets, int index) =>
        Memory.ReadRow<Quad<Scalar>, TItem>(table, offsets, index, lane: 0);

    [MethodImpl(Jit.Inline)] public static Scalar operator +(Scalar a, Scalar b) => a.Value + b.Value;
    [MethodImpl(Jit.Inline)] public static Scalar operator -(Scalar a, Scalar b) => a.Value - b.Value;
    [MethodImpl(Jit.Inline)] public static Scalar operator *(Scalar a, Scalar b) => a.Value * b.Value;
    [MethodImpl(Jit.Inline)] public static Scalar operator /(Scalar a, Scalar b) => a.Value / b.Value;
    [MethodImpl(Jit.Inline)] public static Scalar operator -(Scalar a) => -a.Value;
    [MethodImpl(Jit.Inline)]
    public static Scalar Fma(Scalar a, Scalar b, Scalar c) => Math.FusedMultiplyAdd(a.Value, b.Value, c.Value);
    [MethodImpl(Jit.Inline)]
    public static Scalar Fnma(Scalar a, Scalar b, Scalar c) => Math.FusedMultiplyAdd(-a.Value, b.Value, c.Value);
    [MethodImpl(Jit.Inline)] public static Scalar Sqrt(Scalar a) => Math.Sqrt(a.Value);
    [MethodImpl(Jit.Inline)] public static Scalar Min(Scalar a, Scalar b) => double.MinNative(a.Value, b.Value);
    [MethodImpl(Jit.Inline)] public static Scalar Max(Scalar a, Scalar b) => double.MaxNative(a.Value, b.Value);

    [MethodImpl(Jit.Inline)] public static Scalar operator <(Scalar a, Scalar b) => Mask(a.Value < b.Value);
    [MethodImpl(Jit.Inline)] public static Scalar operator >(Scalar a, Scalar b) => Mask(a.Value > b.Value);
    [MethodImpl(Jit.Inline)] public static Scalar operator <=(Scalar a, Scalar b) => Mask(a.Value <= b.Value);
    [MethodImpl(Jit.Inline)] public static Scalar operator >=(Scalar a, Scalar b) => Mask(a.Value >= b.Value);
    [MethodImpl(Jit.Inline)] public static Scalar Equal(Scalar a, Scalar b) => Mask(a.Value == b.Value);
    [MethodImpl(Jit.Inline)]
    public static Scalar Select(Scalar mask, Scalar whereSet, Scalar whereClear) =>
        mask.Bits != 0 ? whereSet : whereClear;
    [MethodImpl(Jit.Inline)] public static bool All(Scalar mask) => double.IsNegative(mask.Value);

    [MethodImpl(Jit.Inline)] public static Scalar operator &(Scalar a, Scalar b) => FromBits(a.Bits & b.Bits);
    [MethodImpl(Jit.Inline)] public static Scalar operator |(Scalar a, Scalar b) => FromBits(a.Bits | b.Bits);
    [MethodImpl(Jit.Inline)] public static Scalar operator ^(Scalar a, Scalar b) => FromBits(a.Bits ^ b.Bits);
    [MethodImpl(Jit.Inline)] public static Scalar operator <<(Scalar a, int count) => FromBits(a.Bits << count);
    [MethodImpl(Jit.Inline)] public static Scalar operator >>>(Scalar a, int count) => FromBits(a.Bits >>> count);
    [MethodImpl(Jit.Inline)] public static Scalar AddBits(Scalar a, Scalar b) => FromBits(a.Bits + b.Bits);
    [MethodImpl(Jit.Inline)] public static Scalar ShiftBitsLeft(Scalar a, int count) => a << count;
    [MethodImpl(Jit.Inline)]
    public static Scalar RotateBitsLeft(Scalar a, int count) => FromBits(BitOperations.RotateLeft(a.Bits, count));

    [MethodImpl(Jit.Inline)] private static Scalar Mask(bool holds) => FromBits(holds ? ulong.MaxValue : 0);
}
