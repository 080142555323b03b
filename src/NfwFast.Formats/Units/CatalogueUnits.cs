namespace NfwFast.Formats;

/// <summary>A unit, and where it came from, in words for the summary.</summary>
internal sealed record SourcedUnit(Unit Unit, string Source)
{
    public override string ToString() => $"{Unit} ({Source})";
}

/// <summary>From a column's stored numbers to the unit that they are used in.</summary>
internal readonly record struct Conversion(double Times, double Over, double APower)
{
    public static readonly Conversion None = new(1, 1, 0);

    public double Apply(double value, double scaleFactor)
    {
        double scaled = Times == Over ? value : value * Times / Over;
        return APower == 0 ? scaled : scaled * Math.Pow(scaleFactor, APower);
    }
}

/// <summary>
/// The unit of each column: from a flag, else from the file, else from the format's convention. Lengths are used in
/// the unit of the positions, masses in Msun with the same power of h, and velocities in km/s.
/// </summary>
internal sealed class CatalogueUnits
{
    public const string AsPositions = "as the positions";

    private readonly CatalogueHeader header;
    private readonly ColumnMap columns;
    private readonly CatalogueRequest request;

    public CatalogueUnits(CatalogueHeader header, ColumnMap columns, CatalogueRequest request)
    {
        (this.header, this.columns, this.request) = (header, columns, request);
        Position = Given(Role.X) ?? Given(Role.Y) ?? Given(Role.Z) ?? Conventional(Role.X);
    }

    /// <summary>Null if nothing says. All lengths then share one unit.</summary>
    public SourcedUnit? Position { get; }

    /// <summary>Lengths are comoving unless their unit says otherwise.</summary>
    public bool IsPhysical => Position?.Unit.APower == 0;

    /// <summary>The unit of the positions at an epoch, in comoving kpc; 0 if it is not known.</summary>
    public double ComovingKpcAt(double scaleFactor) => (Position?.Unit.Scale ?? 0) / (IsPhysical ? scaleFactor : 1);

    public static string FlagOf(Role role) => $"--{Quantity(role)}-unit";

    /// <summary>Null for a length if the positions have no unit either, and for a mass likewise.</summary>
    public SourcedUnit? Of(Role role) => Given(role) ?? role switch
    {
        Role.X or Role.Y or Role.Z => Position,
        Role.Rvir => Conventional(role) ?? (Position is null ? null : Position with { Source = AsPositions }),
        Role.Rs => Of(Role.Rvir),
        Role.Mvir => Conventional(role) ?? AssumedMass(),
        _ => Given(Role.Vx) ?? Given(Role.Vy) ?? Given(Role.Vz) ?? Conventional(role) ?? new(Unit.KmPerS, "assumed"),
    };

    /// <summary>
    /// For a length or a velocity. A scale radius goes to the virial radius's unit if it is asked to.
    /// </summary>
    public Conversion ConversionOf(Role role, Role to = Role.X)
    {
        if (Of(role)?.Unit is not { } unit)
        {
            return Conversion.None;
        }

        if (unit.Dimension == Dimension.Velocity)
        {
            return new(unit.Scale, 1, unit.APower ?? 0);
        }

        if (Position is null)
        {
            string known = $"{Named(role)} is in {unit}, but the unit of the positions is not known";
            throw new InvalidDataException($"{known}. Give --position-unit.");
        }

        Unit target = Of(to)!.Unit;
        double frame = target.APower ?? Position.Unit.APower ?? 1;
        double ownFrame = unit.APower ?? frame;
        return new(unit.Scale * HFactor(role, unit, target), target.Scale, ownFrame - frame);
    }

    /// <param name="meetsLengths">Whether the mass is used with lengths, so that their powers of h must agree.</param>
    public Conversion ConversionOfMass(bool meetsLengths)
    {
        if (Of(Role.Mvir)?.Unit is not { } unit)
        {
            return Conversion.None;
        }

        double hFactor = meetsLengths && Position is not null ? HFactor(Role.Mvir, unit, Position.Unit) : 1;
        return new(unit.Scale * hFactor, 1, unit.APower ?? 0);
    }

    private static string Quantity(Role role) => role switch
    {
        Role.X or Role.Y or Role.Z => "position",
        Role.Rvir or Role.Rs => "radius",
        Role.Mvir => "mass",
        _ => "velocity",
    };

    private static Dimension DimensionOf(Role role) =>
        Quantity(role) switch { "mass" => Dimension.Mass, "velocity" => Dimension.Velocity, _ => Dimension.Length };

    private static TItem Pick<TItem>(Role role, PerQuantity<TItem> items) => Quantity(role) switch
    {
        "position" => items.Position,
        "radius" => items.Radius,
        "mass" => items.Mass,
        _ => items.Velocity,
    };

    private string Named(Role role) => columns.Has(role) ? columns.Quote(role) : $"the {Quantity(role)}";

    private SourcedUnit? AssumedMass() =>
        Position is null ? null : new(new(Dimension.Mass, 1, Position.Unit.HPower), "assumed");

    private SourcedUnit? Given(Role role)
    {
        if (Pick(role, request.Units) is { } flagged)
        {
            return new(flagged, FlagOf(role));
        }

        ColumnName? name = columns.Has(role) ? columns.Name(role) : null;
        if (name?.Cgs is { } cgs)
        {
            return new(Unit.FromCgs(DimensionOf(role), cgs.Factor, cgs.HPower, cgs.APower), "its attributes");
        }

        if (name?.UnitText is { } written)
        {
            return new(Understand(role, written), "its header");
        }

        string? mapped = request.Columns.TryGetValue(role, out string? text) ? ColumnName.Parse(text).UnitText : null;
        return mapped is null ? null : new(Understand(role, mapped), "--columns");
    }

    /// <summary>If a flag restates the positions without their h, the format's other units lose theirs too.</summary>
    private SourcedUnit? Conventional(Role role)
    {
        SourcedUnit? found = Pick(role, header.UnitComments) is { } comment
            ? new(Understand(role, comment), "the file's comments")
            : Pick(role, header.Units);
        bool follows = found is not null && DimensionOf(role) != Dimension.Velocity;
        return follows && request.Units.Position is { } flagged
            ? found! with { Unit = found.Unit with { HPower = flagged.HPower } }
            : found;
    }

    private Unit Understand(Role role, string text)
    {
        Unit? unit = UnitParser.Parse(text);
        string fault = $"the unit {TextSource.Quote(text)} of {Named(role)} is not understood for a {Quantity(role)}";
        bool fits = unit?.Dimension == DimensionOf(role);
        return fits ? unit! : throw new InvalidDataException($"{fault}. Give {FlagOf(role)}.");
    }

    private double HFactor(Role role, Unit unit, Unit target)
    {
        if (unit.HPower == target.HPower)
        {
            return 1;
        }

        string fault = $"of {Named(role)} in {unit} and the lengths in {target}, only one has the factor 1/h";
        string advice = $"Give --hubble-constant to convert it, or {FlagOf(role)} if its unit is wrong";
        double h = request.HubbleConstant / 100 ?? throw new InvalidDataException($"{fault}. {advice}.");
        return Math.Pow(h, unit.HPower - target.HPower);
    }
}
