namespace NfwFast;

/// <summary>The operations on a vector's bits. A word has 64 of them, and so holds one double or two floats.</summary>
internal interface IBits<T> where T : struct, IBits<T>
{
    /// <summary>The same word all along the vector.</summary>
    static abstract T FromBits(ulong bits);

    /// <summary>
    /// Reads the words of source at the <see cref="WordIndex"/>es from rows[index] on, where each row is the one before
    /// it or the next. It may read up to a vector past the last row.
    /// </summary>
    static abstract T LoadRows(ReadOnlySpan<double> source, ReadOnlySpan<long> rows, int index);

    static abstract T operator &(T a, T b);
    static abstract T operator |(T a, T b);
    static abstract T operator ^(T a, T b);

    // These two shift each lane by itself.
    static abstract T operator <<(T a, int count);
    static abstract T operator >>>(T a, int count);

    // These three act on words.
    static abstract T AddBits(T a, T b);
    static abstract T ShiftBitsLeft(T a, int count);
    static abstract T RotateBitsLeft(T a, int count);
}

/// <summary>
/// The index of a 64-bit word, held as the indices of its two 32-bit halves, which a permutation takes.
/// </summary>
internal static class WordIndex
{
    public const long Zero = 1L << 32, Step = 2 + (2L << 32);

    [MethodImpl(Jit.Inline)]
    public static int ToInt(long index) => (int)index >> 1;
}
