using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using X86Fma = System.Runtime.Intrinsics.X86.Fma;

namespace NfwFast;

/// <summary>Two doubles or four floats: SSE or Arm NEON.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Lanes128<TReal>(Vector128<TReal> value) : ILanes<Lanes128<TReal>>
{
    private readonly Vector128<TReal> v = value;

    public static int Count => Vector128<TReal>.Count;
    public static bool IsSingle { [MethodImpl(Jit.Inline)] get => typeof(TReal) == typeof(float); }
    public static LaneWidth Width => LaneWidth.Vector128;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lanes128<TReal>(double value) => new(Vector128.Create(Precision.To<TReal>(value)));
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> Broadcast<TItem>(ref TItem value) =>
        new(Vector128.Create(Unsafe.As<TItem, TReal>(ref value)));
    [MethodImpl(Jit.Inline)] public static Lanes128<TReal> FromBits(ulong bits) => Of(Vector128.Create(bits));
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> FromIntegers(Lanes128<TReal> bits) => IsSingle
        ? Of(Vector128.ConvertToSingle(bits.v.AsInt32()))
        : Of(Vector128.ConvertToDouble(bits.v.AsInt64()));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> Load<TItem>(ReadOnlySpan<TItem> source, int index) => typeof(TItem) == typeof(TReal)
        ? new(Memory.Read<Vector128<TReal>, TItem>(source, index))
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
            Memory.Write(Vector128.WidenLower(v.AsSingle()), destination, index);
            Memory.Write(Vector128.WidenUpper(v.AsSingle()), destination, index + 2);
        }
        else
        {
            Memory.Write(Vector128.Narrow(v.AsDouble(), v.AsDouble()).AsDouble().ToScalar(), destination, index);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> LoadRows(ReadOnlySpan<double> source, ReadOnlySpan<long> rows, int index) => Of(
        Vector128.Create(
            Memory.Read<double, double>(source, WordIndex.ToInt(Memory.Read<long, long>(rows, index))),
            Memory.Read<double, double>(source, WordIndex.ToInt(Memory.Read<long, long>(rows, index + 1)))));

    [MethodImpl(Jit.Inline)]
    public static void StoreTriples<TItem>(
        Lanes128<TReal> x, Lanes128<TReal> y, Lanes128<TReal> z, Span<TItem> destination, int index)
    {
        // One shuffle moves each value to the lane that it ends in; each output then takes every third lane from each.
        x = IsSingle
            ? Of(Vector128.Shuffle(x.v.AsSingle(), Vector128.Create(0, 3, 2, 1)))
            : Of(Vector128.Shuffle(x.v.AsDouble(), Vector128.Create(0, 1)));
        y = IsSingle
            ? Of(Vector128.Shuffle(y.v.AsSingle(), Vector128.Create(1, 0, 3, 2)))
            : Of(Vector128.Shuffle(y.v.AsDouble(), Vector128.Create(1, 0)));
        z = IsSingle
            ? Of(Vector128.Shuffle(z.v.AsSingle(), Vector128.Create(2, 1, 0, 3)))
            : Of(Vector128.Shuffle(z.v.AsDouble(), Vector128.Create(0, 1)));
        Thirds(x, y, z).Store(destination, 3 * index);
        Thirds(y, z, x).Store(destination, (3 * index) + (Count * (Count % 3)));
        Thirds(z, x, y).Store(destination, (3 * index) + (Count * (3 - (Count % 3))));
    }

    [MethodImpl(Jit.Inline)]
    public static unsafe Quad<Lanes128<TReal>> LoadQuads<TItem>(byte* table, ReadOnlySpan<TItem> offsets, int index)
    {
        Quad<Vector128<TReal>> quads = Transposition.Load128<TReal, TItem>(table, offsets, index);
        return new(new(quads.A), new(quads.B), new(quads.C), new(quads.D));
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator +(Lanes128<TReal> a, Lanes128<TReal> b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator -(Lanes128<TReal> a, Lanes128<TReal> b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator *(Lanes128<TReal> a, Lanes128<TReal> b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator /(Lanes128<TReal> a, Lanes128<TReal> b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)] public static Lanes128<TReal> operator -(Lanes128<TReal> a) => new(-a.v);
    [MethodImpl(Jit.Inline)] public static Lanes128<TReal> Sqrt(Lanes128<TReal> a) => new(Vector128.Sqrt(a.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> Fma(Lanes128<TReal> a, Lanes128<TReal> b, Lanes128<TReal> c) => IsSingle
        ? Of(Vector128.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()))
        : Of(Vector128.FusedMultiplyAdd(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()));
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> Fnma(Lanes128<TReal> a, Lanes128<TReal> b, Lanes128<TReal> c) =>
        !X86Fma.IsSupported ? Fma(-a, b, c)
        : IsSingle ? Of(X86Fma.MultiplyAddNegated(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()))
        : Of(X86Fma.MultiplyAddNegated(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()));
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> Min(Lanes128<TReal> a, Lanes128<TReal> b) => new(Vector128.MinNative(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> Max(Lanes128<TReal> a, Lanes128<TReal> b) => new(Vector128.MaxNative(a.v, b.v));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator <(Lanes128<TReal> a, Lanes128<TReal> b) => new(Vector128.LessThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator >(Lanes128<TReal> a, Lanes128<TReal> b) =>
        new(Vector128.GreaterThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator <=(Lanes128<TReal> a, Lanes128<TReal> b) =>
        new(Vector128.LessThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator >=(Lanes128<TReal> a, Lanes128<TReal> b) =>
        new(Vector128.GreaterThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> Equal(Lanes128<TReal> a, Lanes128<TReal> b) => new(Vector128.Equals(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> Select(Lanes128<TReal> mask, Lanes128<TReal> whereSet, Lanes128<TReal> whereClear) =>
        new(Vector128.ConditionalSelect(mask.v, whereSet.v, whereClear.v));
    [MethodImpl(Jit.Inline)]
    public static bool All(Lanes128<TReal> mask) => Vector128.AllWhereAllBitsSet(mask.v.AsUInt64());

    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator &(Lanes128<TReal> a, Lanes128<TReal> b) =>
        Of(a.v.AsUInt64() & b.v.AsUInt64());
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator |(Lanes128<TReal> a, Lanes128<TReal> b) =>
        Of(a.v.AsUInt64() | b.v.AsUInt64());
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator ^(Lanes128<TReal> a, Lanes128<TReal> b) =>
        Of(a.v.AsUInt64() ^ b.v.AsUInt64());
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator <<(Lanes128<TReal> a, int count) =>
        IsSingle ? Of(a.v.AsUInt32() << count) : Of(a.v.AsUInt64() << count);
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> operator >>>(Lanes128<TReal> a, int count) =>
        IsSingle ? Of(a.v.AsUInt32() >>> count) : Of(a.v.AsUInt64() >>> count);
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> AddBits(Lanes128<TReal> a, Lanes128<TReal> b) => Of(a.v.AsUInt64() + b.v.AsUInt64());
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> ShiftBitsLeft(Lanes128<TReal> a, int count) => Of(a.v.AsUInt64() << count);
    [MethodImpl(Jit.Inline)]
    public static Lanes128<TReal> RotateBitsLeft(Lanes128<TReal> a, int count) => Of(
        Avx512F.VL.IsSupported ? Avx512F.VL.RotateLeftVariable(a.v.AsUInt64(), Vector128.Create((ulong)count))
        : (a.v.AsUInt64() << count) | (a.v.AsUInt64() >>> (64 - count)));

    [MethodImpl(Jit.Inline)]
    private static Lanes128<TReal> Of<TAny>(Vector128<TAny> bits) => new(bits.As<TAny, TReal>());

    [MethodImpl(Jit.Inline)]
    private static Lanes128<TReal> LoadConverted<TItem>(ReadOnlySpan<TItem> source, int index) => IsSingle
        ? Of(Vector128.Narrow(
            Memory.Read<Vector128<double>, TItem>(source, index),
            Memory.Read<Vector128<double>, TItem>(source, index + 2)))
        : Of(Vector128.WidenLower(Vector128.CreateScalarUnsafe(Memory.Read<double, TItem>(source, index)).AsSingle()));

    /// <summary>a₀ b₁ c₂ a₃ and so on.</summary>
    [MethodImpl(Jit.Inline)]
    private static Lanes128<TReal> Thirds(Lanes128<TReal> a, Lanes128<TReal> b, Lanes128<TReal> c)
    {
        var fromA = IsSingle ? Of(Vector128.Create(-1, 0, 0, -1)) : Of(Vector128.Create(-1, 0));
        var fromB = IsSingle ? Of(Vector128.Create(0, -1, 0, 0)) : Of(Vector128.Create(0, -1));
        return Select(fromA, a, Select(fromB, b, c));
    }
}
