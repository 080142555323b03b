namespace NfwFast.Formats;

/// <summary>What the user asked of a catalogue. Whatever is given here overrides the file.</summary>
internal sealed record CatalogueRequest
{
    /// <summary>Column names that the user chose.</summary>
    public IReadOnlyDictionary<Role, string> Columns { get; init; } = new Dictionary<Role, string>();

    public PerQuantity<Unit?> Units { get; init; }

    /// <summary>In the unit of the positions; 0 for none.</summary>
    public double? BoxSize { get; init; }

    public double? ScaleFactor { get; init; }

    /// <summary>In km/s/Mpc.</summary>
    public double? HubbleConstant { get; init; }

    /// <summary>'.' or ','.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Whether the counts come from the mass.</summary>
    public bool NeedsMass { get; init; }

    /// <summary>Such as "200c", if the radii are to come from the masses and not from the file.</summary>
    public string? MassDefinition { get; init; }

    /// <summary>False if a flag gives the concentrations.</summary>
    public bool ReadsConcentrations { get; init; } = true;

    /// <summary>Whether a radius or a concentration comes from the mass and the epoch.</summary>
    public bool DerivesSizes { get; init; }

    public bool WantsShapes { get; init; }

    public bool WantsVelocities { get; init; } = true;

    public bool IncludesSubhaloes { get; init; }

    public bool SkipsInvalid { get; init; }

    public int Threads { get; init; } = 1;
}
