using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NfwFast;

// The same register as four floats.
internal readonly partial struct Lanes128
{
    [MethodImpl(Jit.Inline)] public static Lanes128 FromSingle(float value) => new(Vector128.Create(value).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 AddSingles(Lanes128 a, Lanes128 b) => new((a.v.AsSingle() + b.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 SubtractSingles(Lanes128 a, Lanes128 b) => new((a.v.AsSingle() - b.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 MultiplySingles(Lanes128 a, Lanes128 b) => new((a.v.AsSingle() * b.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 FmaSingles(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 SqrtSingles(Lanes128 a) => new(Vector128.Sqrt(a.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 MinSingles(Lanes128 a, Lanes128 b) =>
        new(Vector128.MinNative(a.v.AsSingle(), b.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 SinglesFromIntegers(Lanes128 a) => new(Vector128.ConvertToSingle(a.v.AsInt32()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 ShiftHalvesLeft(Lanes128 a, int count) => new((a.v.AsUInt32() << count).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes128 ShiftHalvesRight(Lanes128 a, int count) => new((a.v.AsUInt32() >>> count).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static void StoreSingleTriples(Lanes128 x, Lanes128 y, Lanes128 z, Span<float> destination, int index)
    {
        // One shuffle moves each value to the lane that it ends in; each output then takes every third lane from each.
        Vector128<float> xs = Vector128.Shuffle(x.v.AsSingle(), Vector128.Create(0, 3, 2, 1));
        Vector128<float> ys = Vector128.Shuffle(y.v.AsSingle(), Vector128.Create(1, 0, 3, 2));
        Vector128<float> zs = Vector128.Shuffle(z.v.AsSingle(), Vector128.Create(2, 1, 0, 3));
        ref float first = ref Unsafe.Add(ref MemoryMarshal.GetReference(destination), 3 * (nint)index);
        Thirds(xs, ys, zs).StoreUnsafe(ref first, 0);
        Thirds(ys, zs, xs).StoreUnsafe(ref first, 4);
        Thirds(zs, xs, ys).StoreUnsafe(ref first, 8);
    }

    /// <summary>a₀ b₁ c₂ a₃ and so on.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector128<float> Thirds(Vector128<float> a, Vector128<float> b, Vector128<float> c)
    {
        var fromA = Vector128.Create(-1, 0, 0, -1).AsSingle();
        var fromB = Vector128.Create(0, -1, 0, 0).AsSingle();
        return Vector128.ConditionalSelect(fromA, a, Vector128.ConditionalSelect(fromB, b, c));
    }
}
