using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NfwFast;

/// <summary>Eight doubles: AVX-512.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly partial struct Lanes512(Vector512<double> value) : ILanes<Lanes512>
{
    private readonly Vector512<double> v = value;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(Jit.Inline)] public static implicit operator Lanes512(double value) => new(Vector512.Create(value));
    [MethodImpl(Jit.Inline)] public static Lanes512 Broadcast(double word) => new(Vector512.Create(word));
    [MethodImpl(Jit.Inline)] public static Lanes512 FromBits(ulong bits) => new(Vector512.Create(bits).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 Load(ReadOnlySpan<double> source, int index) =>
        new(Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(source), (uint)index));
    [MethodImpl(Jit.Inline)]
    public void Store(Span<double> destination, int index) =>
        v.StoreUnsafe(ref MemoryMarshal.GetReference(destination), (uint)index);
    [MethodImpl(Jit.Inline)]
    public void StoreRounded(Span<float> destination, int index) =>
        (Avx512F.IsSupported ? Avx512F.ConvertToVector256Single(v) : Vector256.Narrow(v.GetLower(), v.GetUpper()))
            .StoreUnsafe(ref MemoryMarshal.GetReference(destination), (uint)index);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 LoadRows(ReadOnlySpan<double> source, ReadOnlySpan<long> rows, int index)
    {
        ref long first = ref Unsafe.Add(ref MemoryMarshal.GetReference(rows), index);
        Vector512<long> lanes = Vector512.LoadUnsafe(ref first) - Vector512.Create(first);
        return new(Vector512.ShuffleNative(Load(source, (int)first).v, lanes));
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreTriples(Lanes512 x, Lanes512 y, Lanes512 z, Span<double> destination, int index)
    {
        // One shuffle moves each value to the lane that it ends in; each output then takes every third lane from each.
        x = new(Vector512.Shuffle(x.v, Vector512.Create(0, 3, 6, 1, 4, 7, 2, 5)));
        y = new(Vector512.Shuffle(y.v, Vector512.Create(5, 0, 3, 6, 1, 4, 7, 2)));
        z = new(Vector512.Shuffle(z.v, Vector512.Create(2, 5, 0, 3, 6, 1, 4, 7)));
        Lanes512 first = new(Vector512.Create(-1, 0, 0, -1, 0, 0, -1, 0).AsDouble());
        Lanes512 second = new(Vector512.Create(0, -1, 0, 0, -1, 0, 0, -1).AsDouble());
        Select(first, x, Select(second, y, z)).Store(destination, 3 * index);
        Select(first, z, Select(second, x, y)).Store(destination, (3 * index) + 8);
        Select(first, y, Select(second, z, x)).Store(destination, (3 * index) + 16);
    }

    [MethodImpl(Jit.Inline)] public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)] public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)] public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)] public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)] public static Lanes512 operator -(Lanes512 a) => new(-a.v);
    [MethodImpl(Jit.Inline)]
    public static Lanes512 Fma(Lanes512 a, Lanes512 b, Lanes512 c) => new(Vector512.FusedMultiplyAdd(a.v, b.v, c.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes512 Fnma(Lanes512 a, Lanes512 b, Lanes512 c) =>
        Avx512F.IsSupported ? new(Avx512F.FusedMultiplyAddNegated(a.v, b.v, c.v)) : Fma(-a, b, c);
    [MethodImpl(Jit.Inline)] public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a.v));
    [MethodImpl(Jit.Inline)] public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a.v, b.v));
    [MethodImpl(Jit.Inline)] public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator <(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator >(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator <=(Lanes512 a, Lanes512 b) => new(Vector512.LessThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator >=(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)] public static Lanes512 Equal(Lanes512 a, Lanes512 b) => new(Vector512.Equals(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whereSet, Lanes512 whereClear) =>
        new(Vector512.ConditionalSelect(mask.v, whereSet.v, whereClear.v));
    [MethodImpl(Jit.Inline)] public static bool All(Lanes512 mask) => Vector512.AllWhereAllBitsSet(mask.v.AsUInt64());

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new((a.v.AsUInt64() & b.v.AsUInt64()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new((a.v.AsUInt64() | b.v.AsUInt64()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new((a.v.AsUInt64() ^ b.v.AsUInt64()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator <<(Lanes512 a, int count) => new((a.v.AsUInt64() << count).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator >>>(Lanes512 a, int count) => new((a.v.AsUInt64() >>> count).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 AddBits(Lanes512 a, Lanes512 b) => new((a.v.AsUInt64() + b.v.AsUInt64()).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static Lanes512 RotateBitsLeft(Lanes512 a, int count) => new((Avx512F.IsSupported
        ? Avx512F.RotateLeftVariable(a.v.AsUInt64(), Vector512.Create((ulong)count))
        : (a.v.AsUInt64() << count) | (a.v.AsUInt64() >>> (64 - count))).AsDouble());
}
