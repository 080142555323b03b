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
    public HaloTally* Tally;

    [UnmanagedCallersOnly(EntryPoint = "engine_audit")]
    public static int Export(Report* report, Audit* call) => Report.Of(report, call);

    /// <summary>Reads a catalogue and its options, and measures a sample of its haloes.</summary>
    public static Refusal? Measure(
        void* catalogue, void* options, HaloTally* tally, bool needsUnit, out HaloStatistics haloes,
        out AuditSetting setting)
    {
        Census call = default;
        Columns columns = default;
        Refusal? refusal = (catalogue is null ? Refusal.Null("catalogue") : (Refusal?)null)
            ?? Growable.Read(catalogue, "catalogue->size", out columns)
            ?? Growable.Read(options, "options->size", out call.Options)
            ?? call.Options.Check(withVelocities: needsUnit, hasExpansion: true)
            ?? columns.Read(ref call, points: 0)
            ?? Gather(call.Haloes, call.Options, ref *tally);
        haloes = refusal is null ? tally->Statistics() : default;
        setting = new()
        {
            BoxSize = call.Options.BoxSize,
            KnowsScaleFactor = true,
            OmegaMatter = call.Options.OmegaMatter > 0 ? call.Options.OmegaMatter : null,
            HubbleConstant = call.Options.HubbleConstant > 0 ? call.Options.HubbleConstant : null,
        };
        return refusal;
    }

    public readonly Refusal? Run()
    {
        Refusal? refusal = Measure(Catalogue, Options, Tally, needsUnit: false, out var haloes, out var setting)
            ?? Region.Check(1, [Region.Of("faults", Faults, 1), Region.Of("medians", Medians, MedianCount)], []);
        if (refusal is null)
        {
            *Faults = (int)HaloAudit.Judge(haloes, setting);
            setting = setting with { HubbleConstant = setting.HubbleConstant ?? 100 };
            double overdensity = HaloAudit.Overdensity(haloes, setting);
            ReadOnlySpan<double> medians = [haloes.Mass, haloes.Radius, haloes.Concentration, overdensity];
            medians.CopyTo(new(Medians, MedianCount));
        }

        return refusal;
    }

    /// <summary>Only the haloes that have points count, since the other rows may hold anything.</summary>
    [MethodImpl(Jit.Loop)]
    private static Refusal? Gather(in HaloColumns haloes, in PopulationOptions.Values options, ref HaloTally tally)
    {
        Column centres = haloes[HaloValue.Positions], radii = haloes[HaloValue.VirialRadii];
        Column masses = haloes[HaloValue.Masses], scaleFactors = haloes[HaloValue.ScaleFactors];
        foreach (long row in new OccupiedRows(haloes.Counts.Span, haloes.Centrals.Span, first: 0))
        {
            (double X, double Y, double Z) centre = (centres[3 * row], centres[(3 * row) + 1], centres[(3 * row) + 2]);
            double radius = radii[row], sum = centre.X + centre.Y + centre.Z;
            if (!(radius > 0 && double.IsFinite(radius + sum)))
            {
                return double.IsFinite(sum)
                    ? new("virialRadii", "above 0 and finite", radius, row)
                    : new("positions", "finite", sum, row);
            }

            if (tally.See(centre, radius, out ulong rank))
            {
                tally.Keep(
                    rank, radius, haloes[HaloValue.Concentrations][row], masses.IsGiven ? masses[row] : 0,
                    radius * options.KpcPerUnit, scaleFactors.IsGiven ? scaleFactors[row] : options.ScaleFactor);
            }
        }

        return null;
    }
}
