namespace NfwFast.Catalogues;

/// <summary>Applies a <see cref="SizeRule"/> to the haloes of one catalogue.</summary>
internal sealed class DerivedSizes
{
    private readonly CatalogueLayout layout;
    private readonly CatalogueOptions options;
    private readonly SizeRule rule;

    /// <summary>All but the scale factor and the unit, which depend on the row. Null if masses give nothing.</summary>
    private readonly SizeOptions? fromMasses;

    public DerivedSizes(CatalogueLayout layout, CatalogueOptions options)
    {
        (this.layout, this.options, rule) = (layout, options, options.Sizes);
        if (!options.DerivesSizes)
        {
            return;
        }

        string user = options.DerivesRadii ? OptionName.MassDefinition : OptionName.Concentration;
        var cosmology = new KnownCosmology(layout, user);
        cosmology.RequireScaleFactor();
        MassDefinition definition = rule.Definition ?? DefinitionInNames(layout.Columns);
        if (options.DerivesRadii)
        {
            cosmology.RequireLengthUnit();
            OmegaMatter = cosmology.OmegaMatter;
        }

        HubbleConstant = cosmology.HubbleConstant;
        fromMasses = new()
        {
            MassDefinition = definition,
            ScaleFactor = 1,
            OmegaMatter = OmegaMatter?.Value ?? 0,
            HubbleConstant = HubbleConstant.Value,
        };
    }

    public Sourced<double>? OmegaMatter { get; }

    public Sourced<double>? HubbleConstant { get; }

    public bool ChangesSizes => options.DerivesSizes || rule.GivesConcentrations || rule.Scatter > 0;

    public string Description
    {
        get
        {
            MassDefinition? definition = fromMasses?.MassDefinition;
            string radii = OmegaMatter is null
                ? "the catalogue's radii"
                : $"radii for {definition} with Omega_m = {OmegaMatter.Value}";
            string? relation = rule.Relation?.ToString().ToLowerInvariant();
            string concentrations = relation is not null ? $"{relation} for {definition}"
                : rule.Concentration is { } value ? $"c = {value}"
                : "the catalogue's concentrations";
            return $"{radii}; {concentrations}" + (rule.Scatter > 0 ? $", scattered by {rule.Scatter} dex" : "");
        }
    }

    public void Apply(HaloBatch batch, PopulationOptions points)
    {
        Span<double> radii = batch[Role.Rvir], concentrations = batch[Role.Concentration];
        for (int first = 0, count; fromMasses is not null && first < batch.Length; first += count)
        {
            ReadOnlySpan<double> scaleFactors = batch[Role.Scale][first..];
            count = scaleFactors.IndexOfAnyExcept(scaleFactors[0]) is >= 0 and var other ? other : scaleFactors.Length;
            Derive(batch, first..(first + count), scaleFactors[0]);
        }

        if (rule.Concentration is { } value)
        {
            concentrations.Fill(value);
        }

        // Released results depend on multiplying by the reciprocal.
        ReadOnlySpan<double> scaleRadii = options.DerivesRadii ? batch[Role.Rs] : [];
        for (int i = 0; i < scaleRadii.Length; i++)
        {
            concentrations[i] = radii[i] * (1 / scaleRadii[i]);
        }

        if (rule.Scatter > 0)
        {
            HaloSizes.AddScatter(batch.Ids, concentrations, rule.Scatter, options.Seed, OneThread.Only);
        }

        for (int i = 0; ChangesSizes && i < batch.Length; i++)
        {
            bool radiusFits = points.AdmitsRadius(radii[i]) && ColumnTable.Positive.Contains(radii[i]);
            if (!radiusFits || !HaloRanges.Concentration.Contains(concentrations[i]))
            {
                string fault = $"halo {batch.Ids[i]} gets a radius of {radii[i]:G6} and c = {concentrations[i]:G6}";
                const string Advice =
                    $"Check {OptionName.MassUnit}, {OptionName.PositionUnit} and {OptionName.BoxSize}";
                throw new InvalidDataException($"{fault}, which is too large for the box or out of range. {Advice}.");
            }
        }
    }

    private static MassDefinition DefinitionInNames(ColumnMap columns) =>
        MassDefinition.TryParse(columns.RadiusDefinition ?? "")
        ?? MassDefinition.TryParse(columns.DefinitionOf(Role.Mvir) ?? "")
        ?? throw new InvalidDataException(
            $"{OptionName.Concentration} needs the definition of the masses. Give {OptionName.MassDefinition}.");

    private void Derive(HaloBatch batch, Range rows, double scaleFactor)
    {
        double comovingKpc = layout.Units.ComovingKpcAt(scaleFactor);
        SizeOptions at = fromMasses! with { ScaleFactor = scaleFactor, KpcPerUnit = comovingKpc };
        (double matter, double hubble) = layout.Header.DarkEnergy?.AsLambdaCdm(
            at.OmegaMatter, at.HubbleConstant, scaleFactor) ?? (at.OmegaMatter, at.HubbleConstant);
        SizeOptions? forRadii = options.DerivesRadii ? at with { OmegaMatter = matter, HubbleConstant = hubble } : null;
        try
        {
            Span<double> radii = batch[Role.Rvir][rows], concentrations = batch[Role.Concentration][rows];
            rule.Derive(batch.DynamicalMasses[rows], radii, concentrations, at, forRadii);
        }
        catch (ArgumentOutOfRangeException error) when (RefusedArgument.Of(error) is { } refused)
        {
            string option = refused.Parameter is "relation" ? OptionName.Concentration : "the unit of length in kpc";
            string haloes = $"its masses are {at.MassDefinition} at a scale factor of {scaleFactor:G6}";
            throw new InvalidDataException($"{haloes}, and {option} must be {refused.Rule}.");
        }
    }
}
