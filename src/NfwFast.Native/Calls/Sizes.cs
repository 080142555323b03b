namespace NfwFast.Native;

/// <summary>The radius or the concentration of each mass.</summary>
internal unsafe struct Sizes : ICall
{
    public void* Options;

    /// <summary>Null for radii.</summary>
    public int* Relation;

    /// <summary>The first is null for the options' one scale factor.</summary>
    public double* ScaleFactors, Masses, Results;
    public long Count, Threads;

    public readonly Refusal? Run()
    {
        PowerLaw law = default;
        Refusal? refusal = Growable.Read(Options, "options->size", out SizeOptions.Values options);
        var laws = new PowerLawEach(options, Relation is null ? null : *Relation, Column.Of(ScaleFactors));
        var rows = new Draw { Count = Count, Threads = Threads };
        Region output = Region.Of("out", Results, Count), masses = Region.Of("masses", Masses, Count);
        Region scaleFactors = Region.Of("scale_factors", ScaleFactors, Count, optional: true);
        return refusal
            ?? laws.At(ScaleFactors is null ? options.ScaleFactor : 1, out law)
            ?? Region.Check(Count, [output], [masses, scaleFactors], inPlace: true)
            ?? (ScaleFactors is null
                ? rows.Map(new Only<PowerLaw>(law), Column.Of(Masses), Column.Of(Results))
                : rows.Map(new Only<PowerLawEach>(laws), Column.Of(Masses), Column.Of(Results)));
    }
}
