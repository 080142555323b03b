namespace NfwFast.Haloes;

/// <summary>B(t; a, b), the integral of s^(a−1)·(1 − s)^(b−1) from 0 to t. Here b may be 0.</summary>
internal readonly struct IncompleteBeta(double a, double b)
{
    /// <summary>It takes x = t/(1 − t), which stays precise as t nears 1.</summary>
    public double AtOdds(double x) => RisePerLog(x) / (a * Denominator(x));

    /// <summary>The odds at which it has a value, by Newton's method on the logarithms, which are concave.</summary>
    public double OddsAt(double value)
    {
        double x = Portable.Power(a * value, 1 / a);
        for (double step = 1; Math.Abs(step) > 1e-8; x *= Portable.Exp(step))
        {
            double slope = a * Denominator(x), here = RisePerLog(x) / slope;
            step = Portable.Log(value / here) / slope;
        }

        return x;
    }

    /// <summary>dB/d ln x, which is t^a·(1 − t)^b.</summary>
    private double RisePerLog(double x) => Portable.Power(x / (1 + x), a) * Portable.Power(1 + x, -b);

    /// <summary>Gauss's continued fraction, from its tail. Each term gains a factor e^(2/√(1 + x)).</summary>
    [MethodImpl(Jit.Loop)]
    private double Denominator(double x)
    {
        double t = x / (1 + x), rest = 1;
        for (double m = Math.Floor(4 + (10 * Math.Sqrt(1 + x))); m >= 0; m--)
        {
            double n = a + (2 * m);
            double even = (m + 1) * (b - m - 1) * t / ((n + 1) * (n + 2));
            double odd = -(a + m) * (a + b + m) * t / (n * (n + 1));
            rest = 1 + (odd * rest / (rest + even));
        }

        return rest;
    }
}
