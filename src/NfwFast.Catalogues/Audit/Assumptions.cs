using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>
/// Lists what shaped the points although no option, file or format stated it. It offers the flags that state it, but
/// never a value that any evidence speaks against. For that it asks the question instead.
/// </summary>
internal sealed partial class Assumptions(
    CatalogueLayout layout, CatalogueOptions options, HaloSpool spool, PhysicsAudit physics, Evidence evidence)
{
    private readonly List<string> claims = [], questions = [], flags = [];
    private readonly Dictionary<Role, string> chosen = [];
    private readonly ColumnMap columns = layout.Columns;
    private readonly CatalogueUnits units = layout.Units;
    private readonly (double Least, double Most) scaleFactors = spool.ScaleFactors;

    /// <summary>Whether the lengths lack a unit that the audit or the velocities would need.</summary>
    private bool LacksLengthUnit => units.Position is null && columns.Has(Role.Mvir) && !options.RadiiShareUnit;

    private bool FramesDiffer => layout.Header.Finder is PlainTable
        && ((scaleFactors.Most > 0 && scaleFactors != (1, 1)) || spool.HasUnusedEarlyEpoch);

    /// <summary>Whether the file speaks of another epoch, or of physical radii, and gives the radii no frame.</summary>
    private bool RadiiMayBePhysical =>
        layout.Header.Finder is PlainTable && layout.Uses(Role.Rvir) && !options.RadiiShareUnit
        && units.Of(Role.Rvir) is { Value.APower: null } && (evidence.OtherEpoch ?? evidence.PhysicalRadii) is not null;

    private double? FrameOfRadii => units.Of(Role.Rvir)?.Value.APower;

    public static string ForShell(string word) =>
        PlainWord().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>The warning, which ends with any options that are safe to paste. Null if nothing was assumed.</summary>
    public string? Warning()
    {
        AddScaleFactor();
        AddLightCone();
        AddRadiusUnit();
        AddMassUnit();
        AddVelocityUnit();
        AddChoices();
        AddDefinition();
        AddHosts();
        AddFrameOfPositions();
        string pairs = string.Join(',', chosen.Select(pair => $"{ColumnTable.Of(pair.Key).Name}={pair.Value}"));
        flags.AddRange(chosen.Count > 0 ? [$"{OptionName.Columns} {ForShell(pairs)}"] : []);
        string offer = $"Correct whatever is wrong. If {(questions.Count > 0 ? "the rest" : "all")} is right, "
            + $"say so with: {string.Join(' ', flags)}";
        List<string> sentences = [$"assumed that {string.Join("; that ", claims)}", .. questions];
        return claims.Count == 0 ? null : string.Join(". ", flags.Count > 0 ? [.. sentences, offer] : sentences);
    }

    private static string InFrame(Unit unit, double aPower) => (unit with { APower = aPower }).Exactly();

    private static string EitherFrame(string option, Unit unit) =>
        $"{option} {ForShell(InFrame(unit, 1))} or {option} {ForShell(InFrame(unit, 0))}";

    [GeneratedRegex("^[A-Za-z0-9_=,./]+$")]
    private static partial Regex PlainWord();

    /// <summary>Offers the flag, unless there is a question to ask in its place.</summary>
    private void Add(string claim, string flag, string? question = null)
    {
        claims.Add(claim);
        (question is null ? flags : questions).Add(question ?? flag);
    }

    /// <summary>The velocity dispersion of comoving radii needs it, and so do radii that turn out physical.</summary>
    private void AddScaleFactor()
    {
        bool mayNeedIt = (layout.HasVelocities && !units.IsPhysical) || (LacksLengthUnit && columns.Has(Role.Vx))
            || RadiiMayBePhysical;
        if (layout.KnowsScaleFactor || !mayNeedIt)
        {
            return;
        }

        string? doubt = evidence.OtherEpoch
            ?? (RadiiMayBePhysical ? evidence.PhysicalRadii : null)
            ?? (physics.OnlyDensityIsOdd ? "the density does not fit today" : null);
        string choices = "";
        if (evidence.EpochColumn is (var name, var isRedshift))
        {
            (string what, string role) = isRedshift ? ("redshift", "redshift") : ("scale factor", "scale");
            doubt = $"{TextSource.Quote(name)} looks like an epoch";
            choices = $"If it holds each halo's {what}, give {OptionName.Columns} {ForShell($"{role}={name}")}. ";
        }

        string frames = layout.Header.Finder is PlainTable
            && (FrameOfRadii is null || units.Position?.Value.APower is null)
            ? ", and say in the units whether the lengths are comoving or physical"
            : "";
        string question = $"Which epoch is it? {choices}For one epoch, give {OptionName.Redshift} Z{frames}";
        string claim = doubt is null ? "the scale factor is 1" : $"the scale factor is 1, although {doubt}";
        Add(claim, $"{OptionName.ScaleFactor} 1", doubt is null ? null : question);
    }

    private void AddLightCone()
    {
        bool isKnown = layout.Header.Finder is SubfindLightCone;
        if (layout.ScaleColumn is not { } role || !layout.Uses(role) || columns.IsNamed(role) || isKnown
            || !(scaleFactors.Least < scaleFactors.Most || columns.IsAmbiguous(role)))
        {
            return;
        }

        string what = role == Role.Scale ? "scale factor" : "redshift";
        claims.Add($"{columns.Quote(role)} is each halo's own {what}, as on a light cone");
        if (layout.Box?.Value > 0 && spool.Epochs.Count is > 1 and <= HaloSpool.MostEpochs and var epochs)
        {
            questions.Add($"Are these snapshots? There are {epochs} epochs in one periodic box, so keep the rows of "
                + $"one epoch. A light cone has {OptionName.BoxSize} 0");
        }
        else
        {
            chosen[role] = columns.Name(role).Text;
        }
    }

    private void AddRadiusUnit()
    {
        Role[] radii = [.. layout.Used.Intersect([Role.Rvir, Role.Rs])];
        Unit? unit = radii is [var first, ..] ? units.Of(first)?.Value : null;
        Role[] unstated = [.. radii.Where(role => !units.IsStated(role))];
        bool lacksFrame = unit is { APower: null } && FramesDiffer && !options.RadiiShareUnit;
        if (unstated.Length == 0 && !lacksFrame)
        {
            return;
        }

        string names = string.Join(" and ", (unstated.Length > 0 ? unstated : radii).Select(columns.Quote));
        string verb = names.Contains("' and '", StringComparison.Ordinal) ? "are" : "is";
        string? framed = unit is null ? null : InFrame(unit, unit.APower ?? units.Position!.Value.APower ?? 1);
        string flag = $"{OptionName.RadiusUnit} {ForShell(framed ?? CatalogueOptions.UnitOfPositions)}";
        Add($"{names} {verb} in {framed ?? "the unit of the positions"}", flag, QuestionOfRadii(unit));
    }

    private string? QuestionOfRadii(Unit? unit) => physics.Diagnosis.Fault switch
    {
        _ when LacksLengthUnit => "What are the units? The velocities and the audit need them. Give "
            + $"{OptionName.PositionUnit} and {OptionName.RadiusUnit}, such as cMpc/h for comoving and pkpc for "
            + $"physical lengths, and {OptionName.MassUnit}, such as Msun/h",
        _ when unit is null => null,
        UnitFault.LogarithmicMasses or UnitFault.Masses => null,
        UnitFault.None when physics.FavoursOtherFrame => "Are the radii comoving or physical? The median density is "
            + $"{physics.Overdensity:G4} times critical as they were taken, and {physics.OverdensityInOtherFrame:G4} "
            + $"in the other frame. Give {EitherFrame(OptionName.RadiusUnit, unit)}",
        _ when unit.APower is not 0 && FramesDiffer && evidence.PhysicalRadii is { } remark =>
            $"Are the radii comoving or physical? Note that {remark}. Give {EitherFrame(OptionName.RadiusUnit, unit)}",
        _ when !units.IsStated(Role.Rvir) && evidence.OtherUnit(Quantity.Radius, unit) is { } remark =>
            $"What is the unit of the radii? Note that {remark}. Give {OptionName.RadiusUnit}",
        var fault when physics.DensityIsOdd && (layout.KnowsScaleFactor || fault is UnitFault.Lengths) =>
            $"What is the unit of the radii? The density does not fit that one. Give {OptionName.RadiusUnit}",
        _ => null,
    };

    /// <summary>Comoving positions are usual, so this is asked only beside something else.</summary>
    private void AddFrameOfPositions()
    {
        if (claims.Count > 0 && FramesDiffer && units.Position?.Value is { APower: null } unit)
        {
            string comoving = InFrame(unit, 1);
            string? question = physics.RadiiArePhysical || physics.FavoursOtherFrame
                ? "Are the positions comoving or physical? The radii seem to be physical. Give "
                    + EitherFrame(OptionName.PositionUnit, unit)
                : null;
            Add($"the positions are in {comoving}", $"{OptionName.PositionUnit} {ForShell(comoving)}", question);
        }
    }

    private void AddMassUnit()
    {
        if (!layout.Uses(Role.Mvir) || units.IsStated(Role.Mvir))
        {
            return;
        }

        Unit unit = units.Of(Role.Mvir)?.Value ?? new(Dimension.Mass, 1);
        unit = unit with { IsLogarithm = physics.Diagnosis.Fault is UnitFault.LogarithmicMasses };
        bool isImpossible = physics.Haloes.Mass > 0 && !HaloUnits.IsPossibleMass(physics.Haloes.Mass);
        bool isInDoubt = (isImpossible && !unit.IsLogarithm)
            || (physics is { OnlyDensityIsOdd: true, FavoursOtherFrame: false } && layout.KnowsScaleFactor);
        string? doubt = evidence.OtherUnit(Quantity.Mass, unit) is { } remark ? $"Note that {remark}"
            : isInDoubt ? "The haloes do not fit that one"
            : null;
        string? question = doubt is null
            ? null
            : $"What is the unit of the masses? {doubt}. Give {OptionName.MassUnit}";
        Add($"the masses are in {unit.Exactly()}", $"{OptionName.MassUnit} {ForShell(unit.Exactly())}", question);
    }

    private void AddVelocityUnit()
    {
        bool isWanted = layout.Uses(Role.Vx) || (LacksLengthUnit && options.WantsVelocities && columns.Has(Role.Vx));
        if (isWanted && !units.IsStated(Role.Vx))
        {
            (Unit unit, string option) = (units.Of(Role.Vx)!.Value, OptionName.UnitOf(Quantity.Velocity));
            bool isToday = layout.KnowsScaleFactor && scaleFactors == (1, 1);
            string? answer = evidence.OtherUnit(Quantity.Velocity, unit) is { } remark
                    ? $"Note that {remark}. Give {option}"
                : evidence.HasGroupVelocities && !isToday
                    ? $"Subfind stores GroupVel times the scale factor. Give {option} 'km/s/a' if that is so here, "
                    + "or else km/s"
                : null;
            string? question = answer is null ? null : $"What is the unit of the velocities? {answer}";
            Add($"the velocities are in {unit.Exactly()}", $"{option} {unit.Exactly()}", question);
        }
    }

    private void AddHosts()
    {
        bool isStated = options.IncludesSubhaloes || options.HasOnlyHosts;
        if (isStated || layout is not { HostMark: null, Header.Finder: PlainTable })
        {
            return;
        }

        bool areNested = physics.Haloes.HasSubhaloes;
        string? question = evidence.HostColumn is { } name
                ? $"Does {TextSource.Quote(name)} mark them? If it is true for hosts, give {OptionName.Columns} "
                    + $"{ForShell($"is_host={name}")}; use is_subhalo= if it is true for subhaloes, and pid= if it "
                    + $"holds parents{(areNested ? "" : $". If no row is a subhalo, give {OptionName.AllHosts}")}"
            : areNested ? "Which rows are subhaloes? Some centres lie inside larger haloes"
            : null;
        Add("no row is a subhalo, since no known column marks them", OptionName.AllHosts, question);
    }

    /// <summary>A column that has the role's own name is no choice.</summary>
    private void AddChoices()
    {
        foreach (Role role in layout.Used.Where(layout.GuessesColumn))
        {
            ColumnKind kind = ColumnTable.Of(role);
            string[] others = [.. columns.Alternatives(role).Select(other => columns.Names[other].Text)];
            if (others.Length > 0 && columns.Name(role).Key != ColumnName.KeyOf(kind.Name))
            {
                string rest = string.Join(" or ", others.Select(name => TextSource.Quote(name)));
                claims.AddRange(kind.Axis > 0 ? [] : [$"{kind.Name} is {columns.Quote(role)}, rather than {rest}"]);
                chosen[role] = columns.Name(role).Text;
            }
        }
    }

    private void AddDefinition()
    {
        if (layout.Header.Finder.RunChoosesDefinition && options.Sizes is { Relation: not null, Definition: null })
        {
            string? question = physics.Misfit(new(ReferenceDensity.Virial)) > 0.1
                ? $"Which overdensity did it use? The median density is {physics.Overdensity:G4} times critical. "
                    + $"Give {OptionName.MassDefinition}"
                : null;
            Add("the finder ran with the virial overdensity", $"{OptionName.MassDefinition} vir", question);
            if (!columns.IsNamed(Role.Rvir))
            {
                chosen[Role.Rvir] = columns.Name(Role.Rvir).Text;
            }
        }
    }
}
