namespace NfwFast;

// The same two rows as floats.
internal readonly partial struct Pair<T>
{
    [MethodImpl(Jit.Inline)] public static Pair<T> FromSingle(float value) => Twice(T.FromSingle(value));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> AddSingles(Pair<T> a, Pair<T> b) => new(T.AddSingles(a.l, b.l), T.AddSingles(a.r, b.r));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> SubtractSingles(Pair<T> a, Pair<T> b) =>
        new(T.SubtractSingles(a.l, b.l), T.SubtractSingles(a.r, b.r));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> MultiplySingles(Pair<T> a, Pair<T> b) =>
        new(T.MultiplySingles(a.l, b.l), T.MultiplySingles(a.r, b.r));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> FmaSingles(Pair<T> a, Pair<T> b, Pair<T> c) =>
        new(T.FmaSingles(a.l, b.l, c.l), T.FmaSingles(a.r, b.r, c.r));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> SqrtSingles(Pair<T> a) => new(T.SqrtSingles(a.l), T.SqrtSingles(a.r));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> MinSingles(Pair<T> a, Pair<T> b) => new(T.MinSingles(a.l, b.l), T.MinSingles(a.r, b.r));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> SinglesFromIntegers(Pair<T> a) => new(T.SinglesFromIntegers(a.l), T.SinglesFromIntegers(a.r));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> ShiftHalvesLeft(Pair<T> a, int count) =>
        new(T.ShiftHalvesLeft(a.l, count), T.ShiftHalvesLeft(a.r, count));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> ShiftHalvesRight(Pair<T> a, int count) =>
        new(T.ShiftHalvesRight(a.l, count), T.ShiftHalvesRight(a.r, count));

    [MethodImpl(Jit.Inline)]
    public static void StoreSingleTriples(Pair<T> x, Pair<T> y, Pair<T> z, Span<float> destination, int index)
    {
        T.StoreSingleTriples(x.l, y.l, z.l, destination, index);
        T.StoreSingleTriples(x.r, y.r, z.r, destination, index + Singles<T>.Count);
    }
}
