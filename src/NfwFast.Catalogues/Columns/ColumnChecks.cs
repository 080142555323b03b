namespace NfwFast.Catalogues;

/// <summary>Stops a run whose columns are missing, in doubt, or of different mass definitions.</summary>
internal static class ColumnChecks
{
    private const int MostListed = 100;

    public static void Require(this ColumnMap columns, Role role, CatalogueHeader header)
    {
        if (!columns.Has(role))
        {
            throw columns.Missing(role, header);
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

    private static InvalidDataException Missing(this ColumnMap columns, Role role, CatalogueHeader header)
    {
        string name = ColumnTable.Of(role).Name;
        string start = columns.NamedAs(role) ?? "";
        bool Continues(ColumnName column) => column.Text.StartsWith(start, StringComparison.Ordinal)
            && !char.IsLetterOrDigit(column.Text.ElementAtOrDefault(start.Length));
        if (start.Length > 0 && Array.Find(columns.Names, Continues) is { } longer)
        {
            return new(start.EndsWith("(3)", StringComparison.Ordinal)
                ? $"{TextSource.Quote(longer.Text)} is one name for three fields. In the header, type three names in "
                    + $"its place, such as 'x[kpc] y[kpc] z[kpc]' with their own unit, and leave {name} out of "
                    + $"{OptionName.Columns}."
                : $"there is no column named {TextSource.Quote(start)}. Type the whole name: {OptionName.Columns} "
                    + $"{Assumptions.ForShell($"{name}={longer.Text}")}.");
        }

        string wanted = role switch
        {
            _ when columns.NamedAs(role) is { } given => $"named {TextSource.Quote(given)}",
            Role.Concentration => "for concentration or rs",
            Role.Mvir when columns.AskedDefinition is { } asked => $"for mvir, the mass within {asked}",
            Role.Mvir when columns.Has(Role.Rvir) => $"for mvir, the mass within {columns.Quote(Role.Rvir)}",
            Role.Rvir when columns.IsNamed(Role.Mvir) => $"for rvir, the radius of {columns.Quote(Role.Mvir)}",
            _ => $"for {name}",
        };
        string naming = role == Role.Count ? $"{OptionName.Count} NAME" : $"{OptionName.Columns} {name}=NAME";
        string otherwise = role switch
        {
            Role.X when header.Container is null => ", or its number from 1 if there is no header",
            _ when columns.IsNamed(role) => "",
            Role.Rvir => $", or derive it with {OptionName.MassDefinition}",
            Role.Concentration => $", or give {OptionName.Concentration}",
            _ => "",
        };
        string found = string.Join("; ", [$"The columns are {List(columns.Names)}", .. header.Unread.Take(3)]);
        return new($"there is no column {wanted}. {found}. Name one with {naming}{otherwise}.");
    }

    private static string List(ColumnName[] columns) =>
        string.Join(", ", columns.Take(MostListed).Select(column => TextSource.Quote(column.Text)))
        + (columns.Length > MostListed ? ", ..." : "");
}
