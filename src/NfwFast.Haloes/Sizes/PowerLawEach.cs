namespace NfwFast.Haloes;

/// <summary>The radius or the concentration of each mass, at its own scale factor. A bad one gives NaN.</summary>
/// <param name="options">All but the scale factor.</param>
/// <param name="relation">A <see cref="ConcentrationRelation"/>, or null for radii.</param>
/// <param name="scaleFactors">One for each mass.</param>
internal readonly struct PowerLawEach(SizeOptions.Values options, long? relation, Column scaleFactors)
    : IKernel<double>
{
    public Refusal? At(double scaleFactor, out PowerLaw law)
    {
        SizeOptions.Values own = options with { ScaleFactor = scaleFactor };
        return relation is { } number
            ? PowerLaw.OfConcentration(own, number, out law)
            : PowerLaw.OfRadius(own, out law);
    }

    /// <summary>Haloes of one snapshot in a row share the set-up.</summary>
    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<double> x, Rows rows, Span<double> result) where T : struct, ILanes<T>
    {
        PowerLaw law = default;
        double scaleFactor = double.NaN;
        bool isValid = false;
        for (int i = 0; i < rows.Count; i++)
        {
            if (scaleFactors[rows.First + i] != scaleFactor)
            {
                scaleFactor = scaleFactors[rows.First + i];
                isValid = At(scaleFactor, out law) is null;
            }

            result[i] = isValid ? law.Of<Scalar>(x[i]).Value : double.NaN;
        }
    }
}
