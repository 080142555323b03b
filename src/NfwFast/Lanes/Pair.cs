namespace NfwFast;

/// <summary>
/// Two vectors side by side. A formula run on a pair has two independent chains of instructions,
/// which the CPU overlaps while each waits for its last result.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Pair<T>(T first, T second) : ILanes<Pair<T>> where T : struct, ILanes<T>
{
    private readonly T l = first, r = second;

    public static int Count => 2 * T.Count;
    public static bool IsSingle => T.IsSingle;
    public static LaneWidth Width => T.Width;

    public T First => l;

    public T Second => r;

    [MethodImpl(Jit.Inline)] public static implicit operator Pair<T>(double value) => Twice(value);
    [MethodImpl(Jit.Inline)]
    public static Pair<T> Broadcast<TItem>(ref TItem value) => Twice(T.Broadcast(ref value));
    [MethodImpl(Jit.Inline)] public static Pair<T> FromBits(ulong bits) => Twice(T.FromBits(bits));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> FromIntegers(Pair<T> bits) => new(T.FromIntegers(bits.l), T.FromIntegers(bits.r));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> Load<TItem>(ReadOnlySpan<TItem> source, int index) =>
        new(T.Load(source, index), T.Load(source, index + T.Count));

    [MethodImpl(Jit.Inline)]
    public void Store<TItem>(Span<TItem> destination, int index)
    {
        l.Store(destination, index);
        r.Store(destination, index + T.Count);
    }

    [MethodImpl(Jit.Inline)]
    public static Pair<T> LoadRows(ReadOnlySpan<double> source, ReadOnlySpan<long> rows, int index) =>
        new(T.LoadRows(source, rows, index), T.LoadRows(source, rows, index + (int)T.Width));

    [MethodImpl(Jit.Inline)]
    public static void StoreTriples<TItem>(Pair<T> x, Pair<T> y, Pair<T> z, Span<TItem> destination, int index)
    {
        T.StoreTriples(x.l, y.l, z.l, destination, index);
        T.StoreTriples(x.r, y.r, z.r, destination, index + T.Count);
    }

    [MethodImpl(Jit.Inline)]
    public static unsafe Quad<Pair<T>> LoadQuads<TItem>(byte* table, ReadOnlySpan<TItem> offsets, int index)
    {
        Quad<T> l = T.LoadQuads(table, offsets, index), r = T.LoadQuads(table, offsets, index + T.Count);
        return new(new(l.A, r.A), new(l.B, r.B), new(l.C, r.C), new(l.D, r.D));
    }

    [MethodImpl(Jit.Inline)] public static Pair<T> operator +(Pair<T> a, Pair<T> b) => new(a.l + b.l, a.r + b.r);
    [MethodImpl(Jit.Inline)] public static Pair<T> operator -(Pair<T> a, Pair<T> b) => new(a.l - b.l, a.r - b.r);
    [MethodImpl(Jit.Inline)] public static Pair<T> operator *(Pair<T> a, Pair<T> b) => new(a.l * b.l, a.r * b.r);
    [MethodImpl(Jit.Inline)] public static Pair<T> operator /(Pair<T> a, Pair<T> b) => new(a.l / b.l, a.r / b.r);
    [MethodImpl(Jit.Inline)] public static Pair<T> operator -(Pair<T> a) => new(-a.l, -a.r);
    [MethodImpl(Jit.Inline)]
    public static Pair<T> Fma(Pair<T> a, Pair<T> b, Pair<T> c) => new(T.Fma(a.l, b.l, c.l), T.Fma(a.r, b.r, c.r));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> Fnma(Pair<T> a, Pair<T> b, Pair<T> c) => new(T.Fnma(a.l, b.l, c.l), T.Fnma(a.r, b.r, c.r));
    [MethodImpl(Jit.Inline)] public static Pair<T> Sqrt(Pair<T> a) => new(T.Sqrt(a.l), T.Sqrt(a.r));
    [MethodImpl(Jit.Inline)] public static Pair<T> Min(Pair<T> a, Pair<T> b) => new(T.Min(a.l, b.l), T.Min(a.r, b.r));
    [MethodImpl(Jit.Inline)] public static Pair<T> Max(Pair<T> a, Pair<T> b) => new(T.Max(a.l, b.l), T.Max(a.r, b.r));

    [MethodImpl(Jit.Inline)] public static Pair<T> operator <(Pair<T> a, Pair<T> b) => new(a.l < b.l, a.r < b.r);
    [MethodImpl(Jit.Inline)] public static Pair<T> operator >(Pair<T> a, Pair<T> b) => new(a.l > b.l, a.r > b.r);
    [MethodImpl(Jit.Inline)] public static Pair<T> operator <=(Pair<T> a, Pair<T> b) => new(a.l <= b.l, a.r <= b.r);
    [MethodImpl(Jit.Inline)] public static Pair<T> operator >=(Pair<T> a, Pair<T> b) => new(a.l >= b.l, a.r >= b.r);
    [MethodImpl(Jit.Inline)]
    public static Pair<T> Equal(Pair<T> a, Pair<T> b) => new(T.Equal(a.l, b.l), T.Equal(a.r, b.r));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> Select(Pair<T> mask, Pair<T> whereSet, Pair<T> whereClear) =>
        new(T.Select(mask.l, whereSet.l, whereClear.l), T.Select(mask.r, whereSet.r, whereClear.r));
    [MethodImpl(Jit.Inline)] public static bool All(Pair<T> mask) => T.All(mask.l & mask.r);

    [MethodImpl(Jit.Inline)] public static Pair<T> operator &(Pair<T> a, Pair<T> b) => new(a.l & b.l, a.r & b.r);
    [MethodImpl(Jit.Inline)] public static Pair<T> operator |(Pair<T> a, Pair<T> b) => new(a.l | b.l, a.r | b.r);
    [MethodImpl(Jit.Inline)] public static Pair<T> operator ^(Pair<T> a, Pair<T> b) => new(a.l ^ b.l, a.r ^ b.r);
    [MethodImpl(Jit.Inline)] public static Pair<T> operator <<(Pair<T> a, int count) => new(a.l << count, a.r << count);
    [MethodImpl(Jit.Inline)]
    public static Pair<T> operator >>>(Pair<T> a, int count) => new(a.l >>> count, a.r >>> count);
    [MethodImpl(Jit.Inline)]
    public static Pair<T> AddBits(Pair<T> a, Pair<T> b) => new(T.AddBits(a.l, b.l), T.AddBits(a.r, b.r));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> ShiftBitsLeft(Pair<T> a, int count) =>
        new(T.ShiftBitsLeft(a.l, count), T.ShiftBitsLeft(a.r, count));
    [MethodImpl(Jit.Inline)]
    public static Pair<T> RotateBitsLeft(Pair<T> a, int count) =>
        new(T.RotateBitsLeft(a.l, count), T.RotateBitsLeft(a.r, count));

    [MethodImpl(Jit.Inline)] private static Pair<T> Twice(T row) => new(row, row);
}
