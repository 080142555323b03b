using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>Lists what shaped the points although no option, file or format stated it.</summary>
internal sealed partial class Assumptions(
    CatalogueLayout layout, CatalogueOptions options, (double Least, double Most) scaleFactors)
{
    private readonly List<string> claims = [], flags = [];
    private readonly Dictionary<Role, string> chosen = [];
    private readonly ColumnMap columns = layout.Columns;
    private readonly CatalogueUnits units = layout.Units;

    /// <summary>It ends with the options, ready to paste. Null if nothing was assumed.</summary>
    public string? Warning()
    {
        AddScaleFactor();
        AddLightCone();
        AddRadiusUnit();
        AddUnit(Role.Mvir, "masses", new(Dimension.Mass, 1));
        AddUnit(Role.Vx, "velocities", Unit.KmPerS);
        AddChoices();
        AddDefinition();
        if (layout is { HostMark: null, Header.Finder: PlainTable } && !options.IncludesSubhaloes)
        {
            Add("no row is a subhalo, since no known column marks them", OptionName.IncludeSubhaloes);
        }

        string pairs = string.Join(',', chosen.Select(pair => $"{ColumnTable.Of(pair.Key).Name}={pair.Value}"));
        flags.AddRange(chosen.Count > 0 ? [$"{OptionName.Columns} {ForShell(pairs)}"] : []);
        return claims.Count == 0 ? null : $"assumed that {string.Join("; that ", claims)}. Correct whatever is wrong. "
            + $"If all is right, say so with: {string.Join(' ', flags)}";
    }

    private static string ForShell(string word) =>
        PlainWord().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex("^[A-Za-z0-9_=,./]+$")]
    private static partial Regex PlainWord();

    private void Add(string claim, string flag)
    {
        claims.Add(claim);
        flags.Add(flag);
    }

    /// <summary>Only the velocity dispersion of comoving radii ever uses an assumed scale factor.</summary>
    private void AddScaleFactor()
    {
        if (!layout.KnowsScaleFactor && layout.HasVelocities && !units.IsPhysical)
        {
            string? comment = layout.Header.DoubtfulComment;
            string despite = comment is null ? "" : $", although a comment says {TextSource.Quote(comment)}";
            Add($"the scale factor is 1{despite}", $"{OptionName.ScaleFactor} 1");
        }
    }

    private void AddLightCone()
    {
        bool isKnown = layout.Header.Finder is SubfindLightCone;
        if (layout.ScaleColumn is { } role && layout.Uses(role) && !columns.IsNamed(role) && !isKnown
            && (scaleFactors.Least < scaleFactors.Most || columns.IsAmbiguous(role)))
        {
            string what = role == Role.Scale ? "scale factor" : "redshift";
            claims.Add($"{columns.Quote(role)} is each halo's own {what}, as on a light cone");
            chosen[role] = columns.Name(role).Text;
        }
    }

    private void AddRadiusUnit()
    {
        Role[] radii = [.. layout.Used.Intersect([Role.Rvir, Role.Rs])];
        Unit? unit = radii is [var first, ..] ? units.Of(first)?.Value : null;
        Role[] unstated = [.. radii.Where(role => !units.IsStated(role))];
        bool framesDiffer = scaleFactors.Most > 0 && scaleFactors != (1, 1);
        bool lacksFrame = unit is { APower: null } && framesDiffer && layout.Header.Finder is PlainTable
            && !options.RadiiShareUnit;
        if (unstated.Length == 0 && !lacksFrame)
        {
            return;
        }

        string names = string.Join(" and ", (unstated.Length > 0 ? unstated : radii).Select(columns.Quote));
        string verb = names.Contains("' and '", StringComparison.Ordinal) ? "are" : "is";
        string? framed = unit is null ? null
            : (unit with { APower = unit.APower ?? units.Position!.Value.APower ?? 1 }).Exactly();
        string flag = $"{OptionName.RadiusUnit} {ForShell(framed ?? CatalogueOptions.UnitOfPositions)}";
        Add($"{names} {verb} in {framed ?? "the unit of the positions"}", flag);
    }

    private void AddUnit(Role role, string what, Unit usual)
    {
        if (layout.Uses(role) && !units.IsStated(role))
        {
            string unit = (units.Of(role)?.Value ?? usual).Exactly();
            Add($"the {what} are in {unit}", $"{OptionName.UnitOf(ColumnTable.Of(role).Quantity!.Value)} {unit}");
        }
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
            Add("the finder ran with the virial overdensity", $"{OptionName.MassDefinition} vir");
            if (!columns.IsNamed(Role.Rvir))
            {
                chosen[Role.Rvir] = columns.Name(Role.Rvir).Text;
            }
        }
    }
}
