namespace NfwFast.Haloes;

/// <summary>
/// The isotropic Jeans dispersion of an uncut NFW halo's own matter: σ² = G·Mvir/(rs·M(c)) · x·(1 + x)²·J(x), where J
/// is the integral of M(t)/(t³·(1 + t)²) from x to ∞. Its closed form cancels at large x, so J is a fit.
/// </summary>
internal static class HaloJeans
{
    /// <summary>x·(1 + x)²·J(x), for any x from 1e-100 to 1e100.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Variance<T>(T x, T logX) where T : struct, ILanes<T>
    {
        T inverse = 1 / (x + 1), y = x * inverse;
        return y * inverse * T.Fma(Fits.JeansLog(y), logX, Fits.JeansRest(y));
    }

    /// <summary>
    /// Its mean over the mass within c. By parts, that is (y²·Variance(c) + I)/(3·M(c)) with y = c/(1 + c), where
    /// I = y²/2 − (1 − y)·M(c) is the integral of M(t)/(1 + t)². I cancels for small c, which takes its series.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T MeanVariance<T>(T c, T mass, T varianceAtC) where T : struct, ILanes<T>
    {
        T inverse = 1 / (c + 1), y = c * inverse, square = y * y;
        T integral = T.Select(y < 1e-4, square * y * T.Fma(y, 1.0 / 12, 1.0 / 6), T.Fnma(inverse, mass, square * 0.5));
        return T.Fma(square, varianceAtC, integral) / (mass * 3);
    }

    [MethodImpl(Jit.Loop)]
    public static void Apply<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> logX, Span<double> variances)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < variances.Length; i += T.Count)
        {
            Variance(T.Load(x, i), T.Load(logX, i)).Store(variances, i);
        }
    }
}
