using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>The ways in which a catalogue is at odds with physics.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Audit : ICall
{
    private const int MedianCount = 4;

    public void* Catalogue, Options;
    public int* Faults;
    public double* Medians;

    [UnmanagedCallersOnly(EntryPoint = "engine_audit")]
    public static int Export(Report* report, Audit* call) => Report.Of(report, call);

    /// <summary>Reads a catalogue and its options, and measures a sample of its haloes.</summary>
    public static Refusal? Measure(
        void* catalogue, void* options, bool needsUnit, out HaloStatistics haloes, out AuditSetting setting)
    {
        Census call = default;
        Columns columns = default;
        Refusal? refusal = (catalogue is null ? Refusal.Null("catalogue") : (Refusal?)null)
            ?? Growable.Read(catalogue, "catalogue->size", out columns)
            ?? Growable.Read(options, "options->size", out call.Options)
            ?? call.Options.Check(withVelocities: needsUnit, hasExpansion: true)
            ?? columns.Read(ref call, points: 0);
        haloes = refusal is null ? ColumnSample.Of(call.Haloes, call.Options) : default;
        setting = new() { BoxSize = call.Options.BoxSize, KnowsScaleFactor = true };
        return refusal;
    }

    public readonly Refusal? Run()
    {
        Refusal? refusal = Measure(Catalogue, Options, needsUnit: false, out var haloes, out AuditSetting setting)
            ?? Region.Check(1, [Region.Of("faults", Faults, 1), Region.Of("medians", Medians, MedianCount)], []);
        if (refusal is null)
        {
            *Faults = (int)HaloAudit.Judge(haloes, setting);
            double overdensity = HaloAudit.Overdensity(haloes, setting with { HubbleConstant = 100 });
            ReadOnlySpan<double> medians = [haloes.Mass, haloes.Radius, haloes.Concentration, overdensity];
            medians.CopyTo(new(Medians, MedianCount));
        }

        return refusal;
    }
}
