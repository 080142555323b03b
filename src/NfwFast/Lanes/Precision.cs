using System.Numerics;

namespace NfwFast;

/// <summary>Conversions between doubles and floats.</summary>
internal static class Precision
{
    /// <summary>Stores a row of doubles as they are, or rounded to floats.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Store<T, TResult>(T values, Span<TResult> results, int index)
        where T : struct, ILanes<T>
        where TResult : unmanaged
    {
        if (typeof(TResult) == typeof(float))
        {
            values.StoreRounded(Unsafe.BitCast<Span<TResult>, Span<float>>(results), index);
        }
        else
        {
            values.Store(Unsafe.BitCast<Span<TResult>, Span<double>>(results), index);
        }
    }

    [MethodImpl(Jit.Loop)]
    public static void ToDouble(ReadOnlySpan<float> values, Span<double> destination)
    {
        int i = 0;
        for (; i <= values.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector.Widen(new Vector<float>(values[i..]), out Vector<double> lower, out Vector<double> upper);
            lower.CopyTo(destination[i..]);
            upper.CopyTo(destination[(i + Vector<double>.Count)..]);
        }

        for (; i < values.Length; i++)
        {
            destination[i] = values[i];
        }
    }

    [MethodImpl(Jit.Loop)]
    public static void ToSingle(ReadOnlySpan<double> values, Span<float> destination)
    {
        int i = 0;
        for (; i <= values.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector<double> lower = new(values[i..]), upper = new(values[(i + Vector<double>.Count)..]);
            Vector.Narrow(lower, upper).CopyTo(destination[i..]);
        }

        for (; i < values.Length; i++)
        {
            destination[i] = (float)values[i];
        }
    }
}
