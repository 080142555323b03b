namespace NfwFast;

/// <summary>
/// The polynomials A and B of r = √p·A(p) + p·B(p) for one halo, in either precision. The radius is an analytic
/// function of √(p·M(c)), so one fit serves many haloes once its coefficients are scaled.
/// </summary>
internal struct ScaledFit
{
    /// <summary>Those of A and B in turn, lowest power first. Each is a double, or the same float twice.</summary>
    private Coefficients coefficients;

    /// <summary>Multiplies term k by M^((k + 1)/2)·rs. The factor is two doubles, so each is rounded once.</summary>
    [MethodImpl(Jit.Inline)]
    public ScaledFit(ReadOnlySpan<double> fit, in FixedShape shape)
    {
        Terms = fit.Length;
        var mass = new Doubled(shape.Mass, shape.MassLow);
        var scaleRadius = Doubled.Reciprocal(shape.InverseScale);
        Doubled factorOfA = mass.Sqrt() * scaleRadius, factorOfB = mass * scaleRadius;
        for (int k = 0; k < fit.Length; k += 2)
        {
            coefficients[k] = factorOfA.Times(fit[k]);
            coefficients[k + 1] = factorOfB.Times(fit[k + 1]);
            factorOfA *= mass;
            factorOfB *= mass;
        }
    }

    public int Terms { get; }

    /// <summary>Prepares the fit for rows of floats. Subnormal terms are too small to count, and are slow.</summary>
    public void RoundToSingles()
    {
        foreach (ref double coefficient in coefficients[..Terms])
        {
            float rounded = (float)coefficient;
            coefficient = Scalar.FromSingle(float.IsNormal(rounded) ? rounded : 0).Value;
        }
    }

    /// <summary>Two independent chains of FMAs, which run beside the square root.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Evaluate<T>(T p, out T a, out T b) where T : struct, IArithmetic<T>
    {
        ref double lowest = ref Unsafe.AsRef(in coefficients[0]);
        a = T.Broadcast(Unsafe.Add(ref lowest, Terms - 2));
        b = T.Broadcast(Unsafe.Add(ref lowest, Terms - 1));
        for (nint k = Terms - 4; k >= 0; k -= 2)
        {
            a = T.Fma(a, p, T.Broadcast(Unsafe.Add(ref lowest, k)));
            b = T.Fma(b, p, T.Broadcast(Unsafe.Add(ref lowest, k + 1)));
        }
    }

    [InlineArray(Ladder.MostTerms)]
    private struct Coefficients
    {
        private double first;
    }
}
