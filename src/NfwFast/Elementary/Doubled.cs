namespace NfwFast;

/// <summary>A positive number as the sum of a double and a much smaller one, good to about 30 digits.</summary>
internal readonly record struct Doubled(double High, double Low)
{
    [MethodImpl(Jit.Inline)]
    public static Doubled operator *(Doubled a, Doubled b)
    {
        double high = a.High * b.High;
        double roundedAway = Math.FusedMultiplyAdd(a.High, b.High, -high);
        return new(high, Math.FusedMultiplyAdd(a.Low, b.High, Math.FusedMultiplyAdd(a.High, b.Low, roundedAway)));
    }

    [MethodImpl(Jit.Inline)]
    public static Doubled Reciprocal(double x)
    {
        double high = 1 / x;
        return new(high, high * Math.FusedMultiplyAdd(-high, x, 1));
    }

    [MethodImpl(Jit.Inline)]
    public Doubled Sqrt()
    {
        double high = Math.Sqrt(High);
        double remainder = Math.FusedMultiplyAdd(-high, high, High) + Low;
        return new(high, remainder / (2 * high));
    }

    /// <summary>The product, rounded once.</summary>
    [MethodImpl(Jit.Inline)]
    public double Times(double x) => Math.FusedMultiplyAdd(High, x, Low * x);
}
