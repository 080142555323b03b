namespace NfwFast.Catalogues;

/// <summary>What the user asked of a catalogue. Whatever is given here overrides the file.</summary>
internal sealed record CatalogueOptions
{
    /// <summary>The word that stands for the unit of the positions, in place of a radius's own.</summary>
    public const string UnitOfPositions = "positions";

    public required CountRule Counts { get; init; }

    public SizeRule Sizes { get; init; } = new();

    /// <summary>The catalogue adds the box, the unit and the cosmology.</summary>
    public PopulationOptions Points { get; init; } = new();

    public ulong Seed { get; init; }

    /// <summary>The columns that the user named.</summary>
    public IReadOnlyDictionary<Role, string> Columns { get; init; } = new Dictionary<Role, string>();

    public IReadOnlyDictionary<Quantity, Unit?> Units { get; init; } = new Dictionary<Quantity, Unit?>();

    /// <summary>Whether the user says that the radii are in the unit of the positions, whatever that is.</summary>
    public bool RadiiShareUnit { get; init; }

    /// <summary>In the unit of the positions; 0 for none.</summary>
    public double? BoxSize { get; init; }

    public double? ScaleFactor { get; init; }

    public double? OmegaMatter { get; init; }

    /// <summary>In km/s/Mpc.</summary>
    public double? HubbleConstant { get; init; }

    /// <summary>'.' or ','.</summary>
    public char? DecimalMark { get; init; }

    public bool IsTriaxial { get; init; }

    public bool WantsVelocities { get; init; } = true;

    public bool IncludesSubhaloes { get; init; }

    /// <summary>Whether the user says that no row is a subhalo.</summary>
    public bool HasOnlyHosts { get; init; }

    public bool SkipsInvalid { get; init; }

    public bool AllowsRepeatedIds { get; init; }

    public bool ChecksUnits { get; init; } = true;

    /// <summary>Whether whatever would be a warning stops the run.</summary>
    public bool IsStrict { get; init; }

    public int Threads { get; init; } = 1;

    public bool InRedshiftSpace => Points.RedshiftSpace is not null;

    /// <summary>Whether the radii come from the masses. A radius that the user named is kept.</summary>
    public bool DerivesRadii => Sizes.Definition is not null && !Columns.ContainsKey(Role.Rvir);

    public bool DerivesSizes => DerivesRadii || Sizes.Relation is not null;

    /// <summary>Checks what is wrong whatever the file holds, so that no file is blamed for it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The library refuses an option.</exception>
    public void Validate()
    {
        // An option that is not given may come from the file, so a valid value takes its place here.
        (double scaleFactor, double omegaMatter) = (ScaleFactor ?? 1, OmegaMatter ?? 1);
        PopulationOptions points = Points with
        {
            BoxSize = BoxSize ?? Math.Abs(Points.BoxOrigin ?? 0),
            ScaleFactor = scaleFactor,
            KpcPerUnit = 1,
        };
        (points with { OmegaMatter = omegaMatter, HubbleConstant = 100 }).Validate(withVelocities: false);
        var sizes = new SizeOptions
        {
            MassDefinition = Sizes.Definition ?? new(ReferenceDensity.Virial),
            ScaleFactor = scaleFactor,
            OmegaMatter = omegaMatter,
            HubbleConstant = 100,
            KpcPerUnit = 1,
        };
        Sizes.Derive([], [], [], sizes, DerivesRadii ? sizes : null);
        HaloSizes.AddScatter([], [], Sizes.Scatter, Seed);
    }
}
