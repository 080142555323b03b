using System.Numerics;

namespace NfwFast;

/// <summary>From double to single precision.</summary>
internal static class Rounding
{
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
