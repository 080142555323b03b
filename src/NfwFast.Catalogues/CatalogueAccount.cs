namespace NfwFast.Catalogues;

/// <summary>What was found in a catalogue, and where. Any of its texts may hold an <see cref="OptionName"/>.</summary>
internal sealed record CatalogueAccount
{
    public required string Format { get; init; }

    public required MockTotals Totals { get; init; }

    /// <summary>How many were left out; null if none were to be.</summary>
    public required long? Subhaloes { get; init; }

    public required bool MarksSubhaloes { get; init; }

    public required bool HasUnsignedIds { get; init; }

    /// <summary>The name of each column that was read, in the order of the roles.</summary>
    public required (Role Role, string Name)[] Columns { get; init; }

    /// <summary>Those that were read and are known.</summary>
    public required (Quantity Quantity, Sourced<Unit> Unit)[] Units { get; init; }

    /// <summary>In the unit of the positions; null for none.</summary>
    public required Sourced<double>? Box { get; init; }

    /// <summary>Null if none was needed.</summary>
    public required Sourced<(double Least, double Most)>? ScaleFactors { get; init; }

    /// <summary>Null unless it was needed.</summary>
    public required Sourced<double>? OmegaMatter { get; init; }

    /// <inheritdoc cref="OmegaMatter"/>
    public required Sourced<double>? HubbleConstant { get; init; }

    /// <summary>Null for a cosmological constant.</summary>
    public required DarkEnergy? DarkEnergy { get; init; }

    public required HaloStatistics Haloes { get; init; }

    /// <summary>The median density over the critical one; NaN if it is not known.</summary>
    public required double Overdensity { get; init; }

    /// <summary>Null if there are velocities.</summary>
    public required string? WhyNoVelocities { get; init; }

    /// <summary>Where the radii and the concentrations came from.</summary>
    public required string Sizes { get; init; }

    /// <summary>Each is "skipped", "note" or "warning", with its text.</summary>
    public required (string Kind, string Text)[] Remarks { get; init; }

    public Unit? UnitOf(Quantity quantity) => Array.Find(Units, known => known.Quantity == quantity).Unit?.Value;
}
