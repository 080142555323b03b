using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NfwFast;

/// <summary>Eight doubles or sixteen floats: AVX-512.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Lanes512<TReal>(Vector512<TReal> value) : ILanes<Lanes512<TReal>>
{
    private readonly Vector512<TReal> v = value;

    public static int Count => Vector512<TReal>.Count;
    public static bool IsSingle { [MethodImpl(Jit.Inline)] get => typeof(TReal) == typeof(float); }
    public static LaneWidth Width => LaneWidth.Vector512;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lanes512<TReal>(double value) => new(Vector512.Create(Precision.To<TReal>(value)));
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> Broadcast<TItem>(ref TItem value) =>
        new(Vector512.Create(Unsafe.As<TItem, TReal>(ref value)));
    [MethodImpl(Jit.Inline)] public static Lanes512<TReal> FromBits(ulong bits) => Of(Vector512.Create(bits));
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> FromIntegers(Lanes512<TReal> bits) => IsSingle
        ? Of(Vector512.ConvertToSingle(bits.v.AsInt32()))
        : Of(Vector512.ConvertToDouble(bits.v.AsInt64()));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> Load<TItem>(ReadOnlySpan<TItem> source, int index) => typeof(TItem) == typeof(TReal)
        ? new(Memory.Read<Vector512<TReal>, TItem>(source, index))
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
            Memory.Write(Vector512.WidenLower(v.AsSingle()), destination, index);
            Memory.Write(Vector512.WidenUpper(v.AsSingle()), destination, index + 8);
        }
        else
        {
            Memory.Write(Round(v.AsDouble()), destination, index);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> LoadRows(ReadOnlySpan<double> source, ReadOnlySpan<long> rows, int index)
    {
        uint first = Memory.Read<uint, long>(rows, index);
        Vector512<uint> halves = Memory.Read<Vector512<uint>, long>(rows, index) - Vector512.Create(first);
        return Of(Vector512.ShuffleNative(Memory.Read<Vector512<uint>, double>(source, (int)(first / 2)), halves));
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreTriples<TItem>(
        Lanes512<TReal> x, Lanes512<TReal> y, Lanes512<TReal> z, Span<TItem> destination, int index)
    {
        // One shuffle moves each value to the lane that it ends in; each output then takes every third lane from each.
        x = IsSingle
            ? Of(Vector512.Shuffle(x.v.AsSingle(),
                Vector512.Create(0, 11, 6, 1, 12, 7, 2, 13, 8, 3, 14, 9, 4, 15, 10, 5)))
            : Of(Vector512.Shuffle(x.v.AsDouble(), Vector512.Create(0, 3, 6, 1, 4, 7, 2, 5)));
        y = IsSingle
            ? Of(Vector512.Shuffle(y.v.AsSingle(),
                Vector512.Create(5, 0, 11, 6, 1, 12, 7, 2, 13, 8, 3, 14, 9, 4, 15, 10)))
            : Of(Vector512.Shuffle(y.v.AsDouble(), Vector512.Create(5, 0, 3, 6, 1, 4, 7, 2)));
        z = IsSingle
            ? Of(Vector512.Shuffle(z.v.AsSingle(),
                Vector512.Create(10, 5, 0, 11, 6, 1, 12, 7, 2, 13, 8, 3, 14, 9, 4, 15)))
            : Of(Vector512.Shuffle(z.v.AsDouble(), Vector512.Create(2, 5, 0, 3, 6, 1, 4, 7)));
        Thirds(x, y, z).Store(destination, 3 * index);
        Thirds(y, z, x).Store(destination, (3 * index) + (Count * (Count % 3)));
        Thirds(z, x, y).Store(destination, (3 * index) + (Count * (3 - (Count % 3))));
    }

    [MethodImpl(Jit.Inline)]
    public static unsafe Quad<Lanes512<TReal>> LoadQuads<TItem>(byte* table, ReadOnlySpan<TItem> offsets, int index)
    {
        Quad<Vector512<TReal>> quads = Transposition.Load512<TReal, TItem>(table, offsets, index);
        return new(new(quads.A), new(quads.B), new(quads.C), new(quads.D));
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator +(Lanes512<TReal> a, Lanes512<TReal> b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator -(Lanes512<TReal> a, Lanes512<TReal> b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator *(Lanes512<TReal> a, Lanes512<TReal> b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator /(Lanes512<TReal> a, Lanes512<TReal> b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)] public static Lanes512<TReal> operator -(Lanes512<TReal> a) => new(-a.v);
    [MethodImpl(Jit.Inline)] public static Lanes512<TReal> Sqrt(Lanes512<TReal> a) => new(Vector512.Sqrt(a.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> Fma(Lanes512<TReal> a, Lanes512<TReal> b, Lanes512<TReal> c) => IsSingle
        ? Of(Vector512.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()))
        : Of(Vector512.FusedMultiplyAdd(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()));
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> Fnma(Lanes512<TReal> a, Lanes512<TReal> b, Lanes512<TReal> c) =>
        !Avx512F.IsSupported ? Fma(-a, b, c)
        : IsSingle ? Of(Avx512F.FusedMultiplyAddNegated(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()))
        : Of(Avx512F.FusedMultiplyAddNegated(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()));
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> Min(Lanes512<TReal> a, Lanes512<TReal> b) => new(Vector512.MinNative(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> Max(Lanes512<TReal> a, Lanes512<TReal> b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator <(Lanes512<TReal> a, Lanes512<TReal> b) => new(Vector512.LessThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator >(Lanes512<TReal> a, Lanes512<TReal> b) =>
        new(Vector512.GreaterThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator <=(Lanes512<TReal> a, Lanes512<TReal> b) =>
        new(Vector512.LessThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator >=(Lanes512<TReal> a, Lanes512<TReal> b) =>
        new(Vector512.GreaterThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> Equal(Lanes512<TReal> a, Lanes512<TReal> b) => new(Vector512.Equals(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> Select(Lanes512<TReal> mask, Lanes512<TReal> whereSet, Lanes512<TReal> whereClear) =>
        new(Vector512.ConditionalSelect(mask.v, whereSet.v, whereClear.v));
    [MethodImpl(Jit.Inline)]
    public static bool All(Lanes512<TReal> mask) => Vector512.AllWhereAllBitsSet(mask.v.AsUInt64());

    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator &(Lanes512<TReal> a, Lanes512<TReal> b) =>
        Of(a.v.AsUInt64() & b.v.AsUInt64());
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator |(Lanes512<TReal> a, Lanes512<TReal> b) =>
        Of(a.v.AsUInt64() | b.v.AsUInt64());
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator ^(Lanes512<TReal> a, Lanes512<TReal> b) =>
        Of(a.v.AsUInt64() ^ b.v.AsUInt64());
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator <<(Lanes512<TReal> a, int count) =>
        IsSingle ? Of(a.v.AsUInt32() << count) : Of(a.v.AsUInt64() << count);
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> operator >>>(Lanes512<TReal> a, int count) =>
        IsSingle ? Of(a.v.AsUInt32() >>> count) : Of(a.v.AsUInt64() >>> count);
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> AddBits(Lanes512<TReal> a, Lanes512<TReal> b) => Of(a.v.AsUInt64() + b.v.AsUInt64());
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> ShiftBitsLeft(Lanes512<TReal> a, int count) => Of(a.v.AsUInt64() << count);
    [MethodImpl(Jit.Inline)]
    public static Lanes512<TReal> RotateBitsLeft(Lanes512<TReal> a, int count) => Of(
        Avx512F.IsSupported ? Avx512F.RotateLeftVariable(a.v.AsUInt64(), Vector512.Create((ulong)count))
        : (a.v.AsUInt64() << count) | (a.v.AsUInt64() >>> (64 - count)));

    [MethodImpl(Jit.Inline)]
    private static Lanes512<TReal> Of<TAny>(Vector512<TAny> bits) => new(bits.As<TAny, TReal>());

    [MethodImpl(Jit.Inline)]
    private static Lanes512<TReal> LoadConverted<TItem>(ReadOnlySpan<TItem> source, int index) => IsSingle
        ? Of(Vector512.Narrow(
            Memory.Read<Vector512<double>, TItem>(source, index),
            Memory.Read<Vector512<double>, TItem>(source, index + 8)))
        : Of(Vector512.WidenLower(Memory.Read<Vector256<float>, TItem>(source, index).ToVector512Unsafe()));

    [MethodImpl(Jit.Inline)]
    private static Vector256<float> Round(Vector512<double> v) =>
        Avx512F.IsSupported ? Avx512F.ConvertToVector256Single(v) : Vector256.Narrow(v.GetLower(), v.GetUpper());

    /// <summary>a₀ b₁ c₂ a₃ and so on.</summary>
    [MethodImpl(Jit.Inline)]
    private static Lanes512<TReal> Thirds(Lanes512<TReal> a, Lanes512<TReal> b, Lanes512<TReal> c)
    {
        var fromA = IsSingle
            ? Of(Vector512.Create(-1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1))
            : Of(Vector512.Create(-1, 0, 0, -1, 0, 0, -1, 0));
        var fromB = IsSingle
            ? Of(Vector512.Create(0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0))
            : Of(Vector512.Create(0, -1, 0, 0, -1, 0, 0, -1));
        return Select(fromA, a, Select(fromB, b, c));
    }
}
