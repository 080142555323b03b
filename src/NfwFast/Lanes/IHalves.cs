namespace NfwFast;

/// <summary>
/// The operations that see each 64-bit word of a row as two halves of 32 bits, the low one first.
/// Formulas use them through <see cref="Singles{T}"/>, which says what each does.
/// </summary>
internal interface IHalves<T> where T : struct, IHalves<T>
{
    static abstract T FromSingle(float value);
    static abstract T AddSingles(T a, T b);
    static abstract T SubtractSingles(T a, T b);
    static abstract T MultiplySingles(T a, T b);
    static abstract T FmaSingles(T a, T b, T c);
    static abstract T SqrtSingles(T a);
    static abstract T MinSingles(T a, T b);
    static abstract T SinglesFromIntegers(T a);
    static abstract T ShiftHalvesLeft(T a, int count);
    static abstract T ShiftHalvesRight(T a, int count);
    static abstract void StoreSingleTriples(T x, T y, T z, Span<float> destination, int index);
}
