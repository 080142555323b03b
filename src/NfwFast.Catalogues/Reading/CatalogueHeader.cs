namespace NfwFast.Catalogues;

/// <summary>What one part of a catalogue says of the whole.</summary>
/// <param name="Files">How many parts there are.</param>
/// <param name="Rows">How many rows they hold together.</param>
/// <param name="Number">Its own, from 0.</param>
internal readonly record struct PartCounts(double? Files, double? Rows, double? Number = null);

/// <summary>What a file says of itself, whatever the options. Whatever it does not say is null.</summary>
internal sealed record CatalogueHeader(ColumnName[] Names, Finder Finder)
{
    /// <summary>The units of the columns that state none.</summary>
    public Dictionary<Quantity, Sourced<Unit>> Units { get; init; } = [];

    /// <summary>Units as comments give them, which outrank those.</summary>
    public Dictionary<Quantity, string> UnitComments { get; init; } = [];

    public Sourced<double>? Box { get; init; }

    /// <summary>Null for that of the positions.</summary>
    public string? BoxUnit { get; init; }

    public Sourced<double>? ScaleFactor { get; init; }

    /// <summary>Today's, and only of a flat cosmology.</summary>
    public Sourced<double>? OmegaMatter { get; init; }

    /// <summary>In km/s/Mpc.</summary>
    public Sourced<double>? HubbleConstant { get; init; }

    /// <summary>Null for a cosmological constant.</summary>
    public DarkEnergy? DarkEnergy { get; init; }

    /// <summary>Each <see cref="Subject"/> for which the file gives two values.</summary>
    public string[] Disputed { get; init; } = [];

    public PartCounts Parts { get; init; }

    /// <summary>Whether it is a merger tree, whose rows follow each halo back through the snapshots.</summary>
    public bool IsTree { get; init; }

    /// <summary>Whether each row starts with a name that the header has no cell for, as R and pandas write.</summary>
    public bool HasRowNames { get; init; }

    /// <summary>The file's comments and attributes as text, which only <see cref="Evidence"/> reads.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>What the file holds that cannot be read, each with its reason.</summary>
    public string[] Unread { get; init; } = [];

    /// <summary>Such as "HDF5", or null for text.</summary>
    public string? Container { get; init; }

    /// <summary>What messages count: a text's lines from 1, or a binary file's rows from 0.</summary>
    public string LineName => Container is null ? "line" : "row";

    public string FormatName => Finder is PlainTable && Container is not null ? $"a table in {Container}" : Finder.Name;
}
