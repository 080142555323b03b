namespace NfwFast.Haloes;

/// <summary>
/// The Jeans dispersion of points whose concentration is b times that of the halo in whose potential they move:
/// x·(1 + b·x)² times the integral of M(t)/(t³·(1 + b·t)²) from x to ∞. With z = x·√b and y = z/(1 + z), it is fitted
/// as x·(A(y)·ln x + B(y))/(1 + z)², whose coefficients are series in log₁₀ b from −1 to 1.
/// </summary>
internal readonly struct TracerJeans
{
    private readonly Coefficients coefficients;
    private readonly double rootOfBias;

    [MethodImpl(Jit.Loop)]
    public TracerJeans(double bias)
    {
        rootOfBias = Math.Sqrt(bias);
        double t = Portable.Log(bias) / Portable.Ln10;
        for (int k = 0; k < 2 * TracerFit.Powers; k++)
        {
            double sum = 0, chebyshev = 1, previous = t;
            foreach (double term in TracerFit.Series.Slice(k * TracerFit.Orders, TracerFit.Orders))
            {
                sum += term * chebyshev;
                (chebyshev, previous) = ((2 * t * chebyshev) - previous, chebyshev);
            }

            coefficients[k] = sum;
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Apply<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> logX, Span<double> variances)
        where T : struct, ILanes<T> => Pass<Pair<T>>(x, logX, variances);

    [MethodImpl(Jit.Loop)]
    private void Pass<T>(ReadOnlySpan<double> xs, ReadOnlySpan<double> logX, Span<double> variances)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < variances.Length; i += T.Count)
        {
            T x = T.Load(xs, i), z = x * rootOfBias;
            T inverse = 1 / (z + 1), y = z * inverse, a = 0, b = 0;
            for (int k = TracerFit.Powers - 1; k >= 0; k--)
            {
                a = T.Fma(a, y, coefficients[k]);
                b = T.Fma(b, y, coefficients[TracerFit.Powers + k]);
            }

            (x * inverse * inverse * T.Fma(a, T.Load(logX, i), b)).Store(variances, i);
        }
    }

    [InlineArray(2 * TracerFit.Powers)]
    private struct Coefficients
    {
        private double first;
    }
}
