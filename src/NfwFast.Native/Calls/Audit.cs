namespace NfwFast.Native;

/// <summary>The ways in which a catalogue is at odds with physics.</summary>
internal unsafe struct Audit : ICall
{
    public void* Catalogue, Options;
    public Verdict Verdict;

    /// <summary>Reads a catalogue and its options, and tallies the haloes that have points.</summary>
    [MethodImpl(Jit.Loop)]
    public static Refusal? Measure(void* catalogue, void* options, HaloTally* tally, bool needsUnit, ref Census call)
    {
        Columns columns = default;
        Refusal? refusal = (catalogue is null ? Refusal.Null("catalogue") : (Refusal?)null)
            ?? Growable.Read(catalogue, "catalogue->size", out columns)
            ?? Growable.Read(options, "options->size", out call.Options)
            ?? call.Options.Check(withVelocities: needsUnit, hasExpansion: true)
            ?? columns.Read(ref call, points: 0);
        if (refusal is not null)
        {
            return refusal;
        }

        Span<long> one = stackalloc long[1];
        Column centres = call.Haloes[HaloValue.Positions], radii = call.Haloes[HaloValue.VirialRadii];
        foreach (long row in new OccupiedRows(call.Haloes.Counts.Span, call.Haloes.Centrals.Span, first: 0))
        {
            double sum = centres[3 * row] + centres[(3 * row) + 1] + centres[(3 * row) + 2];
            if (!(radii[row] > 0 && double.IsFinite(radii[row] + sum)))
            {
                return double.IsFinite(sum)
                    ? new("virialRadii", "above 0 and finite", radii[row], row)
                    : new("positions", "finite", sum, row);
            }

            one[0] = row;
            tally->Add(call, one);
        }

        return null;
    }

    public readonly Refusal? Run()
    {
        Census call = default;
        return Measure(Catalogue, Options, Verdict.Tally, needsUnit: false, ref call) ?? Verdict.Give(call.Options);
    }
}

/// <summary>The working space of an audit, and where its results go.</summary>
internal unsafe struct Verdict : ISharedWithC
{
    private const int MedianCount = 4;

    public int* Faults;
    public double* Medians;
    public HaloTally* Tally;

    public readonly Refusal? Give(in PopulationOptions.Values options)
    {
        Refusal? refusal =
            Region.Check(1, [Region.Of("faults", Faults, 1), Region.Of("medians", Medians, MedianCount)], []);
        if (refusal is null)
        {
            HaloStatistics haloes = Tally->Statistics();
            var setting = new AuditSetting
            {
                BoxSize = options.BoxSize,
                BoxOrigin = options.KnowsBoxOrigin ? options.BoxOrigin : null,
                MassDefinition = options.MassDefinition,
                KnowsScaleFactor = true,
                OmegaMatter = options.OmegaMatter > 0 ? options.OmegaMatter : null,
                HubbleConstant = options.HubbleConstant > 0 ? options.HubbleConstant : null,
            };
            *Faults = (int)HaloAudit.Judge(haloes, setting);
            setting = setting with { HubbleConstant = setting.HubbleConstant ?? 100 };
            double overdensity = HaloAudit.Overdensity(haloes, setting);
            ReadOnlySpan<double> medians = [haloes.Mass, haloes.Radius, haloes.Concentration, overdensity];
            medians.CopyTo(new(Medians, MedianCount));
        }

        return refusal;
    }
}
