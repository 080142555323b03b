using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>The radius or the concentration of each mass.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Sizes : ICall
{
    public void* Options;

    /// <summary>Null for radii.</summary>
    public int* Relation;

    /// <summary>The first is null for the options' one scale factor.</summary>
    public double* ScaleFactors, Masses, Results;
    public long Count, Threads;

    [UnmanagedCallersOnly(EntryPoint = "engine_sizes")]
    public static int Export(Report* report, Sizes* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        PowerLaw law = default;
        Refusal? refusal = Growable.Read(Options, "options->size", out SizeOptions.Values options);
        var laws = new PowerLawEach(options, Relation is null ? null : *Relation);
        Region output = Region.Of("out", Results, Count), masses = Region.Of("masses", Masses, Count);
        Region scaleFactors = Region.Of("scale_factors", ScaleFactors, Count, optional: true);
        return refusal
            ?? laws.At(ScaleFactors is null ? options.ScaleFactor : 1, out law)
            ?? Region.Check(Count, [output], [masses, scaleFactors], inPlace: true)
            ?? (ScaleFactors is null
                ? Team.Share(new Mapping<PowerLaw>(law, null, Masses, Results), Count, Threads)
                : Team.Share(new Mapping<PowerLawEach>(laws, ScaleFactors, Masses, Results), Count, Threads));
    }
}
