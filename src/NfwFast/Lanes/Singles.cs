using System.Runtime.InteropServices;

namespace NfwFast;

/// <summary>A row of floats, in the same registers as a row of half as many doubles.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Singles<T>(T words) : IArithmetic<Singles<T>> where T : struct, ILanes<T>
{
    public readonly T Words = words;

    public static int Count { [MethodImpl(Jit.Inline)] get => 2 * T.Count; }

    [MethodImpl(Jit.Inline)]
    public static implicit operator Singles<T>(double value) => new(T.FromSingle((float)value));
    [MethodImpl(Jit.Inline)] public static Singles<T> Broadcast(double word) => new(T.Broadcast(word));

    /// <summary>Takes each half of the words as a signed integer, and rounds it to the nearest float.</summary>
    [MethodImpl(Jit.Inline)] public static Singles<T> FromIntegers(T halves) => new(T.SinglesFromIntegers(halves));

    /// <summary>Reads <see cref="Count"/> values. Like <see cref="Store"/>, it does not check the index.</summary>
    [MethodImpl(Jit.Inline)]
    public static Singles<T> Load(ReadOnlySpan<float> source, int index) => new(T.Load(WordsFrom(source, index), 0));
    [MethodImpl(Jit.Inline)]
    public void Store(Span<float> destination, int index) => Words.Store(WordsFrom(destination, index), 0);

    /// <summary>Writes x₀ y₀ z₀ x₁ y₁ z₁ …, from element 3·<paramref name="index"/> on.</summary>
    [MethodImpl(Jit.Inline)]
    public static void StoreTriples(Singles<T> x, Singles<T> y, Singles<T> z, Span<float> destination, int index) =>
        T.StoreSingleTriples(x.Words, y.Words, z.Words, destination, index);

    [MethodImpl(Jit.Inline)]
    public static Singles<T> operator +(Singles<T> a, Singles<T> b) => new(T.AddSingles(a.Words, b.Words));
    [MethodImpl(Jit.Inline)]
    public static Singles<T> operator -(Singles<T> a, Singles<T> b) => new(T.SubtractSingles(a.Words, b.Words));
    [MethodImpl(Jit.Inline)]
    public static Singles<T> operator *(Singles<T> a, Singles<T> b) => new(T.MultiplySingles(a.Words, b.Words));
    [MethodImpl(Jit.Inline)]
    public static Singles<T> Fma(Singles<T> a, Singles<T> b, Singles<T> c) =>
        new(T.FmaSingles(a.Words, b.Words, c.Words));
    [MethodImpl(Jit.Inline)] public static Singles<T> Sqrt(Singles<T> a) => new(T.SqrtSingles(a.Words));
    [MethodImpl(Jit.Inline)]
    public static Singles<T> Min(Singles<T> a, Singles<T> b) => new(T.MinSingles(a.Words, b.Words));

    /// <summary>Negates each value whose half of <paramref name="words"/> is odd.</summary>
    [MethodImpl(Jit.Inline)] public Singles<T> NegateWhereOdd(T words) => new(Words ^ T.ShiftHalvesLeft(words, 31));

    [MethodImpl(Jit.Inline)]
    private static Span<double> WordsFrom(ReadOnlySpan<float> values, int index)
    {
        ref float first = ref Unsafe.Add(ref MemoryMarshal.GetReference(values), (uint)index);
        return MemoryMarshal.CreateSpan(ref Unsafe.As<float, double>(ref first), T.Count);
    }
}
