using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using X86Fma = System.Runtime.Intrinsics.X86.Fma;

namespace NfwFast;

/// <summary>Four doubles or eight floats: AVX2.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Lanes256<TReal>(Vector256<TReal> value) : ILanes<Lanes256<TReal>>
{
    private readonly Vector256<TReal> v = value;

    public static int Count => Vector256<TReal>.Count;
    public static bool IsSingle { [MethodImpl(Jit.Inline)] get => typeof(TReal) == typeof(float); }
    public static LaneWidth Width => LaneWidth.Vector256;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lanes256<TReal>(double value) => new(Vector256.Create(Precision.To<TReal>(value)));
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> Broadcast<TItem>(ref TItem value) =>
        new(Vector256.Create(Unsafe.As<TItem, TReal>(ref value)));
    [MethodImpl(Jit.Inline)] public static Lanes256<TReal> FromBits(ulong bits) => Of(Vector256.Create(bits));
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> FromIntegers(Lanes256<TReal> bits) => IsSingle
        ? Of(Vector256.ConvertToSingle(bits.v.AsInt32()))
        : Of(Vector256.ConvertToDouble(bits.v.AsInt64()));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> Load<TItem>(ReadOnlySpan<TItem> source, int index) => typeof(TItem) == typeof(TReal)
        ? new(Memory.Read<Vector256<TReal>, TItem>(source, index))
        : LoadConverted(source, index);

    [MethodImpl(Jit.Inline)]
    public void Store<TItem>(Span<TItem> destination, int index)
    {
        if (typeof(TItem) == typeof(TReal))
        {
            Memory.Write(v, destination, index);
        }
        else if (IsSingle)
        {
            Memory.Write(Vector256.WidenLower(v.AsSingle()), destination, index);
            Memory.Write(Vector256.WidenUpper(v.AsSingle()), destination, index + 4);
        }
        else
        {
            Memory.Write(Round(v.AsDouble()), destination, index);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> LoadRows(ReadOnlySpan<double> source, ReadOnlySpan<long> rows, int index)
    {
        uint first = Memory.Read<uint, long>(rows, index);
        Vector256<uint> halves = Memory.Read<Vector256<uint>, long>(rows, index) - Vector256.Create(first);
        return Of(Vector256.ShuffleNative(Memory.Read<Vector256<uint>, double>(source, (int)(first / 2)), halves));
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreTriples<TItem>(
        Lanes256<TReal> x, Lanes256<TReal> y, Lanes256<TReal> z, Span<TItem> destination, int index)
    {
        // One shuffle moves each value to the lane that it ends in; each output then takes every third lane from each.
        x = IsSingle
            ? Of(Vector256.Shuffle(x.v.AsSingle(), Vector256.Create(0, 3, 6, 1, 4, 7, 2, 5)))
            : Of(Vector256.Shuffle(x.v.AsDouble(), Vector256.Create(0, 3, 2, 1)));
        y = IsSingle
            ? Of(Vector256.Shuffle(y.v.AsSingle(), Vector256.Create(5, 0, 3, 6, 1, 4, 7, 2)))
            : Of(Vector256.Shuffle(y.v.AsDouble(), Vector256.Create(1, 0, 3, 2)));
        z = IsSingle
            ? Of(Vector256.Shuffle(z.v.AsSingle(), Vector256.Create(2, 5, 0, 3, 6, 1, 4, 7)))
            : Of(Vector256.Shuffle(z.v.AsDouble(), Vector256.Create(2, 1, 0, 3)));
        Thirds(x, y, z).Store(destination, 3 * index);
        Thirds(y, z, x).Store(destination, (3 * index) + (Count * (Count % 3)));
        Thirds(z, x, y).Store(destination, (3 * index) + (Count * (3 - (Count % 3))));
    }

    [MethodImpl(Jit.Inline)]
    public static unsafe Quad<Lanes256<TReal>> LoadQuads<TItem>(byte* table, ReadOnlySpan<TItem> offsets, int index)
    {
        Quad<Vector256<TReal>> quads = Transposition.Load256<TReal, TItem>(table, offsets, index);
        return new(new(quads.A), new(quads.B), new(quads.C), new(quads.D));
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator +(Lanes256<TReal> a, Lanes256<TReal> b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator -(Lanes256<TReal> a, Lanes256<TReal> b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator *(Lanes256<TReal> a, Lanes256<TReal> b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator /(Lanes256<TReal> a, Lanes256<TReal> b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)] public static Lanes256<TReal> operator -(Lanes256<TReal> a) => new(-a.v);
    [MethodImpl(Jit.Inline)] public static Lanes256<TReal> Sqrt(Lanes256<TReal> a) => new(Vector256.Sqrt(a.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> Fma(Lanes256<TReal> a, Lanes256<TReal> b, Lanes256<TReal> c) => IsSingle
        ? Of(Vector256.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()))
        : Of(Vector256.FusedMultiplyAdd(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()));
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> Fnma(Lanes256<TReal> a, Lanes256<TReal> b, Lanes256<TReal> c) =>
        !X86Fma.IsSupported ? Fma(-a, b, c)
        : IsSingle ? Of(X86Fma.MultiplyAddNegated(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()))
        : Of(X86Fma.MultiplyAddNegated(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()));
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> Min(Lanes256<TReal> a, Lanes256<TReal> b) => new(Vector256.MinNative(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> Max(Lanes256<TReal> a, Lanes256<TReal> b) => new(Vector256.MaxNative(a.v, b.v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator <(Lanes256<TReal> a, Lanes256<TReal> b) => new(Vector256.LessThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator >(Lanes256<TReal> a, Lanes256<TReal> b) =>
        new(Vector256.GreaterThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator <=(Lanes256<TReal> a, Lanes256<TReal> b) =>
        new(Vector256.LessThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator >=(Lanes256<TReal> a, Lanes256<TReal> b) =>
        new(Vector256.GreaterThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> Equal(Lanes256<TReal> a, Lanes256<TReal> b) => new(Vector256.Equals(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> Select(Lanes256<TReal> mask, Lanes256<TReal> whereSet, Lanes256<TReal> whereClear) =>
        new(Vector256.ConditionalSelect(mask.v, whereSet.v, whereClear.v));
    [MethodImpl(Jit.Inline)]
    public static bool All(Lanes256<TReal> mask) => Vector256.AllWhereAllBitsSet(mask.v.AsUInt64());

    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator &(Lanes256<TReal> a, Lanes256<TReal> b) =>
        Of(a.v.AsUInt64() & b.v.AsUInt64());
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator |(Lanes256<TReal> a, Lanes256<TReal> b) =>
        Of(a.v.AsUInt64() | b.v.AsUInt64());
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator ^(Lanes256<TReal> a, Lanes256<TReal> b) =>
        Of(a.v.AsUInt64() ^ b.v.AsUInt64());
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator <<(Lanes256<TReal> a, int count) =>
        IsSingle ? Of(a.v.AsUInt32() << count) : Of(a.v.AsUInt64() << count);
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> operator >>>(Lanes256<TReal> a, int count) =>
        IsSingle ? Of(a.v.AsUInt32() >>> count) : Of(a.v.AsUInt64() >>> count);
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> AddBits(Lanes256<TReal> a, Lanes256<TReal> b) => Of(a.v.AsUInt64() + b.v.AsUInt64());
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> ShiftBitsLeft(Lanes256<TReal> a, int count) => Of(a.v.AsUInt64() << count);

    /// <summary>AVX2 has no rotation, but one by whole bytes is a single shuffle.</summary>
    [MethodImpl(Jit.Inline)]
    public static Lanes256<TReal> RotateBitsLeft(Lanes256<TReal> a, int count) => Of(
        Avx512F.VL.IsSupported ? Avx512F.VL.RotateLeftVariable(a.v.AsUInt64(), Vector256.Create((ulong)count))
        : Avx2.IsSupported && count % 8 == 0 ? Avx2.Shuffle(a.v.AsByte(), RotatedByteOrder(count).AsByte()).AsUInt64()
        : (a.v.AsUInt64() << count) | (a.v.AsUInt64() >>> (64 - count)));

    [MethodImpl(Jit.Inline)]
    private static Lanes256<TReal> Of<TAny>(Vector256<TAny> bits) => new(bits.As<TAny, TReal>());

    [MethodImpl(Jit.Inline)]
    private static Lanes256<TReal> LoadConverted<TItem>(ReadOnlySpan<TItem> source, int index) => IsSingle
        ? Of(Vector256.Narrow(
            Memory.Read<Vector256<double>, TItem>(source, index),
            Memory.Read<Vector256<double>, TItem>(source, index + 4)))
        : Of(Vector256.WidenLower(Memory.Read<Vector128<float>, TItem>(source, index).ToVector256Unsafe()));

    [MethodImpl(Jit.Inline)]
    private static Vector128<float> Round(Vector256<double> v) =>
        Avx.IsSupported ? Avx.ConvertToVector128Single(v) : Vector128.Narrow(v.GetLower(), v.GetUpper());

    /// <summary>a₀ b₁ c₂ a₃ and so on.</summary>
    [MethodImpl(Jit.Inline)]
    private static Lanes256<TReal> Thirds(Lanes256<TReal> a, Lanes256<TReal> b, Lanes256<TReal> c)
    {
        if (Avx.IsSupported)
        {
            return IsSingle
                ? Of(Avx.Blend(Avx.Blend(a.v.AsSingle(), b.v.AsSingle(), 0b10010010), c.v.AsSingle(), 0b00100100))
                : Of(Avx.Blend(Avx.Blend(a.v.AsDouble(), b.v.AsDouble(), 0b0010), c.v.AsDouble(), 0b0100));
        }

        var fromA = IsSingle ? Of(Vector256.Create(-1, 0, 0, -1, 0, 0, -1, 0)) : Of(Vector256.Create(-1, 0, 0, -1));
        var fromB = IsSingle ? Of(Vector256.Create(0, -1, 0, 0, -1, 0, 0, -1)) : Of(Vector256.Create(0, -1, 0, 0));
        return Select(fromA, a, Select(fromB, b, c));
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<ulong> RotatedByteOrder(int count)
    {
        ulong low = ulong.RotateLeft(0x0706050403020100, count), high = low + 0x0808080808080808;
        return Vector256.Create(low, high, low, high);
    }
}
