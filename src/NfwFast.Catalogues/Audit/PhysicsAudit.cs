namespace NfwFast.Catalogues;

/// <summary>Puts the verdict of <see cref="HaloAudit"/> into words, each with its likeliest cause and remedy.</summary>
internal sealed class PhysicsAudit
{
    private const string LengthFlags = $"{OptionName.PositionUnit} and {OptionName.RadiusUnit}";

    private readonly CatalogueLayout layout;
    private readonly CatalogueOptions options;
    private readonly AuditSetting setting;

    public PhysicsAudit(CatalogueLayout layout, CatalogueOptions options, HaloStatistics haloes)
    {
        (this.layout, this.options, Haloes) = (layout, options, haloes);
        double? matter = options.OmegaMatter ?? layout.Header.OmegaMatter?.Value;
        double? hubble = options.HubbleConstant ?? layout.Header.HubbleConstant?.Value;
        bool lengthsCarryH = layout.Units.Position?.Value.HPower == -1;
        bool massesHaveOtherH = layout.DynamicalMass is null && haloes.Density > 0
            && layout.Units.Of(Role.Mvir)!.Value.HPower != layout.Units.Position!.Value.HPower;
        hubble = massesHaveOtherH ? null : lengthsCarryH ? 100 : hubble;
        if ((matter, hubble, layout.Header.DarkEnergy) is ({ } today, { } constant, { } darkEnergy))
        {
            (matter, hubble) = darkEnergy.AsLambdaCdm(today, constant, haloes.ScaleFactor);
        }

        // People call any mass mvir, so that name states no definition.
        string? named = layout.Columns.DefinitionOf(Role.Rvir) is not Definition.Virial and var own ? own : null;
        setting = new()
        {
            BoxSize = layout.Box?.Value ?? 0,
            BoxOrigin = options.Points.BoxOrigin,
            MassDefinition = options.Sizes.Definition ?? MassDefinition.TryParse(named ?? ""),
            IsVirial = layout.Columns.DefinitionOf(Role.Rvir) is Definition.Virial && !options.DerivesRadii,
            OmegaMatter = matter,
            HubbleConstant = hubble,
            KnowsScaleFactor = layout.KnowsScaleFactor && (layout.ScaleColumn is not { } role || layout.Uses(role)),
        };
    }

    public HaloStatistics Haloes { get; }

    /// <summary>The median density over the critical one. NaN if it is not known.</summary>
    public double Overdensity => HaloAudit.Overdensity(Haloes, setting);

    /// <summary>Whether the density speaks against the units, the frame or the epoch that were taken.</summary>
    public bool DensityIsOdd =>
        HaloAudit.Judge(Haloes, setting with { KnowsScaleFactor = true }).HasFlag(AuditFaults.Density);

    /// <summary>The same, if the density is too near the usual one for a wrong unit to explain it.</summary>
    public bool OnlyDensityIsOdd => DensityIsOdd && Diagnosis.Fault is UnitFault.None;

    /// <summary>Whether the density would fit its definition better if the radii were in the other frame.</summary>
    public bool FavoursOtherFrame => !options.DerivesRadii && Haloes.Density > 0
        && HaloAudit.Misfit(Reframed, setting) < HaloAudit.Misfit(Haloes, setting);

    public bool RadiiArePhysical =>
        (layout.Units.Of(Role.Rvir)?.Value.APower ?? layout.Units.Position?.Value.APower) == 0;

    /// <summary>The median density over the critical one, if the radii were in the other frame.</summary>
    public double OverdensityInOtherFrame => HaloAudit.Overdensity(Reframed, setting);

    /// <summary>The likeliest wrong unit, if the median halo is impossible by many orders of magnitude.</summary>
    public UnitDiagnosis Diagnosis =>
        !options.DerivesRadii && Haloes.Density > 0 ? HaloUnits.Diagnose(Haloes.Mass, Haloes.Density) : default;

    private HaloStatistics Reframed =>
        Haloes with { Density = Haloes.Density * Math.Pow(Haloes.ScaleFactor, RadiiArePhysical ? -3 : 3) };

    /// <summary>How far the median density is from a definition's, as a logarithm. NaN if it is not known.</summary>
    public double Misfit(MassDefinition definition) =>
        HaloAudit.Misfit(Haloes, setting with { MassDefinition = definition });

    /// <summary>Why the median halo could not exist; null if it could.</summary>
    public string? Impossibility() =>
        options.DerivesRadii && Haloes.Mass > 0 && !HaloUnits.IsPossibleMass(Haloes.Mass)
            ? $"the median mass is {Haloes.Mass:0e0} Msun, which no halo has. Give {OptionName.MassUnit}, such as "
                + "'1e10 Msun/h', or 'log10 Msun/h' for logarithms"
        : Diagnosis.Fault is UnitFault.None ? null
        : $"mass and radius disagree: the median density is {Haloes.Density:0e0} of 200 times critical. "
            + WrongUnit(Diagnosis);

    public IEnumerable<string> Warnings()
    {
        AuditFaults faults = HaloAudit.Judge(Haloes, setting);
        faults &= options.Sizes.Concentration is null ? faults : ~AuditFaults.Concentration;
        faults &= layout.HostMark is null && !options.IncludesSubhaloes ? faults : ~AuditFaults.Subhaloes;
        return Enum.GetValues<AuditFaults>().Where(fault => (faults & fault) != 0)
            .Select(fault => $"{Finding(fault)}. {Remedy(fault)}");
    }

    private string Finding(AuditFaults fault)
    {
        const string Any = "no mass definition in use";
        string definition = setting.MassDefinition is { } own ? $"another definition than {own}"
            : setting.IsVirial ? $"{Any} for a virial radius"
            : Any;
        return HaloAudit.Finding(fault)
            .Replace("{concentration}", $"{Haloes.Concentration:G3}", StringComparison.Ordinal)
            .Replace("{overdensity}", $"{Overdensity:G4}", StringComparison.Ordinal)
            .Replace(Any, definition, StringComparison.Ordinal);
    }

    private string Remedy(AuditFaults fault) => fault switch
    {
        AuditFaults.Concentration => WrongConcentration(),
        AuditFaults.Density => WrongDensity(),
        AuditFaults.OutsideBox =>
            $"Centres from {Haloes.Extent.Least:G6} to {Haloes.Extent.Most:G6} were folded into the box of {layout.Box}"
            + $". Give {OptionName.BoxSize} in the unit of the positions, and {OptionName.BoxOrigin} if the box does "
            + "not "
            + $"start at 0. A light cone needs {OptionName.BoxSize} 0 and a column of scale factors",
        AuditFaults.EmptyBox =>
            $"In the box of {layout.Box}, the centres reach only {Haloes.Extent.Most:G6}. Are they in a larger unit "
            + $"than the box? Give {OptionName.PositionUnit}, or {OptionName.BoxSize} in their unit",
        AuditFaults.Overfilled => $"Are the radii in another unit than the positions? Give {LengthFlags}",
        AuditFaults.Subhaloes => "No column marks them. Leave them out of the file, or name their mark with "
            + $"{OptionName.Columns} pid=NAME or is_host=NAME. Rockstar's find_parents adds such a mark",
        _ => $"{Haloes.SharedCentres * 100:0}% of the haloes repeat the centre of another. Is a file given twice, or "
            + "does it hold several snapshots? Give each halo once",
    };

    private string WrongConcentration() =>
        options.Sizes.Relation is not null ? $"Are the masses in another unit? Give {OptionName.MassUnit}"
        : layout.Uses(Role.Concentration)
            ? $"Is {layout.Columns.Quote(Role.Concentration)} a logarithm, or something else? Name the right column "
                + $"with {OptionName.Columns} concentration=NAME, or give {OptionName.Concentration}"
        : $"Is {layout.Columns.Quote(Role.Rs)} in another unit than the radius? Write its unit after its name, in the "
            + $"header or with {OptionName.Columns} 'rs=NAME [UNIT]'";

    private string WrongDensity()
    {
        bool frameExplains = !options.DerivesRadii && !HaloAudit.Judge(Reframed, setting).HasFlag(AuditFaults.Density);
        string frame = RadiiArePhysical ? "comoving" : "physical";
        return frameExplains
                ? $"Are the radii {frame}? If so, say it in {OptionName.RadiusUnit}; if not, check the scale factor"
            : options.Sizes.Definition is not null
                ? $"Give the {OptionName.MassDefinition} that the finder used, or none to keep the file's radii"
            : $"Do {layout.Columns.Quote(Role.Mvir)} and {layout.Columns.Quote(Role.Rvir)} belong together? Check "
                + $"their units and the scale factor, or name others with {OptionName.Columns}";
    }

    private string WrongUnit(UnitDiagnosis found)
    {
        string Try(string what, Role role, string option)
        {
            Unit used = layout.Units.Of(role)!.Value;
            return $"Are the {what} not in {used}? Try {option} '{used with { Scale = used.Scale * found.Factor }}'";
        }

        // If the radii merely share the positions' unit, and sit well among them, it is that unit which is wrong.
        HaloExtent extent = Haloes.Extent;
        bool isShared = layout.Units.Of(Role.Rvir)!.Source == Source.AsPositions;
        bool sitWell = extent.Spread == 0 || (extent.Filling < 1 && Haloes.Radius / extent.Spread > 1e-5);
        return found.Fault switch
        {
            UnitFault.LogarithmicMasses => $"Are the masses logarithms? Try {OptionName.MassUnit} "
                + $"'{layout.Units.Of(Role.Mvir)!.Value with { IsLogarithm = true }}'",
            UnitFault.Masses => Try("masses", Role.Mvir, OptionName.MassUnit),
            _ when isShared && sitWell => Try("lengths", Role.Rvir, OptionName.PositionUnit),
            _ => Try("radii", Role.Rvir, OptionName.RadiusUnit),
        };
    }
}
