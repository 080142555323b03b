namespace NfwFast;

/// <summary>
/// A positive number split exactly as 2^n·(1 + f), with n whole and −¼ ≤ f &lt; ½, on the way to its logarithm.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Logarithm<T>(T n, T f) where T : struct, ILanes<T>
{
    private const ulong ExponentMask = 0x7FFUL << Binary64.MantissaBits;

    public readonly T N = n, F = f;

    /// <summary>s = 2f/(2 + f), for which ln(1 + f) = 2·atanh(s/2) = s + s³·tail(s²).</summary>
    public T S { [MethodImpl(Jit.Inline)] get => F / T.Fma(F, 0.5, 1); }

    /// <summary>The natural logarithm, to 2e-16 relative.</summary>
    public T Value
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            // s = f − s·f/2, and the second form hides the rounding of s in a small term.
            T s = S, z = s * s;
            T small = T.Fma(s, T.Fma(z, Minimax.AtanhTail(z), F * -0.5), N * Binary64.Ln2Low);
            return T.Fma(N, Binary64.Ln2High, F + small);
        }
    }

    /// <summary>The natural logarithm, to 1e-8 relative, for less work.</summary>
    public T Roughly
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            T s = S, z = s * s;
            return T.Fma(s * z, Minimax.RoughAtanhTail(z), T.Fma(N, Binary64.Ln2High, s));
        }
    }

    /// <summary>Splits x, from 2⁻¹⁰²² to 2¹⁰²².</summary>
    [MethodImpl(Jit.Inline)]
    public static Logarithm<T> Of(T x)
    {
        T n = Exponent(x, out T inversePower);
        return new(n, T.Fma(x, inversePower, -1));
    }

    /// <summary>
    /// Splits 1 + x, for x from −½ to 2¹⁰²², without rounding x away. <paramref name="inversePower"/> is 2⁻ⁿ.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static Logarithm<T> OfOnePlus(T x, out T inversePower)
    {
        T n = Exponent(x + 1, out inversePower);
        return new(n, T.Fma(x, inversePower, inversePower - 1));
    }

    /// <summary>Splits a float x where it is positive, and 1 + x where it is negative.</summary>
    [MethodImpl(Jit.Inline)]
    public static Logarithm<T> OfFraction(T x)
    {
        T isNegative = x < 0, power = Binary32.PowerOfTwoNear(x + (isNegative & 1));
        T inversePower = Binary32.InverseOfPower(power);
        return new(Binary32.ExponentOfPower(power), T.Fma(x, inversePower, (isNegative & inversePower) - 1));
    }

    /// <summary>
    /// Splits the product of this number and x, from the least subnormal to 2⁹⁰⁰. The product need not fit in a double.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public Logarithm<T> Times(T x)
    {
        const double TwoToThe64 = 18446744073709551616.0;
        T lifted = x * TwoToThe64;
        var product = Of(T.Fma(lifted, F, lifted));
        return new(N + product.N - 64, product.F);
    }

    [MethodImpl(Jit.Inline)]
    public static Logarithm<T> Select(T mask, Logarithm<T> whereSet, Logarithm<T> whereClear) =>
        new(T.Select(mask, whereSet.N, whereClear.N), T.Select(mask, whereSet.F, whereClear.F));

    [MethodImpl(Jit.Inline)]
    private static T Exponent(T x, out T inversePower)
    {
        // Adding the top bit of the mantissa carries into the exponent from 1.5 upwards.
        T power = T.AddBits(x, T.FromBits(1UL << (Binary64.MantissaBits - 1))) & T.FromBits(ExponentMask);
        T oneLessInExponent = T.FromBits(unchecked((ulong)(-1L << Binary64.MantissaBits)));
        inversePower = T.AddBits(power ^ T.FromBits(ExponentMask), oneLessInExponent);
        return ((power >>> Binary64.MantissaBits) | (Binary64.Shifter - 1023)) - Binary64.Shifter;
    }
}
