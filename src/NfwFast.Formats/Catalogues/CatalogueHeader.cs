namespace NfwFast.Formats;

internal enum CatalogueFormat
{
    Table,
    Rockstar,
    ConsistentTrees,
    Ahf,
    Subfind,
    Halotools,
    Velociraptor,
}

/// <summary>One value for each kind of column that has a unit.</summary>
internal readonly record struct PerQuantity<TItem>(TItem Position, TItem Radius, TItem Mass, TItem Velocity);

/// <summary>What a file says of itself. Whatever it does not say is null.</summary>
internal sealed record CatalogueHeader(ColumnName[] Names, CatalogueFormat Format)
{
    /// <summary>The units of the columns that state none.</summary>
    public PerQuantity<SourcedUnit?> Units { get; init; } = Conventions(Format);

    /// <summary>Units as comments give them, which outrank the format's.</summary>
    public PerQuantity<string?> UnitComments { get; init; }

    public double? BoxSize { get; init; }

    /// <summary>Null for that of the positions.</summary>
    public Unit? BoxUnit { get; init; }

    public double? ScaleFactor { get; init; }

    /// <summary>Today's, and only of a flat cosmology.</summary>
    public double? OmegaMatter { get; init; }

    /// <summary>In km/s/Mpc.</summary>
    public double? HubbleConstant { get; init; }

    /// <summary>Whether it is a merger tree, whose rows follow each halo back through the epochs.</summary>
    public bool IsTree { get; init; }

    /// <summary>Whether each row starts with a name that the header has no cell for, as R and pandas write.</summary>
    public bool HasRowNames { get; init; }

    /// <summary>Such as "HDF5", or null for text.</summary>
    public string? Container { get; init; }

    /// <summary>What messages count: a text's lines from 1, or a binary file's rows from 0.</summary>
    public string LineName => Container is null ? "line" : "row";

    public string FormatName => Format switch
    {
        CatalogueFormat.Table => Container is null ? "a plain table" : $"a table in {Container}",
        CatalogueFormat.Halotools => "halotools' cache",
        CatalogueFormat.Velociraptor => "VELOCIraptor",
        CatalogueFormat.ConsistentTrees => "Consistent Trees",
        CatalogueFormat.Ahf => "AHF",
        _ => Format.ToString(),
    };

    private static PerQuantity<SourcedUnit?> Conventions(CatalogueFormat format)
    {
        static SourcedUnit Usual(Unit unit) => new(unit, "the format's");
        Unit position = format == CatalogueFormat.Ahf ? Unit.KpcPerH : Unit.MpcPerH;
        return format == CatalogueFormat.Table
            ? default
            : new(Usual(position), Usual(Unit.KpcPerH), Usual(Unit.MsunPerH), Usual(Unit.KmPerS));
    }
}
