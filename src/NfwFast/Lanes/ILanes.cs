namespace NfwFast;

/// <summary>
/// A vector of doubles or of floats. Formulas are written once against this interface, and the JIT specialises them for
/// each width and precision. Every operation is correctly rounded or exact, so all widths give the same bits.
/// </summary>
/// <remarks>A comparison gives a mask: all ones where it holds, and zero where it fails or meets a NaN.</remarks>
internal interface ILanes<T> : IBits<T> where T : struct, ILanes<T>
{
    static abstract int Count { get; }
    static abstract bool IsSingle { get; }
    static abstract LaneWidth Width { get; }

    /// <summary>The value in every lane, rounded to the vector's precision.</summary>
    static abstract implicit operator T(double value);

    /// <summary>The same, straight from memory. The value must have the vector's precision.</summary>
    static abstract T Broadcast<TItem>(ref TItem value);

    /// <summary>Takes each lane's bits as a signed integer, and rounds it to the vector's precision.</summary>
    static abstract T FromIntegers(T bits);

    /// <summary>
    /// Reads <see cref="Count"/> doubles or floats. Like <see cref="Store"/>, it converts them if their precision is
    /// not the vector's, and does not check the index.
    /// </summary>
    static abstract T Load<TItem>(ReadOnlySpan<TItem> source, int index);
    void Store<TItem>(Span<TItem> destination, int index);

    /// <summary>Writes x₀ y₀ z₀ x₁ y₁ z₁ …, from element 3·<paramref name="index"/> on.</summary>
    static abstract void StoreTriples<TItem>(T x, T y, T z, Span<TItem> destination, int index);

    /// <summary>
    /// Reads four neighbouring values for each lane, from the table plus the bytes that the bits of offsets[index +
    /// lane] count. It takes whole rows and transposes them, which is several times as fast as a gather instruction.
    /// </summary>
    static abstract unsafe Quad<T> LoadQuads<TItem>(byte* table, ReadOnlySpan<TItem> offsets, int index);

    static abstract T operator +(T a, T b);
    static abstract T operator -(T a, T b);
    static abstract T operator *(T a, T b);
    static abstract T operator /(T a, T b);
    static abstract T operator -(T a);
    static abstract T Sqrt(T a);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);

    /// <summary>c − a·b, rounded once. The JIT does not always fold a negation into an FMA.</summary>
    static abstract T Fnma(T a, T b, T c);

    // What these two give for a NaN, or for zeros of opposite sign, depends on the CPU.
    static abstract T Min(T a, T b);
    static abstract T Max(T a, T b);

    static abstract T operator <(T a, T b);
    static abstract T operator >(T a, T b);
    static abstract T operator <=(T a, T b);
    static abstract T operator >=(T a, T b);
    static abstract T Equal(T a, T b);
    static abstract T Select(T mask, T whereSet, T whereClear);
    static abstract bool All(T mask);
}
