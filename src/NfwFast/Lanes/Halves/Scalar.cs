namespace NfwFast;

// The same eight bytes as two floats.
internal readonly partial struct Scalar
{
    public float Low => BitConverter.UInt32BitsToSingle((uint)Bits);

    public float High => BitConverter.UInt32BitsToSingle((uint)(Bits >> 32));

    [MethodImpl(Jit.Inline)] public static Scalar FromSingle(float value) => Join(value, value);
    [MethodImpl(Jit.Inline)]
    public static Scalar AddSingles(Scalar a, Scalar b) => Join(a.Low + b.Low, a.High + b.High);
    [MethodImpl(Jit.Inline)]
    public static Scalar SubtractSingles(Scalar a, Scalar b) => Join(a.Low - b.Low, a.High - b.High);
    [MethodImpl(Jit.Inline)]
    public static Scalar MultiplySingles(Scalar a, Scalar b) => Join(a.Low * b.Low, a.High * b.High);
    [MethodImpl(Jit.Inline)]
    public static Scalar FmaSingles(Scalar a, Scalar b, Scalar c) =>
        Join(MathF.FusedMultiplyAdd(a.Low, b.Low, c.Low), MathF.FusedMultiplyAdd(a.High, b.High, c.High));
    [MethodImpl(Jit.Inline)] public static Scalar SqrtSingles(Scalar a) => Join(MathF.Sqrt(a.Low), MathF.Sqrt(a.High));
    [MethodImpl(Jit.Inline)]
    public static Scalar MinSingles(Scalar a, Scalar b) =>
        Join(float.MinNative(a.Low, b.Low), float.MinNative(a.High, b.High));
    [MethodImpl(Jit.Inline)]
    public static Scalar SinglesFromIntegers(Scalar a) => Join((float)(int)a.Bits, (int)(a.Bits >> 32));
    [MethodImpl(Jit.Inline)]
    public static Scalar ShiftHalvesLeft(Scalar a, int count) =>
        Join((uint)a.Bits << count, (uint)(a.Bits >> 32) << count);
    [MethodImpl(Jit.Inline)]
    public static Scalar ShiftHalvesRight(Scalar a, int count) =>
        Join((uint)a.Bits >> count, (uint)(a.Bits >> 32) >> count);

    [MethodImpl(Jit.Inline)]
    public static void StoreSingleTriples(Scalar x, Scalar y, Scalar z, Span<float> destination, int index)
    {
        Span<float> triples = destination.Slice(3 * index, 6);
        (triples[0], triples[1], triples[2]) = (x.Low, y.Low, z.Low);
        (triples[3], triples[4], triples[5]) = (x.High, y.High, z.High);
    }

    [MethodImpl(Jit.Inline)]
    private static Scalar Join(float low, float high) =>
        Join(BitConverter.SingleToUInt32Bits(low), BitConverter.SingleToUInt32Bits(high));

    [MethodImpl(Jit.Inline)] private static Scalar Join(uint low, uint high) => FromBits(((ulong)high << 32) | low);
}
