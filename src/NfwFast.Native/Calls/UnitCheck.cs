using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>Whether a catalogue's masses and radii give haloes that could exist.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct UnitCheck : ICall
{
    public void* Catalogue, Options;
    public int* Fault;
    public double* Factor;

    [UnmanagedCallersOnly(EntryPoint = "engine_unit_check")]
    public static int Export(Report* report, UnitCheck* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        Census call = default;
        Columns columns = default;
        Refusal? refusal = (Catalogue is null ? Refusal.Null("catalogue") : (Refusal?)null)
            ?? Growable.Read(Catalogue, "catalogue->size", out columns)
            ?? Growable.Read(Options, "options->size", out call.Options)
            ?? call.Options.Check(withVelocities: true, hasExpansion: true)
            ?? columns.Read(ref call, points: 0)
            ?? Region.Check(1, [Region.Of("fault", Fault, 1), Region.Of("factor", Factor, 1)], []);
        if (refusal is null)
        {
            UnitDiagnosis found = HaloUnits.DiagnoseSample(call.Haloes, call.Options);
            *Fault = (int)found.Fault;
            *Factor = found.Factor;
        }

        return refusal;
    }
}
