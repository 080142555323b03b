using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NfwFast;

// The same register as eight floats.
internal readonly partial struct Lanes256
{
    [MethodImpl(Jit.Inline)] public static Lanes256 FromSingle(float value) => new(Vector256.Create(value).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 AddSingles(Lanes256 a, Lanes256 b) => new((a.v.AsSingle() + b.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 SubtractSingles(Lanes256 a, Lanes256 b) => new((a.v.AsSingle() - b.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 MultiplySingles(Lanes256 a, Lanes256 b) => new((a.v.AsSingle() * b.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 FmaSingles(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Vector256.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 SqrtSingles(Lanes256 a) => new(Vector256.Sqrt(a.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 MinSingles(Lanes256 a, Lanes256 b) =>
        new(Vector256.MinNative(a.v.AsSingle(), b.v.AsSingle()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 SinglesFromIntegers(Lanes256 a) => new(Vector256.ConvertToSingle(a.v.AsInt32()).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 ShiftHalvesLeft(Lanes256 a, int count) => new((a.v.AsUInt32() << count).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static Lanes256 ShiftHalvesRight(Lanes256 a, int count) => new((a.v.AsUInt32() >>> count).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static void StoreSingleTriples(Lanes256 x, Lanes256 y, Lanes256 z, Span<float> destination, int index)
    {
        // One shuffle moves each value to the lane that it ends in; each output then takes every third lane from each.
        Vector256<float> xs = Vector256.Shuffle(x.v.AsSingle(), Vector256.Create(0, 3, 6, 1, 4, 7, 2, 5));
        Vector256<float> ys = Vector256.Shuffle(y.v.AsSingle(), Vector256.Create(5, 0, 3, 6, 1, 4, 7, 2));
        Vector256<float> zs = Vector256.Shuffle(z.v.AsSingle(), Vector256.Create(2, 5, 0, 3, 6, 1, 4, 7));
        ref float first = ref Unsafe.Add(ref MemoryMarshal.GetReference(destination), 3 * (nint)index);
        Thirds(xs, ys, zs).StoreUnsafe(ref first, 0);
        Thirds(zs, xs, ys).StoreUnsafe(ref first, 8);
        Thirds(ys, zs, xs).StoreUnsafe(ref first, 16);
    }

    /// <summary>a₀ b₁ c₂ a₃ and so on.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector256<float> Thirds(Vector256<float> a, Vector256<float> b, Vector256<float> c)
    {
        if (Avx.IsSupported)
        {
            return Avx.Blend(Avx.Blend(a, b, 0b10010010), c, 0b00100100);
        }

        var fromA = Vector256.Create(-1, 0, 0, -1, 0, 0, -1, 0).AsSingle();
        var fromB = Vector256.Create(0, -1, 0, 0, -1, 0, 0, -1).AsSingle();
        return Vector256.ConditionalSelect(fromA, a, Vector256.ConditionalSelect(fromB, b, c));
    }
}
