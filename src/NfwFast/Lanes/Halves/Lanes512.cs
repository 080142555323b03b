using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NfwFast;

// The same register as sixteen floats.
internal readonly partial struct Lanes512
{
    [MethodImpl(Jit.Inline)] public static Lanes512 FromSingle(float value) => new(Vector512.Create(value).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 AddSingles(Lanes512 a, Lanes512 b) => new((a.v.AsSingle() + b.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 SubtractSingles(Lanes512 a, Lanes512 b) => new((a.v.AsSingle() - b.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 MultiplySingles(Lanes512 a, Lanes512 b) => new((a.v.AsSingle() * b.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 FmaSingles(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 SqrtSingles(Lanes512 a) => new(Vector512.Sqrt(a.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 MinSingles(Lanes512 a, Lanes512 b) =>
        new(Vector512.MinNative(a.v.AsSingle(), b.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 SinglesFromIntegers(Lanes512 a) => new(Vector512.ConvertToSingle(a.v.AsInt32()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 ShiftHalvesLeft(Lanes512 a, int count) => new((a.v.AsUInt32() << count).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes512 ShiftHalvesRight(Lanes512 a, int count) => new((a.v.AsUInt32() >>> count).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static void StoreSingleTriples(Lanes512 x, Lanes512 y, Lanes512 z, Span<float> destination, int index)
    {
        // One shuffle moves each value to the lane that it ends in; each output then takes every third lane from each.
        Vector512<int> xOrder = Vector512.Create(0, 11, 6, 1, 12, 7, 2, 13, 8, 3, 14, 9, 4, 15, 10, 5);
        Vector512<int> yOrder = Vector512.Create(5, 0, 11, 6, 1, 12, 7, 2, 13, 8, 3, 14, 9, 4, 15, 10);
        Vector512<int> zOrder = Vector512.Create(10, 5, 0, 11, 6, 1, 12, 7, 2, 13, 8, 3, 14, 9, 4, 15);
        Vector512<float> xs = Vector512.Shuffle(x.v.AsSingle(), xOrder);
        Vector512<float> ys = Vector512.Shuffle(y.v.AsSingle(), yOrder);
        Vector512<float> zs = Vector512.Shuffle(z.v.AsSingle(), zOrder);
        ref float first = ref Unsafe.Add(ref MemoryMarshal.GetReference(destination), 3 * (nint)index);
        Thirds(xs, ys, zs).StoreUnsafe(ref first, 0);
        Thirds(ys, zs, xs).StoreUnsafe(ref first, 16);
        Thirds(zs, xs, ys).StoreUnsafe(ref first, 32);
    }

    /// <summary>a₀ b₁ c₂ a₃ and so on.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector512<float> Thirds(Vector512<float> a, Vector512<float> b, Vector512<float> c)
    {
        var fromA = Vector512.Create(-1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1).AsSingle();
        var fromB = Vector512.Create(0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0).AsSingle();
        return Vector512.ConditionalSelect(fromA, a, Vector512.ConditionalSelect(fromB, b, c));
    }
}
