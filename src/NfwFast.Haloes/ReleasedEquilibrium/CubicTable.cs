namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>A quantile as Hermite's cubics in the logit of the fraction, against which its tails are smooth.</summary>
internal struct CubicTable
{
    private const int Pieces = 1024;

    private Cubics cubics;
    private double firstLogit, piecesPerLogit;

    /// <param name="law">The distribution.</param>
    /// <param name="first">The first logit, and its quantile.</param>
    /// <param name="lastLogit">Where the table ends.</param>
    [MethodImpl(Jit.Loop)]
    public void Fill<TLaw>(TLaw law, (double Logit, double X) first, double lastLogit)
        where TLaw : struct, IInvertible
    {
        firstLogit = first.Logit;
        piecesPerLogit = Pieces / (lastLogit - firstLogit);
        double last = 0, lastSlope = 0;
        for (int node = 0; node <= Pieces; node++)
        {
            double logit = firstLogit + (node / piecesPerLogit), odds = Portable.Exp(logit);
            double x = node == 0 ? first.X : law.QuantileAt(logit);
            double slope = law.Total * odds / ((1 + odds) * (1 + odds) * law.DensityAt(x) * piecesPerLogit);
            if (node > 0)
            {
                cubics[node - 1] = Cubic.Through(last, lastSlope, x - last, slope);
            }

            (last, lastSlope) = (x, slope);
        }
    }

    /// <summary>A logit outside the table gets the quantile at its nearer end.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly void Find<T>(ReadOnlySpan<double> logits, Span<double> quantiles) where T : struct, ILanes<T>
    {
        for (int i = 0; i < quantiles.Length; i += T.Count)
        {
            T place = (T.Load(logits, i) - firstLogit) * piecesPerLogit;
            T.Min(T.Max(place, 1e-30), Pieces - 1e-12).Store(quantiles, i);
        }

        foreach (ref double place in quantiles)
        {
            int piece = double.ConvertToIntegerNative<int>(place);
            place = cubics[piece].At(place - piece);
        }
    }

    private readonly record struct Cubic(double Constant, double Linear, double Square, double Cube)
    {
        public static Cubic Through(double start, double startSlope, double rise, double endSlope) =>
            new(start, startSlope, (3 * rise) - (2 * startSlope) - endSlope, startSlope + endSlope - (2 * rise));

        [MethodImpl(Jit.Inline)]
        public double At(double t) => Constant + (t * (Linear + (t * (Square + (t * Cube)))));
    }

    [InlineArray(Pieces)]
    private struct Cubics
    {
        private Cubic first;
    }
}
