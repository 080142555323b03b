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
