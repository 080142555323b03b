using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using X86Fma = System.Runtime.Intrinsics.X86.Fma;

namespace NfwFast;

/// <summary>Two doubles: SSE or Arm NEON.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly partial struct Lanes128(Vector128<double> value) : ILanes<Lanes128>
{
    private readonly Vector128<double> v = value;

    public static int Count => Vector128<double>.Count;

    [MethodImpl(Jit.Inline)] public static implicit operator Lanes128(double value) => new(Vector128.Create(value));
    [MethodImpl(Jit.Inline)] public static Lanes128 Broadcast(double word) => new(Vector128.Create(word));
    [MethodImpl(Jit.Inline)] public static Lanes128 FromBits(ulong bits) => new(Vector128.Create(bits).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 Load(ReadOnlySpan<double> source, int index) =>
        new(Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(source), (uint)index));
    [MethodImpl(Jit.Inline)]
    public void Store(Span<double> destination, int index) =>
        v.StoreUnsafe(ref MemoryMarshal.GetReference(destination), (uint)index);
    [MethodImpl(Jit.Inline)]
    public void StoreRounded(Span<float> destination, int index) => Unsafe.WriteUnaligned(
        ref Unsafe.As<float, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(destination), (uint)index)),
        Vector128.Narrow(v, v).AsUInt64().ToScalar());

    [MethodImpl(Jit.Inline)]
    public static Lanes128 LoadRows(ReadOnlySpan<double> source, ReadOnlySpan<long> rows, int index)
    {
        ref long first = ref Unsafe.Add(ref MemoryMarshal.GetReference(rows), index);
        Vector128<long> lanes = Vector128.LoadUnsafe(ref first) - Vector128.Create(first);
        return new(Vector128.ShuffleNative(Load(source, (int)first).v, lanes));
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreTriples(Lanes128 x, Lanes128 y, Lanes128 z, Span<double> destination, int index)
    {
        Scalar.StoreTriples(x.v[0], y.v[0], z.v[0], destination, index);
        Scalar.StoreTriples(x.v[1], y.v[1], z.v[1], destination, index + 1);
    }

    [MethodImpl(Jit.Inline)] public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)] public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)] public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)] public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)] public static Lanes128 operator -(Lanes128 a) => new(-a.v);
    [MethodImpl(Jit.Inline)]
    public static Lanes128 Fma(Lanes128 a, Lanes128 b, Lanes128 c) => new(Vector128.FusedMultiplyAdd(a.v, b.v, c.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes128 Fnma(Lanes128 a, Lanes128 b, Lanes128 c) =>
        X86Fma.IsSupported ? new(X86Fma.MultiplyAddNegated(a.v, b.v, c.v)) : Fma(-a, b, c);
    [MethodImpl(Jit.Inline)] public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a.v));
    [MethodImpl(Jit.Inline)] public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.MinNative(a.v, b.v));
    [MethodImpl(Jit.Inline)] public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.MaxNative(a.v, b.v));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator <(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator >(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator <=(Lanes128 a, Lanes128 b) => new(Vector128.LessThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator >=(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)] public static Lanes128 Equal(Lanes128 a, Lanes128 b) => new(Vector128.Equals(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 whereSet, Lanes128 whereClear) =>
        new(Vector128.ConditionalSelect(mask.v, whereSet.v, whereClear.v));
    [MethodImpl(Jit.Inline)] public static bool All(Lanes128 mask) => Vector128.AllWhereAllBitsSet(mask.v.AsUInt64());

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new((a.v.AsUInt64() & b.v.AsUInt64()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new((a.v.AsUInt64() | b.v.AsUInt64()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator ^(Lanes128 a, Lanes128 b) => new((a.v.AsUInt64() ^ b.v.AsUInt64()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator <<(Lanes128 a, int count) => new((a.v.AsUInt64() << count).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator >>>(Lanes128 a, int count) => new((a.v.AsUInt64() >>> count).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 AddBits(Lanes128 a, Lanes128 b) => new((a.v.AsUInt64() + b.v.AsUInt64()).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static Lanes128 RotateBitsLeft(Lanes128 a, int count) => new((Avx512F.VL.IsSupported
        ? Avx512F.VL.RotateLeftVariable(a.v.AsUInt64(), Vector128.Create((ulong)count))
        : (a.v.AsUInt64() << count) | (a.v.AsUInt64() >>> (64 - count))).AsDouble());
}
