namespace NfwFast.Haloes;

/// <summary>The radius beyond the virial radius, as cubics in the logit of the enclosed fraction, against which it is nearly straight.</summary>
internal readonly struct TaperTable
{
    /// <summary>The doubles of the table: four coefficients for each piece.</summary>
    public const int Length = 4 * Pieces;

    private const int Pieces = 1024;

    private readonly double edgeLogit, piecesPerLogit;

    [MethodImpl(Jit.Loop)]
    public TaperTable(in TaperedNfw halo, Span<double> table)
    {
        edgeLogit = -Portable.Log(halo.TailMass);
        piecesPerLogit = Pieces / (SpeedTable.LogitLimit - edgeLogit);
        double last = 0, lastSlope = 0;
        for (int node = 0; node <= Pieces; node++)
        {
            double logit = edgeLogit + (node / piecesPerLogit), odds = Portable.Exp(logit), radius = node == 0 ? 1 : halo.RadiusAt(logit);
            double slope = halo.TotalMass * odds / ((1 + odds) * (1 + odds) * halo.MassPerRadius(radius) * piecesPerLogit), rise = radius - last;
            if (node > 0)
            {
                ReadOnlySpan<double> hermite = [last, lastSlope, (3 * rise) - (2 * lastSlope) - slope, lastSlope + slope - (2 * rise)];
                hermite.CopyTo(table[(4 * (node - 1))..]);
            }

            (last, lastSlope) = (radius, slope);
        }

        LargestRadius = last;
    }

    /// <summary>No particle lies beyond it.</summary>
    public double LargestRadius { get; }

    /// <summary>A logit within the virial radius gets the place of the virial radius.</summary>
    [MethodImpl(Jit.Inline)]
    public T Place<T>(T logit) where T : struct, ILanes<T> => T.Max((logit - edgeLogit) * piecesPerLogit, 1e-30);

    [MethodImpl(Jit.Inline)]
    public static double Radius(ReadOnlySpan<double> table, double place)
    {
        int piece = double.ConvertToIntegerNative<int>(place);
        ReadOnlySpan<double> cubic = table.Slice(4 * piece, 4);
        double t = place - piece;
        return cubic[0] + (t * (cubic[1] + (t * (cubic[2] + (t * cubic[3])))));
    }
}
