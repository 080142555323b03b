namespace NfwFast.Haloes;

/// <summary>
/// The isotropic Jeans dispersion of an uncut NFW halo: σ² = G·Mvir/(rs·M(c)) · x·(1 + x)²·J(x),
/// where J is the integral of M(t)/(t³·(1 + t)²) from x to ∞. Its closed form cancels at large x, so J is a fit.
/// </summary>
internal static class Jeans
{
    /// <summary>x·(1 + x)²·J(x), for any x from 1e-100 to 1e100.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Variance<T>(T x, T logX) where T : struct, ILanes<T>
    {
        T inverse = 1 / (x + 1), y = x * inverse;
        return y * inverse * T.Fma(Fits.JeansLog(y), logX, Fits.JeansRest(y));
    }

    /// <summary>Turns the fraction of the reach in <see cref="Slot.A"/> into the variance there.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Apply<T>(Workspace work) where T : struct, ILanes<T>
    {
        Logarithms<Pair<T>>(work);
        for (int i = 0; i < work.Length; i += T.Count)
        {
            work.Store(Slot.A, i, work.Load<T>(Slot.VarianceUnit, i) * Variance(work.Load<T>(Slot.A, i), work.Load<T>(Slot.X, i)));
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Logarithms<T>(Workspace work) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            T x = work.Load<T>(Slot.A, i) * work.Load<T>(Slot.ReachOverScale, i);
            work.Store(Slot.A, i, x);
            work.Store(Slot.X, i, Logarithm<T>.Of(x).Roughly);
        }
    }
}
