using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using X86Fma = System.Runtime.Intrinsics.X86.Fma;

namespace NfwFast;

/// <summary>Four doubles: AVX2.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly partial struct Lanes256(Vector256<double> value) : ILanes<Lanes256>
{
    private readonly Vector256<double> v = value;

    public static int Count => Vector256<double>.Count;

    [MethodImpl(Jit.Inline)] public static implicit operator Lanes256(double value) => new(Vector256.Create(value));
    [MethodImpl(Jit.Inline)] public static Lanes256 Broadcast(double word) => new(Vector256.Create(word));
    [MethodImpl(Jit.Inline)] public static Lanes256 FromBits(ulong bits) => new(Vector256.Create(bits).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 Load(ReadOnlySpan<double> source, int index) =>
        new(Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(source), (uint)index));
    [MethodImpl(Jit.Inline)]
    public void Store(Span<double> destination, int index) =>
        v.StoreUnsafe(ref MemoryMarshal.GetReference(destination), (uint)index);
    [MethodImpl(Jit.Inline)]
    public void StoreRounded(Span<float> destination, int index) =>
        (Avx.IsSupported ? Avx.ConvertToVector128Single(v) : Vector128.Narrow(v.GetLower(), v.GetUpper()))
            .StoreUnsafe(ref MemoryMarshal.GetReference(destination), (uint)index);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 LoadRows(ReadOnlySpan<double> source, ReadOnlySpan<long> rows, int index)
    {
        ref long first = ref Unsafe.Add(ref MemoryMarshal.GetReference(rows), index);
        Vector256<long> lanes = Vector256.LoadUnsafe(ref first) - Vector256.Create(first);
        return new(Vector256.ShuffleNative(Load(source, (int)first).v, lanes));
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreTriples(Lanes256 x, Lanes256 y, Lanes256 z, Span<double> destination, int index)
    {
        // One shuffle moves each value to the lane that it ends in; each output then takes every third lane from each.
        x = new(Vector256.Shuffle(x.v, Vector256.Create(0, 3, 2, 1)));
        y = new(Vector256.Shuffle(y.v, Vector256.Create(1, 0, 3, 2)));
        z = new(Vector256.Shuffle(z.v, Vector256.Create(2, 1, 0, 3)));
        Thirds(x, y, z).Store(destination, 3 * index);
        Thirds(y, z, x).Store(destination, (3 * index) + 4);
        Thirds(z, x, y).Store(destination, (3 * index) + 8);
    }

    [MethodImpl(Jit.Inline)] public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)] public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)] public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)] public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)] public static Lanes256 operator -(Lanes256 a) => new(-a.v);
    [MethodImpl(Jit.Inline)]
    public static Lanes256 Fma(Lanes256 a, Lanes256 b, Lanes256 c) => new(Vector256.FusedMultiplyAdd(a.v, b.v, c.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes256 Fnma(Lanes256 a, Lanes256 b, Lanes256 c) =>
        X86Fma.IsSupported ? new(X86Fma.MultiplyAddNegated(a.v, b.v, c.v)) : Fma(-a, b, c);
    [MethodImpl(Jit.Inline)] public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a.v));
    [MethodImpl(Jit.Inline)] public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.MinNative(a.v, b.v));
    [MethodImpl(Jit.Inline)] public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.MaxNative(a.v, b.v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator <(Lanes256 a, Lanes256 b) => new(Vector256.LessThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator >(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator <=(Lanes256 a, Lanes256 b) => new(Vector256.LessThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator >=(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)] public static Lanes256 Equal(Lanes256 a, Lanes256 b) => new(Vector256.Equals(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 whereSet, Lanes256 whereClear) =>
        new(Vector256.ConditionalSelect(mask.v, whereSet.v, whereClear.v));
    [MethodImpl(Jit.Inline)] public static bool All(Lanes256 mask) => Vector256.AllWhereAllBitsSet(mask.v.AsUInt64());

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new((a.v.AsUInt64() & b.v.AsUInt64()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new((a.v.AsUInt64() | b.v.AsUInt64()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator ^(Lanes256 a, Lanes256 b) => new((a.v.AsUInt64() ^ b.v.AsUInt64()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator <<(Lanes256 a, int count) => new((a.v.AsUInt64() << count).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator >>>(Lanes256 a, int count) => new((a.v.AsUInt64() >>> count).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 AddBits(Lanes256 a, Lanes256 b) => new((a.v.AsUInt64() + b.v.AsUInt64()).AsDouble());

    /// <summary>AVX2 has no rotation, but one by whole bytes is a single shuffle.</summary>
    [MethodImpl(Jit.Inline)]
    public static Lanes256 RotateBitsLeft(Lanes256 a, int count) => new((
        Avx512F.VL.IsSupported ? Avx512F.VL.RotateLeftVariable(a.v.AsUInt64(), Vector256.Create((ulong)count))
        : Avx2.IsSupported && count % 8 == 0 ? Avx2.Shuffle(a.v.AsByte(), RotatedByteOrder(count).AsByte()).AsUInt64()
        : (a.v.AsUInt64() << count) | (a.v.AsUInt64() >>> (64 - count))).AsDouble());

    /// <summary>a₀ b₁ c₂ a₃.</summary>
    [MethodImpl(Jit.Inline)]
    private static Lanes256 Thirds(Lanes256 a, Lanes256 b, Lanes256 c) =>
        Avx.IsSupported
            ? new(Avx.Blend(Avx.Blend(a.v, b.v, 0b0010), c.v, 0b0100))
            : new(a.v.WithElement(1, b.v[1]).WithElement(2, c.v[2]));

    [MethodImpl(Jit.Inline)]
    private static Vector256<ulong> RotatedByteOrder(int count)
    {
        ulong low = ulong.RotateLeft(0x0706050403020100, count), high = low + 0x0808080808080808;
        return Vector256.Create(low, high, low, high);
    }
}
