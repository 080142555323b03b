namespace NfwFast.Catalogues;

/// <summary>A column that is read, with all that a row needs of it.</summary>
internal sealed record ReadColumn(Role Role, int Index, Conversion Conversion, ValueRange Range)
{
    public readonly ValueRange Range = Range;
}

/// <summary>How a file is read: which columns, in what units, and with what box and scale factor.</summary>
internal sealed class CatalogueLayout
{
    private static readonly Role[] RolesThatMarkHosts = [Role.Pid, Role.IsHost, Role.IsSubhalo];

    private readonly CatalogueOptions options;
    private readonly ReadColumn?[] used = new ReadColumn?[ColumnTable.Length];

    public CatalogueLayout(CatalogueHeader header, CatalogueOptions options)
    {
        (Header, this.options) = (header, options);
        Columns = new ColumnMap(header.Names, header.Finder, options);
        Role[] named = [.. Enum.GetValues<Role>().Where(Columns.IsNamed)];
        Columns.RequireAll([.. named.Union(NeededRoles())], header);
        Array.ForEach([.. named, Role.X, Role.Y, Role.Z], role => Columns.Require(role, header));
        Columns.RequireCartesian();
        Facts = new(header, options);
        Units = new CatalogueUnits(header, Columns, options, Facts);

        bool rowsHaveScaleFactors = options.ScaleFactor is null || header.IsTree;
        ScaleColumn = rowsHaveScaleFactors ? FirstPresent([Role.Scale, Role.Redshift]) : null;
        ScaleFactor = ScaleColumn is null ? StatedScaleFactor() : null;
        WhyNoVelocities = FindWhyNoVelocities();
        HostMark = FirstPresent([.. RolesThatMarkHosts.OrderByDescending(Columns.IsNamed)]);

        Use(true, Role.X, Role.Y, Role.Z);
        UseSizes();
        Use(HasVelocities, Role.Vx, Role.Vy, Role.Vz);
        Use(HasVelocities || options.DerivesSizes || options.Counts.NeedsMass, Role.Mvir);
        Use(options.IsTriaxial, Role.BToA, Role.CToA, Role.Ax, Role.Ay, Role.Az);
        Use(Columns.Has(Role.Id), Role.Id);
        Use(Columns.Has(Role.Count), Role.Count);
        Use(HostColumn is not null, HostColumn ?? default);
        DynamicalMass = HasVelocities || options.DerivesSizes ? Units.ConversionOfDynamicalMass() : null;
        UseScaleFactor();
        Box = Facts.Box(BoxOfFile);
        Unused = new(this, options);
        Masks = [.. Used.Select(role => (role, Columns.MaskOf(role))).Where(mask => mask.Item2 >= 0)];
        HasDoubtfulC = Columns.HasBareC && Uses(Role.Concentration) && (Uses(Role.Rs) || Columns.HasAxes);
        SpareConcentration = this[Role.Concentration] is { } usual && Columns.SpareConcentration is >= 0 and var spare
            ? usual with { Index = spare }
            : null;
    }

    public CatalogueHeader Header { get; }

    public ColumnMap Columns { get; }

    public Facts Facts { get; }

    public CatalogueUnits Units { get; }

    /// <summary>The columns that are read, in the order of their roles. The others may hold anything.</summary>
    public IEnumerable<Role> Used => used.OfType<ReadColumn>().Select(column => column.Role);

    /// <summary>Null if no formula joins the mass to a length.</summary>
    public Conversion? DynamicalMass { get; }

    public UnusedColumns Unused { get; }

    /// <summary>The columns that say where a value of another is missing.</summary>
    public (Role Role, int Column)[] Masks { get; }

    /// <summary>Whether the concentration is a column that <see cref="BareC"/> must judge.</summary>
    public bool HasDoubtfulC { get; }

    /// <summary>The finder's other concentration, for haloes that lack the usual one.</summary>
    public ReadColumn? SpareConcentration { get; }

    /// <summary>The column that tells hosts from subhaloes, if there is one.</summary>
    public Role? HostMark { get; }

    /// <summary>That column, if subhaloes are left out.</summary>
    public Role? HostColumn => options.IncludesSubhaloes ? null : HostMark;

    /// <summary>The column that gives each row its own scale factor, if any.</summary>
    public Role? ScaleColumn { get; }

    /// <summary>Null if it is unknown, or each row has its own.</summary>
    public Sourced<double>? ScaleFactor { get; }

    /// <summary>Whether the file or the user gives one, rather than a plain table's default.</summary>
    public bool KnowsScaleFactor => ScaleColumn is not null || ScaleFactor is { Source: not Source.Assumed };

    /// <summary>In the unit of the positions; null or 0 for none.</summary>
    public Sourced<double>? Box { get; }

    public string? WhyNoVelocities { get; }

    public bool HasVelocities => WhyNoVelocities is null;

    /// <summary>Null unless it is read.</summary>
    public ReadColumn? this[Role role] => used[(int)role];

    public bool Uses(Role role) => this[role] is not null;

    /// <summary>Whether a role's column was picked by its name alone, and not by the user or a known format.</summary>
    public bool GuessesColumn(Role role) => Header.Finder.GuessesColumn(role) && !Columns.IsNamed(role);

    private static InvalidDataException OutOfRange(Sourced<double> value, string what, object? rule, string option) =>
        new($"the {what} is {value}, but must be {rule}. Give {option}.");

    /// <summary>The roles that the options need, whatever else the file has.</summary>
    private Role[] NeededRoles()
    {
        static Role[] If(bool isNeeded, params Role[] roles) => isNeeded ? roles : [];
        return
        [
            Role.X, Role.Y, Role.Z,
            .. If(!options.DerivesRadii, Role.Rvir),
            .. If(!options.Sizes.GivesConcentrations && !Columns.Has(Role.Rs), Role.Concentration),
            .. If(options.DerivesSizes || options.Counts.NeedsMass, Role.Mvir),
            .. If(options.IsTriaxial, Role.BToA, Role.CToA, Role.Ax, Role.Ay, Role.Az),
        ];
    }

    private Role? FirstPresent(Role[] roles) => roles.Where(Columns.Has).Cast<Role?>().FirstOrDefault();

    private void Use(bool wanted, params Role[] roles)
    {
        foreach (Role role in wanted ? roles : [])
        {
            Columns.Require(role, Header);
            if (role is Role.Rvir or Role.Mvir)
            {
                Columns.RequireAskedDefinition(role);
            }

            // The scale radius is only ever divided into the radius, so it takes the unit of the stored radius.
            Conversion conversion = Units.ConversionOf(role, role == Role.Rs && Uses(Role.Rvir) ? Role.Rvir : Role.X);
            used[(int)role] = new(role, Columns[role], conversion, ColumnTable.Of(role).Range ?? default);
        }
    }

    /// <summary>The scale radius is also read beside a concentration that may be missing, or an axis ratio.</summary>
    private void UseSizes()
    {
        bool readsRadius = !options.DerivesRadii;
        Use(readsRadius, Role.Rvir);
        if (options.Sizes.GivesConcentrations)
        {
            return;
        }

        bool hasConcentration = Columns.Has(Role.Concentration) && (readsRadius || !Columns.HasBareC);
        bool fromScaleRadius = Columns.Has(Role.Rs) && !hasConcentration;
        bool mayBeMissing = Header.Finder.LacksSomeConcentrations && !Columns.IsNamed(Role.Concentration);
        bool isFallback = readsRadius && Columns.Has(Role.Rs) && (Columns.HasBareC || mayBeMissing);
        Use(!fromScaleRadius, Role.Concentration);
        Use(fromScaleRadius || isFallback, Role.Rs);
        if (!fromScaleRadius)
        {
            Columns.RequireMatchingConcentration();
        }
    }

    private Sourced<double>? StatedScaleFactor()
    {
        Sourced<double>? stated = Facts.ScaleFactor;
        return stated is null ? (Header.Finder is PlainTable ? new(1, Source.Assumed) : null)
            : HaloRanges.ScaleFactor.Contains(stated.Value) ? stated
            : throw OutOfRange(stated, "scale factor", HaloRanges.ScaleFactor.Rule, OptionName.ScaleFactor);
    }

    private void UseScaleFactor()
    {
        bool changesFrame = used.Any(column => column is { Conversion.APower: not 0 });
        bool isNeeded = changesFrame || HasVelocities || Header.IsTree || options.DerivesSizes;
        Use(ScaleColumn is not null && isNeeded, ScaleColumn ?? default);
        if (changesFrame && !KnowsScaleFactor)
        {
            const string Fault = "it mixes physical and comoving units, and does not give its scale factor";
            throw new InvalidDataException($"{Fault}. Give {OptionName.ScaleFactor}.");
        }
    }

    /// <summary>The box that the file states, in the unit of the positions.</summary>
    public Sourced<double>? BoxOfFile()
    {
        if (Header.Box is not { Value: not 0 } stated)
        {
            return null;
        }

        Conversion conversion = Units.ConversionOfBox();
        if (conversion.APower != 0 && (ScaleColumn is not null || !KnowsScaleFactor))
        {
            const string Fault = "only one of its box and its positions is comoving, and it has no single scale factor";
            throw new InvalidDataException($"{Fault}. Give {OptionName.BoxSize} in the unit of the positions.");
        }

        Sourced<double> box = stated with { Value = stated.Value * conversion.Factor(ScaleFactor?.Value ?? 1) };
        return ColumnTable.Positive.Contains(box.Value)
            ? box
            : throw OutOfRange(box, "box", ColumnTable.Positive.Rule, OptionName.BoxSize);
    }

    private string? FindWhyNoVelocities()
    {
        bool hasAny = Columns.Has(Role.Vx) || Columns.Has(Role.Vy) || Columns.Has(Role.Vz);
        string radius = Columns.Has(Role.Rvir) && !options.DerivesRadii ? Columns.Quote(Role.Rvir) : "the definition";
        string noMass = $"the catalogue has no mass that goes with {radius}";
        return !options.WantsVelocities ? $"{OptionName.NoVelocities} was given"
            : !hasAny ? $"no columns were found for vx, vy and vz; {OptionName.Columns} names them"
            : !Columns.Has(Role.Mvir) ? $"{noMass}; name one with {OptionName.Columns} mvir=NAME"
            : Units.Position is null ? $"the dispersion needs the unit of length; give {OptionName.PositionUnit}"
            : (ScaleFactor, ScaleColumn) is (null, null) ? $"the dispersion needs {OptionName.ScaleFactor}"
            : null;
    }
}
