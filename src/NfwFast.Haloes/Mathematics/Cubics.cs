namespace NfwFast.Haloes;

/// <summary>Cubic interpolation, at t from 0 to 1.</summary>
internal static class Cubics
{
    /// <summary>From the values and the slopes at both ends.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Hermite(double start, double end, double startSlope, double endSlope, double t)
    {
        double rise = end - start;
        return start + (t * (rise + ((1 - t) * (((1 - t) * (startSlope - rise)) - (t * (endSlope - rise))))));
    }

    /// <summary>The weights of the values at −1, 0, 1 and 2.</summary>
    public static (double, double, double, double) Lagrange(double t) => (
        -t * (t - 1) * (t - 2) / 6, (t + 1) * (t - 1) * (t - 2) / 2,
        -(t + 1) * t * (t - 2) / 2, (t + 1) * t * (t - 1) / 6);
}
