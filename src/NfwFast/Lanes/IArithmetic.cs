namespace NfwFast;

/// <summary>
/// What rows of doubles and rows of floats have in common. A formula that needs no more serves both precisions.
/// Every operation is correctly rounded, so all widths give the same bits.
/// </summary>
internal interface IArithmetic<T> where T : struct, IArithmetic<T>
{
    /// <summary>The value in every lane, rounded to the row's precision.</summary>
    static abstract implicit operator T(double value);

    /// <summary>Repeats eight bytes, which hold a double or two floats, along the row.</summary>
    static abstract T Broadcast(double word);

    static abstract T operator +(T a, T b);
    static abstract T operator -(T a, T b);
    static abstract T operator *(T a, T b);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);
    static abstract T Sqrt(T a);

    /// <summary>a &lt; b ? a : b. What it gives for a NaN, or for zeros of opposite sign, depends on the CPU.</summary>
    static abstract T Min(T a, T b);
}
