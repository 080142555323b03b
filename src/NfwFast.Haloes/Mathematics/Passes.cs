namespace NfwFast.Haloes;

/// <summary>Elementary functions of whole tiles. The result may be the input.</summary>
internal static class Passes
{
    /// <summary>ln x, to 1e-8.</summary>
    [MethodImpl(Jit.Inline)]
    public static void RoughLog<T>(ReadOnlySpan<double> x, Span<double> logs) where T : struct, ILanes<T> =>
        RoughLogs<Pair<T>>(x, logs);

    [MethodImpl(Jit.Loop)]
    public static void Multiply<T>(Span<double> values, ReadOnlySpan<double> factors) where T : struct, ILanes<T>
    {
        for (int i = 0; i < values.Length; i += T.Count)
        {
            (T.Load(values, i) * T.Load(factors, i)).Store(values, i);
        }
    }

    /// <summary>ln(u/(1 − u)), to 1e-8.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Logit<T>(ReadOnlySpan<double> uniforms, Span<double> logits) where T : struct, ILanes<T>
    {
        for (int i = 0; i < logits.Length; i += T.Count)
        {
            T u = T.Load(uniforms, i);
            (u / (1 - u)).Store(logits, i);
        }

        RoughLog<T>(logits, logits);
    }

    [MethodImpl(Jit.Loop)]
    private static void RoughLogs<T>(ReadOnlySpan<double> x, Span<double> logs) where T : struct, ILanes<T>
    {
        for (int i = 0; i < logs.Length; i += T.Count)
        {
            Logarithm<T>.Of(T.Load(x, i)).Roughly.Store(logs, i);
        }
    }
}
