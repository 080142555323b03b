using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>Stops a run whose columns are missing, in doubt, or of different mass definitions.</summary>
internal static partial class ColumnChecks
{
    private const int MostListed = 100;

    /// <summary>Names every missing column at once.</summary>
    public static void RequireAll(this ColumnMap columns, Role[] roles, CatalogueHeader header)
    {
        if (Array.FindAll(roles, role => !columns.Has(role)) is [_, ..] missing)
        {
            throw columns.Missing(missing, header);
        }
    }

    public static void RequireCartesian(this ColumnMap columns)
    {
        foreach (Role axis in (Role[])[Role.X, Role.Y, Role.Z])
        {
            if (SkyCoordinate().IsMatch(columns.Name(axis).ShortKey))
            {
                throw new InvalidDataException(
                    $"{columns.Quote(axis)} is a coordinate on the sky, but positions must be "
                    + "Cartesian. Convert the angles and the distance to x, y and z first.");
            }
        }
    }

    public static void Require(this ColumnMap columns, Role role, CatalogueHeader header)
    {
        if (!columns.Has(role))
        {
            throw columns.Missing([role], header);
        }

        // A finder may repeat a column: Rockstar has the mass of its own definition among its other masses too.
        bool IsTwin(ColumnName name) => name.Text.Equals(columns.Name(role).Text, StringComparison.OrdinalIgnoreCase);
        if (header.Finder is PlainTable && columns.Names.Count(IsTwin) > 1)
        {
            throw new InvalidDataException($"two columns are named {columns.Quote(role)}. Rename one.");
        }

        if (columns.Rivals(role) is { Length: > 1 } rivals)
        {
            string name = ColumnTable.Of(role).Name, advice = $"Choose one with {OptionName.Columns} {name}=NAME";
            throw new InvalidDataException($"{List(rivals)} could each be {name}. {advice}.");
        }
    }

    /// <summary>People call any mass mvir and any radius rvir, so those names contradict nothing.</summary>
    public static void RequireAskedDefinition(this ColumnMap columns, Role role)
    {
        string? own = columns.DefinitionOf(role), asked = columns.AskedDefinition;
        if (own is not (Definition.Virial or Definition.OfTheRun) && !Definition.Agree(own, asked))
        {
            string fault = $"{columns.Quote(role)} is of the definition {own}, not {OptionName.MassDefinition} {asked}";
            throw new InvalidDataException($"{fault}. Change one of the two.");
        }
    }

    public static void RequireMatchingConcentration(this ColumnMap columns)
    {
        if (!Definition.Agree(columns.ConcentrationDefinition, columns.RadiusDefinition))
        {
            string radius = columns.AskedDefinition is { } asked ? $"that of {asked}" : columns.Quote(Role.Rvir);
            string fault = $"{columns.Quote(Role.Concentration)} belongs to the definition "
                + $"{columns.ConcentrationDefinition}, but the radius is {radius}";
            const string Advice = $"Name the right one with {OptionName.Columns} concentration=NAME, or a scale radius "
                + $"with rs=NAME, or give {OptionName.Concentration}";
            throw new InvalidDataException($"{fault}. {Advice}.");
        }
    }

    private static InvalidDataException Missing(this ColumnMap columns, Role[] roles, CatalogueHeader header)
    {
        if (roles.Select(role => columns.Misspelling(role)).FirstOrDefault(fault => fault is not null) is { } misspelt)
        {
            return new(misspelt);
        }

        string wanted = string.Join(", nor ", roles.Select(role => columns.Wanted(role)));
        string found = string.Join("; ", [$"The columns are {List(columns.Names)}", .. header.Unread.Take(3)]);
        string pairs = string.Join(',', roles.Except([Role.Count]).Select(role => $"{ColumnTable.Of(role).Name}=NAME"));
        string[] namings =
        [
            .. pairs is "" ? [] : (string[])[$"{OptionName.Columns} {pairs}"],
            .. roles.Contains(Role.Count) ? (string[])[$"{OptionName.Count} NAME"] : [],
        ];
        string otherwise =
            string.Concat(roles.Select(role => columns.Otherwise(role, header, isAlone: roles.Length == 1)));
        Role[] optional =
            [.. ((Role[])[Role.Vx, Role.Vy, Role.Vz, Role.Mvir]).Except(roles).Where(role => !columns.Has(role))];
        string forVelocities = roles.Length == 1 || optional is [] ? ""
            : $" For velocities, name {string.Join(", ", optional.Select(role => ColumnTable.Of(role).Name))} too.";
        return new($"there is no column {wanted}. {found}. Name {(roles.Length == 1 ? "one" : "them")} with "
            + $"{string.Join(" and ", namings)}{otherwise}.{forVelocities}");
    }

    /// <summary>The message for a name that the user gave only the start of; null for any other.</summary>
    private static string? Misspelling(this ColumnMap columns, Role role)
    {
        string name = ColumnTable.Of(role).Name;
        string start = columns.NamedAs(role) ?? "";
        bool Continues(ColumnName column) => column.Text.StartsWith(start, StringComparison.Ordinal)
            && !char.IsLetterOrDigit(column.Text.ElementAtOrDefault(start.Length));
        return start.Length == 0 || Array.Find(columns.Names, Continues) is not { } longer ? null
            : start.EndsWith("(3)", StringComparison.Ordinal)
                ? $"{TextSource.Quote(longer.Text)} is one name for three fields. In the header, type three names in "
                    + $"its place, such as 'x[kpc] y[kpc] z[kpc]' with their own unit, and leave {name} out of "
                    + $"{OptionName.Columns}."
            : $"there is no column named {TextSource.Quote(start)}. Type the whole name: {OptionName.Columns} "
                + $"{Assumptions.ForShell($"{name}={longer.Text}")}.";
    }

    private static string Wanted(this ColumnMap columns, Role role) => role switch
    {
        _ when columns.NamedAs(role) is { } given => $"named {TextSource.Quote(given)}",
        Role.Concentration => "for concentration or rs",
        Role.Mvir when columns.AskedDefinition is { } asked => $"for mvir, the mass within {asked}",
        Role.Mvir when columns.Has(Role.Rvir) => $"for mvir, the mass within {columns.Quote(Role.Rvir)}",
        Role.Rvir when columns.IsNamed(Role.Mvir) && columns.Has(Role.Mvir) =>
            $"for rvir, the radius of {columns.Quote(Role.Mvir)}",
        _ => $"for {ColumnTable.Of(role).Name}",
    };

    /// <summary>What else would do, besides naming the column.</summary>
    private static string Otherwise(this ColumnMap columns, Role role, CatalogueHeader header, bool isAlone) =>
        role switch
        {
            Role.X when header.Container is null => ", or its number from 1 if there is no header",
            _ when columns.IsNamed(role) => "",
            Role.Rvir => $", or derive {(isAlone ? "it" : "rvir")} with {OptionName.MassDefinition}",
            Role.Concentration => $", or give {OptionName.Concentration}",
            _ => "",
        };

    [GeneratedRegex(
        "^(gal|halo|obs|true|cen(tral)?)?(ra|dec?|rightascension|declination|[ge]?lon(gitude)?|[ge]?lat(itude)?"
        + "|alpha|delta|redshift)(j?2000|icrs|deg(rees?)?|rad|gal|halo|obs|true|cen(tral)?)?$")]
    private static partial Regex SkyCoordinate();

    private static string List(ColumnName[] columns) =>
        string.Join(", ", columns.Take(MostListed).Select(column => TextSource.Quote(column.Text)))
        + (columns.Length > MostListed ? ", ..." : "");
}
