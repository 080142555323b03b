namespace NfwFast;

/// <summary>Conversions between doubles and floats, where each type parameter is one of the two.</summary>
internal static class Precision
{
    [MethodImpl(Jit.Inline)]
    public static double ToDouble<TReal>(TReal value) =>
        typeof(TReal) == typeof(float) ? Unsafe.BitCast<TReal, float>(value) : Unsafe.BitCast<TReal, double>(value);

    [MethodImpl(Jit.Inline)]
    public static TReal To<TReal>(double value) => typeof(TReal) == typeof(float)
        ? Unsafe.BitCast<float, TReal>((float)value)
        : Unsafe.BitCast<double, TReal>(value);

    /// <summary>Copies any number of values, and widens or rounds them as their destination needs.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Copy<T, TFrom, TTo>(ReadOnlySpan<TFrom> values, Span<TTo> destination)
        where T : struct, ILanes<T>
    {
        destination = destination[..values.Length];
        int i = 0;
        for (; i <= values.Length - T.Count; i += T.Count)
        {
            T.Load(values, i).Store(destination, i);
        }

        for (; i < values.Length; i++)
        {
            destination[i] = To<TTo>(ToDouble(values[i]));
        }
    }
}
