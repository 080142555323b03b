namespace NfwFast;

/// <summary>
/// A row of doubles. Formulas are written once against this interface, and the JIT specialises them for each width.
/// Every operation is correctly rounded or exact, so all widths give the same bits.
/// </summary>
/// <remarks>
/// The bitwise operators and the members named "Bits" see each lane as a 64-bit word.
/// A comparison gives a mask: all ones where it holds, and zero where it fails or meets a NaN.
/// </remarks>
internal interface ILanes<T> : IArithmetic<T>, IHalves<T> where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>Declared again, since C# does not look for conversions in a base interface.</summary>
    static abstract implicit operator T(double value);
    static abstract T FromBits(ulong bits);

    /// <summary>Reads <see cref="Count"/> values. Like <see cref="Store"/>, it does not check the index.</summary>
    static abstract T Load(ReadOnlySpan<double> source, int index);
    void Store(Span<double> destination, int index);

    /// <summary>Writes <see cref="Count"/> values, each rounded to the nearest float.</summary>
    void StoreRounded(Span<float> destination, int index);

    /// <summary>
    /// Reads source[rows[index]], source[rows[index + 1]] and so on, where each row is the one before it or the next.
    /// It may read up to a vector past the last row.
    /// </summary>
    static abstract T LoadRows(ReadOnlySpan<double> source, ReadOnlySpan<long> rows, int index);

    /// <summary>Writes x₀ y₀ z₀ x₁ y₁ z₁ …, from element 3·<paramref name="index"/> on.</summary>
    static abstract void StoreTriples(T x, T y, T z, Span<double> destination, int index);

    static abstract T operator /(T a, T b);
    static abstract T operator -(T a);

    /// <summary>c − a·b, rounded once. The JIT does not always fold a negation into an FMA.</summary>
    static abstract T Fnma(T a, T b, T c);

    /// <summary>a &gt; b ? a : b, with the same reservation as <see cref="IArithmetic{T}.Min"/>.</summary>
    static abstract T Max(T a, T b);

    static abstract T operator <(T a, T b);
    static abstract T operator >(T a, T b);
    static abstract T operator <=(T a, T b);
    static abstract T operator >=(T a, T b);
    static abstract T Equal(T a, T b);
    static abstract T Select(T mask, T whereSet, T whereClear);
    static abstract bool All(T mask);

    static abstract T operator &(T a, T b);
    static abstract T operator |(T a, T b);
    static abstract T operator ^(T a, T b);
    static abstract T operator <<(T a, int count);
    static abstract T operator >>>(T a, int count);
    static abstract T AddBits(T a, T b);
    static abstract T RotateBitsLeft(T a, int count);
}
