using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>The radius or the concentration of each mass.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Sizes : ICall
{
    public void* Options;

    /// <summary>Null for radii.</summary>
    public int* Relation;
    public double* Masses, Results;
    public long Count, Threads;

    [UnmanagedCallersOnly(EntryPoint = "engine_sizes")]
    public static int Export(Report* report, Sizes* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        PowerLaw law = default;
        Region output = Region.Of("out", Results, Count), input = Region.Of("masses", Masses, Count);
        return Growable.Read(Options, "options->size", out SizeOptions.Values options)
            ?? (Relation is null ? PowerLaw.OfRadius(options, out law) : null)
            ?? (Relation is null ? null : PowerLaw.OfConcentration(options, *Relation, out law))
            ?? Region.Check(Count, [output], [input], inPlace: true)
            ?? Team.Share(new Mapping<PowerLaw>(law, null, Masses, Results), Count, Threads);
    }
}
