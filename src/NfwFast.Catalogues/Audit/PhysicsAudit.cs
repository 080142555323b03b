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
            MassDefinition = options.Sizes.Definition ?? MassDefinition.TryParse(named ?? ""),
            OmegaMatter = matter,
            HubbleConstant = hubble,
            KnowsScaleFactor = layout.KnowsScaleFactor && (layout.ScaleColumn is not { } role || layout.Uses(role)),
        };
    }

    public HaloStatistics Haloes { get; }

    /// <summary>The median density over the critical one. NaN if it is not known.</summary>
    public double Overdensity => HaloAudit.Overdensity(Haloes, setting);

    /// <summary>Stops if the median halo is impossible by many orders of magnitude.</summary>
    public void RequirePossibleHaloes()
    {
        const string Override = $"or add {OptionName.NoUnitCheck}";
        if (options.DerivesRadii && Haloes.Mass > 0 && !HaloUnits.IsPossibleMass(Haloes.Mass))
        {
            string fault = $"the median mass is {Haloes.Mass:0e0} Msun, which no halo has";
            throw new InvalidDataException($"{fault}. Give {OptionName.MassUnit}, {Override}.");
        }

        bool isJudged = !options.DerivesRadii && Haloes.Density > 0;
        if (isJudged && HaloUnits.Diagnose(Haloes.Mass, Haloes.Density) is { Fault: not UnitFault.None } found)
        {
            string fault = $"the median density is {Haloes.Density:0e0} of 200 times critical";
            throw new InvalidDataException($"mass and radius disagree: {fault}. {WrongUnit(found)}, {Override}.");
        }
    }

    public IEnumerable<string> Warnings()
    {
        AuditFaults faults = HaloAudit.Judge(Haloes, setting);
        faults &= options.Sizes.Concentration is null ? faults : ~AuditFaults.Concentration;
        return Enum.GetValues<AuditFaults>().Where(fault => (faults & fault) != 0).Select(Describe);
    }

    private string Describe(AuditFaults fault) => fault switch
    {
        AuditFaults.Concentration =>
            $"the median concentration is {Haloes.Concentration:G3}, which no halo has. {WrongConcentration()}",
        AuditFaults.Density => $"the median density is {Overdensity:G4} times critical, which fits "
            + (setting.MassDefinition is { } own ? $"another definition than {own}" : "no mass definition in use")
            + $". {WrongDensity()}",
        AuditFaults.OutsideBox =>
            $"centres from {Haloes.Extent.Least:G6} to {Haloes.Extent.Most:G6} were folded into the box of {layout.Box}"
            + $". Give {OptionName.BoxSize} in the unit of the positions. A light cone needs {OptionName.BoxSize} 0 "
            + "and a column of scale factors",
        AuditFaults.EmptyBox =>
            $"the centres reach only {Haloes.Extent.Most:G6} in the box of {layout.Box}. Are they in a larger unit "
            + $"than the box? Give {OptionName.PositionUnit}, or {OptionName.BoxSize} in their unit",
        AuditFaults.Overfilled => "the haloes are larger than the volume that holds them. Are the radii in another "
            + $"unit than the positions? Give {LengthFlags}",
        _ => $"{Haloes.SharedCentres * 100:0}% of the haloes share a centre with another. Is a file given twice, or "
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
        double a = Haloes.ScaleFactor;
        bool isPhysical = options.DerivesRadii || layout.Units.Of(Role.Rvir)?.Value.APower == 0;
        HaloStatistics reframed = Haloes with { Density = Haloes.Density * Math.Pow(a, isPhysical ? -3 : 3) };
        bool frameExplains = !options.DerivesRadii && !HaloAudit.Judge(reframed, setting).HasFlag(AuditFaults.Density);
        string frame = isPhysical ? "comoving" : "physical";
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
            UnitFault.LogarithmicMasses => "Are the masses logarithms? Store the masses themselves",
            UnitFault.Masses => Try("masses", Role.Mvir, OptionName.MassUnit),
            _ when isShared && sitWell => Try("lengths", Role.Rvir, OptionName.PositionUnit),
            _ => Try("radii", Role.Rvir, OptionName.RadiusUnit),
        };
    }
}
