namespace NfwFast.Catalogues;

/// <summary>
/// The unit of each column: from an option, else from the file, else from the format's convention. Lengths are used in
/// the unit of the positions, masses in Msun, and velocities in km/s.
/// </summary>
internal sealed class CatalogueUnits
{
    private readonly CatalogueHeader header;
    private readonly ColumnMap columns;
    private readonly CatalogueOptions options;
    private readonly Facts facts;

    /// <summary>If the user corrects the h of the file's positions, the file's other conventions follow.</summary>
    private readonly double? correctedHPower;

    public CatalogueUnits(CatalogueHeader header, ColumnMap columns, CatalogueOptions options, Facts facts)
    {
        (this.header, this.columns, this.options, this.facts) = (header, columns, options, facts);
        bool columnHasUnit = columns.Name(Role.X) is { UnitText: not null } or { Cgs: not null };
        bool fileHasUnit = columnHasUnit || header.Units.ContainsKey(Quantity.Position)
            || header.UnitComments.ContainsKey(Quantity.Position);
        double? given = options.Units.GetValueOrDefault(Quantity.Position)?.HPower;
        double? stated = Facts.OrNull(() => OfFile(Role.X))?.Value.HPower;
        correctedHPower = fileHasUnit && given != stated ? given : null;
        Position = Settled(Role.X);
    }

    /// <summary>Null if nothing says. All lengths then share one unit.</summary>
    public Sourced<Unit>? Position { get; }

    /// <summary>Positions are comoving unless their unit says otherwise.</summary>
    public bool IsPhysical => Position?.Value.APower == 0;

    /// <summary>The unit of the positions at a scale factor, in comoving kpc; 0 if it is not known.</summary>
    public double ComovingKpcAt(double scaleFactor) => (Position?.Value.Scale ?? 0) / (IsPhysical ? scaleFactor : 1);

    /// <summary>Null for a role that has none, and for a length or a mass if the positions have none either.</summary>
    public Sourced<Unit>? Of(Role role) => ColumnTable.Of(role).Quantity is null ? null : Settled(role) ?? role switch
    {
        Role.X or Role.Y or Role.Z => Position,
        Role.Rvir => Position is null ? null : Position with { Source = Source.AsPositions },
        Role.Rs => Of(Role.Rvir),
        Role.Mvir => AssumedMass(),
        _ => new(Unit.KmPerS, Source.Assumed),
    };

    /// <summary>Whether an option, the file or its format gives a column's unit.</summary>
    public bool IsStated(Role role) =>
        Settled(role) is not null || (QuantityOf(role) == Quantity.Radius && options.RadiiShareUnit);

    /// <summary>A length goes to the unit of the positions, or of another length. A mass keeps its own h.</summary>
    public Conversion ConversionOf(Role role, Role to = Role.X) => Of(role)?.Value switch
    {
        null => Conversion.None,
        { Dimension: Dimension.Length } unit => Between(unit, Of(to)?.Value, Describe(role), OptionOf(role)),
        var unit => new(unit.Scale, 1, unit.APower ?? 0, unit.IsLogarithm),
    };

    /// <summary>To Msun with the h of the lengths, as any formula that has both needs.</summary>
    public Conversion ConversionOfDynamicalMass()
    {
        Conversion own = ConversionOf(Role.Mvir);
        double hFactor = Position is null ? 1
            : HFactor(Of(Role.Mvir)!.Value, Position.Value, Describe(Role.Mvir), OptionName.MassUnit);
        return own with { Times = own.Times * hFactor };
    }

    /// <summary>The box is in the unit of the positions, unless both state theirs.</summary>
    public Conversion ConversionOfBox()
    {
        const string Owner = "the box", Option = OptionName.BoxSize;
        return header.BoxUnit is { } text && Position is not null
            ? Between(Corrected(Understand(text, Quantity.Position, Owner, Option)), Position.Value, Owner, Option)
            : Conversion.None;
    }

    private static Quantity QuantityOf(Role role) => ColumnTable.Of(role).Quantity!.Value;

    private static string OptionOf(Role role) => OptionName.UnitOf(QuantityOf(role));

    private static Unit Understand(string text, Quantity quantity, string owner, string option)
    {
        Dimension dimension = Unit.DimensionOf(quantity);
        string fault = $"the unit {TextSource.Quote(text)} of {owner} is not understood";
        return UnitParser.Parse(text) is { } unit && unit.Dimension == dimension
            ? unit
            : throw new InvalidDataException($"{fault} as a {dimension.ToString().ToLowerInvariant()}. Give {option}.");
    }

    private Unit Understand(string text, Role role) =>
        Understand(text, QuantityOf(role), Describe(role), OptionOf(role));

    private string Describe(Role role) =>
        columns.Has(role) ? columns.Quote(role) : $"the {QuantityOf(role).ToString().ToLowerInvariant()}";

    private Sourced<Unit>? Settled(Role role)
    {
        Unit? chosen = QuantityOf(role) == Quantity.Radius && options.RadiiShareUnit
            ? Position?.Value
            : options.Units.GetValueOrDefault(QuantityOf(role));
        bool applies = chosen is not null && !(role == Role.Rs && ScaleRadiusHasOwnUnit());
        return facts.Unit(Describe(role), applies ? new(chosen!, OptionOf(role)) : null, () => OfFile(role));
    }

    /// <summary>The option speaks of the virial radius, so it leaves a scale radius that states another unit.</summary>
    private bool ScaleRadiusHasOwnUnit() =>
        columns.Has(Role.Rvir)
        && Facts.OrNull(() => Labelled(Role.Rs)) is { } own
        && own.Value != Facts.OrNull(() => Labelled(Role.Rvir))?.Value;

    /// <summary>A part of a vector that states no unit has that of another part.</summary>
    private Sourced<Unit>? OfFile(Role role)
    {
        Role? first = role - ColumnTable.Of(role).Axis;
        return Labelled(role)
            ?? (first is { } x ? Labelled(x) ?? Labelled(x + 1) ?? Labelled(x + 2) : null)
            ?? (role == Role.Rs && Labelled(Role.Rvir) is not null ? null : Conventional(role));
    }

    private Sourced<Unit>? AssumedMass() =>
        Position is null ? null : new(new(Dimension.Mass, 1, Position.Value.HPower), Source.Assumed);

    /// <summary>What is said of this very column.</summary>
    private Sourced<Unit>? Labelled(Role role)
    {
        ColumnName? name = columns.Has(role) ? columns.Name(role) : null;
        string? inMapping = columns.NamedAs(role) is { } text ? ColumnName.Parse(text).UnitText : null;
        return name?.Cgs is { } cgs ? new(Unit.FromCgs(Unit.DimensionOf(QuantityOf(role)), cgs), "its attributes")
            : name?.UnitText is { } written ? new(Understand(written, role), "its header")
            : inMapping is not null ? new(Understand(inMapping, role), OptionName.Columns)
            : null;
    }

    /// <summary>What the file or its format says of all columns of this kind.</summary>
    private Sourced<Unit>? Conventional(Role role)
    {
        Sourced<Unit>? found = header.UnitComments.TryGetValue(QuantityOf(role), out string? comment)
            ? new(Understand(comment, role), Source.Comments)
            : header.Units.GetValueOrDefault(QuantityOf(role));
        return found is null ? null : found with { Value = Corrected(found.Value) };
    }

    private Unit Corrected(Unit unit) =>
        unit.Dimension == Dimension.Velocity ? unit : unit with { HPower = correctedHPower ?? unit.HPower };

    /// <summary>A length that says neither comoving nor physical is in the frame of its target.</summary>
    private Conversion Between(Unit unit, Unit? target, string owner, string option)
    {
        if (Position is null || target is null)
        {
            string known = $"{owner} is in {unit}, but the unit of the positions is not known";
            throw new InvalidDataException($"{known}. Give {OptionName.PositionUnit}.");
        }

        double positionFrame = Position.Value.APower ?? 1;
        double aPower = (unit.APower ?? target.APower ?? positionFrame) - (target.APower ?? positionFrame);
        return new(unit.Scale * HFactor(unit, target, owner, option), target.Scale, aPower);
    }

    private double HFactor(Unit unit, Unit target, string owner, string option)
    {
        if (unit.HPower == target.HPower)
        {
            return 1;
        }

        string fault = $"of {owner} in {unit} and the lengths in {target}, only one has the factor 1/h";
        string advice = $"Give {OptionName.HubbleConstant} to convert it, or {option} if its unit is wrong";
        return options.HubbleConstant is null
            ? throw new InvalidDataException($"{fault}. {advice}.")
            : Math.Pow(facts.HubbleConstant!.Value / 100, unit.HPower - target.HPower);
    }
}
