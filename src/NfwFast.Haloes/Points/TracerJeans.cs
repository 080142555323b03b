namespace NfwFast.Haloes;

/// <summary>
/// The Jeans dispersion of points whose concentration is b times that of the halo in whose potential they move:
/// x·(1 + b·x)² times the integral of M(t)/(t³·(1 + b·t)²) from x to ∞. With z = x·√b and y = z/(1 + z), it is fitted
/// as x·(A(y)·ln x + B(y))/(1 + z)², whose coefficients are series in log₁₀ b from −1 to 1.
/// </summary>
internal readonly struct TracerJeans
{
    private readonly Coefficients<double> coefficients;
    private readonly double rootOfBias;

    [MethodImpl(Jit.Loop)]
    public TracerJeans(double bias)
    {
        rootOfBias = Math.Sqrt(bias);
        Span<Scalar> series = stackalloc Scalar[2 * TracerFit.Powers];
        Sum<Scalar>(bias, series);
        for (int k = 0; k < series.Length; k++)
        {
            coefficients[k] = series[k].Value;
        }
    }

    /// <summary>For a bias for each point. A bias of 1 keeps the variance that is there: the halo's own.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Apply<T>(
        ReadOnlySpan<double> biases, ReadOnlySpan<double> xs, ReadOnlySpan<double> logX, Span<double> variances)
        where T : struct, ILanes<T>
    {
        Unsafe.SkipInit(out Coefficients<T> own);
        for (int i = 0; i < variances.Length; i += T.Count)
        {
            T bias = T.Load(biases, i);
            Sum<T>(bias, own);
            T variance = Variance(T.Load(xs, i), T.Load(logX, i), T.Sqrt(bias), (ReadOnlySpan<T>)own);
            T.Select(T.Equal(bias, 1), T.Load(variances, i), variance).Store(variances, i);
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Apply<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> logX, Span<double> variances)
        where T : struct, ILanes<T> => Pass<Pair<T>>(x, logX, variances);

    /// <summary>Sums each coefficient's Chebyshev series.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Sum<T>(T bias, Span<T> sums) where T : struct, ILanes<T>
    {
        T t = Logarithm<T>.Of(bias).Value / Portable.Ln10, chebyshev = 1, previous = t;
        sums.Clear();
        for (int order = 0; order < TracerFit.Orders; order++)
        {
            for (int k = 0; k < sums.Length; k++)
            {
                sums[k] += TracerFit.Series[(k * TracerFit.Orders) + order] * chebyshev;
            }

            (chebyshev, previous) = ((2 * t * chebyshev) - previous, chebyshev);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Variance<T>(T x, T logX, T rootOfBias, ReadOnlySpan<T> terms) where T : struct, ILanes<T>
    {
        T z = x * rootOfBias, inverse = 1 / (z + 1), y = z * inverse, a = 0, b = 0;
        for (int k = TracerFit.Powers - 1; k >= 0; k--)
        {
            a = T.Fma(a, y, terms[k]);
            b = T.Fma(b, y, terms[TracerFit.Powers + k]);
        }

        return x * inverse * inverse * T.Fma(a, logX, b);
    }

    [MethodImpl(Jit.Loop)]
    private void Pass<T>(ReadOnlySpan<double> xs, ReadOnlySpan<double> logX, Span<double> variances)
        where T : struct, ILanes<T>
    {
        Unsafe.SkipInit(out Coefficients<T> shared);
        for (int k = 0; k < 2 * TracerFit.Powers; k++)
        {
            shared[k] = coefficients[k];
        }

        for (int i = 0; i < variances.Length; i += T.Count)
        {
            Variance<T>(T.Load(xs, i), T.Load(logX, i), rootOfBias, shared).Store(variances, i);
        }
    }

    [InlineArray(2 * TracerFit.Powers)]
    private struct Coefficients<T>
    {
        private T first;
    }
}
