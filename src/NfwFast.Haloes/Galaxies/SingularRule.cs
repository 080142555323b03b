namespace NfwFast.Haloes;

/// <summary>
/// The integral of t^power·g(t) from 0, for a smooth g, is the sum of its values at t = 1, 2, … plus these weights
/// times g at −2 to 2. They cancel five terms of the error, whose coefficients are ζ(−power − k) (Navot 1961).
/// </summary>
internal readonly struct SingularRule
{
    private readonly double power, centre, evenOne, oddOne, evenTwo, oddTwo;

    /// <param name="power">Above −1, and at most 0.</param>
    public SingularRule(double power)
    {
        this.power = power;
        double Moment(int k) => -Zeta(-power - k);
        (evenTwo, oddTwo) = ((Moment(4) - Moment(2)) / 12, (Moment(3) - Moment(1)) / 6);
        (evenOne, oddOne) = (Moment(2) - (4 * evenTwo), Moment(1) - (2 * oddTwo));
        centre = Moment(0) - evenOne - evenTwo;
    }

    public double WeightAt(int t) => Math.Abs(t) switch
    {
        0 => centre,
        1 => (evenOne + (Math.Sign(t) * oddOne)) / 2,
        _ => (evenTwo + (Math.Sign(t) * oddTwo)) / 2,
    };

    /// <summary>x^power, for x above 0.</summary>
    [MethodImpl(Jit.Inline)]
    public T Raise<T>(T x) where T : struct, ILanes<T> =>
        power == -0.5 ? 1 / T.Sqrt(x) : Exp<T>.OfMinus(Logarithm<T>.Of(x).Value * -power);

    /// <summary>Riemann's ζ for s from −4 to below 1, by the formula of Euler and Maclaurin.</summary>
    private static double Zeta(double s)
    {
        const int Terms = 8;

        // B₂ₖ/(2k)!
        ReadOnlySpan<double> bernoulli = [1.0 / 12, -1.0 / 720, 1.0 / 30240, -1.0 / 1209600, 1.0 / 47900160];
        double last = Portable.Power(Terms, -s), sum = last * (0.5 + (Terms / Math.Min(s - 1, -1e-12)));
        for (int n = 1; n < Terms; n++)
        {
            sum += Portable.Power(n, -s);
        }

        double derivative = s * last / Terms;
        for (int k = 0; k < bernoulli.Length; k++)
        {
            sum += bernoulli[k] * derivative;
            derivative *= (s + (2 * k) + 1) * (s + (2 * k) + 2) / (Terms * Terms);
        }

        return sum;
    }
}
