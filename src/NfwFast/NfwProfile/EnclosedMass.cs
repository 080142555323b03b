namespace NfwFast;

/// <summary>
/// M(x) = ln(1 + x) − x/(1 + x), the mass within x scale radii, as the sum of two doubles.
/// The quantile magnifies the absolute error of M, so one double is not enough once M is past 1.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct EnclosedMass<T>(T high, T low, T fraction) where T : struct, ILanes<T>
{
    public readonly T High = high, Low = low;

    /// <summary>x/(1 + x).</summary>
    public readonly T Fraction = fraction;

    /// <summary>
    /// With 1 + x = 2ⁿ·(1 + f), b = 1 − 2⁻ⁿ, w = 2⁻ⁿ·f/(1 + f) and s = 2f/(2 + f),
    /// M = (n·ln 2 − b) + s·b + s·(w/2 + s²·tail(s²)). Nothing cancels: for small x only the last term is left.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static EnclosedMass<T> Within(T x)
    {
        var log = Logarithm<T>.OfOnePlus(x, out T inversePower);
        T s = log.S, z = s * s, b = 1 - inversePower, w = inversePower * log.F / (log.F + 1);

        // The remainder of the division that gave s recovers most of its rounding error.
        T sError = T.Fma(s * -0.5, log.F, log.F - s);
        T corrections = T.Fma(sError, T.Fma(w, 0.5, b), log.N * Binary64.Ln2Low);
        T small = T.Fma(s, b, T.Fma(s, T.Fma(w, 0.5, z * Minimax.AtanhTail(z)), corrections));
        T large = T.Fma(log.N, Binary64.Ln2High, -b);
        T high = large + small;
        return new(high, small - (high - large), b + w);
    }

    /// <summary>The same for a tile. The high parts may replace x.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Within(ReadOnlySpan<double> x, Span<double> high, Span<double> low, Span<double> fraction)
    {
        for (int i = 0; i < x.Length; i += T.Count)
        {
            var mass = Within(T.Load(x, i));
            mass.High.Store(high, i);
            mass.Low.Store(low, i);
            mass.Fraction.Store(fraction, i);
        }
    }

    /// <summary>
    /// M(x + width) − M(x), however thin the shell: with t = width/(1 + x), it is M(t) + x/(1 + x) · t/(1 + t).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T OfShell(T x, T width)
    {
        T inverse = 1 / (x + 1);
        var mass = Within(width * inverse);
        return T.Fma(x * inverse, mass.Fraction, mass.High);
    }
}
