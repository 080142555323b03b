using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Where the radii and the concentrations come from, if not from the catalogue.</summary>
internal sealed record SizeRule
{
    /// <summary>If it is given, the radii come from the masses.</summary>
    public MassDefinition? Definition { get; init; }

    public double? Concentration { get; init; }

    public ConcentrationRelation? Relation { get; init; }

    public double Scatter { get; init; }

    public bool IsUsed => UsesMasses || Concentration is not null || Scatter > 0;

    public string Description
    {
        get
        {
            string radii = Definition is null ? "the catalogue's radii"
                : $"radii for {Definition} with Omega_m = {Options!.OmegaMatter}";
            string concentrations = Relation is { } relation ? $"{Flag.Word(relation)} for {Options!.MassDefinition}"
                : Concentration is { } value ? $"c = {value}"
                : "the catalogue's concentrations";
            return $"{radii}; {concentrations}" + (Scatter > 0 ? $", scattered by {Scatter} dex" : "");
        }
    }

    private bool UsesMasses => Definition is not null || Relation is not null;

    /// <summary>All but the epoch, which each row has.</summary>
    private SizeOptions? Options { get; init; }

    private CatalogueUnits? Units { get; init; }

    /// <summary>Whether a row holds only 1/rs, since its radius was not yet known.</summary>
    private bool HasInverseScaleRadii { get; init; }

    public static bool IsConcentration(double value) => value is >= 1e-30 and <= 1e30;

    public CatalogueRequest AddTo(CatalogueRequest request) =>
        Definition is not null && request.Columns.ContainsKey(Role.Rvir)
            ? throw new UsageException("--mass-definition and --columns rvir= both give the radius. Keep one.")
            : request with
            {
                MassDefinition = Definition?.ToString(),
                ReadsConcentrations = Concentration is null && Relation is null,
                DerivesSizes = UsesMasses,
            };

    /// <summary>Adds what the flags and the file say of the cosmology, or asks for what they do not.</summary>
    public SizeRule In(KnownCosmology universe, CatalogueLayout layout)
    {
        if (!UsesMasses)
        {
            return this;
        }

        string user = Definition is null ? "--concentration" : "--mass-definition";
        universe.RequireEpoch(user);
        var options = new SizeOptions
        {
            MassDefinition = Definition ?? DefinitionInNames(layout.Columns),
            ScaleFactor = layout.ScaleFactor ?? 1,
            KpcPerUnit = Definition is null ? 0 : universe.KpcPerUnit(user),
            OmegaMatter = Definition is null ? 0 : universe.OmegaMatter(user),
            HubbleConstant = universe.HubbleConstant(user),
        };
        bool inverse = Definition is not null && layout.Uses(Role.Rs);
        return this with { Options = options, Units = layout.Units, HasInverseScaleRadii = inverse };
    }

    public void Apply(HaloBatch batch, PopulationOptions points, ulong seed)
    {
        for (int first = 0, count; UsesMasses && first < batch.Length; first += count)
        {
            ReadOnlySpan<double> epochs = batch.ScaleFactors.AsSpan(first..batch.Length);
            count = epochs.IndexOfAnyExcept(epochs[0]) is >= 0 and var other ? other : epochs.Length;
            Derive(batch, first..(first + count), epochs[0]);
        }

        Span<double> concentrations = batch.Concentrations.AsSpan(0, batch.Length);
        if (Concentration is { } value)
        {
            concentrations.Fill(value);
        }

        for (int i = 0; HasInverseScaleRadii && i < batch.Length; i++)
        {
            concentrations[i] *= batch.Radii[i];
        }

        if (Scatter > 0)
        {
            HaloSizes.AddScatter(batch.Ids.AsSpan(0, batch.Length), concentrations, Scatter, seed, OneThread.Only);
        }

        for (int i = 0; IsUsed && i < batch.Length; i++)
        {
            if (!points.AdmitsRadius(batch.Radii[i]) || !IsConcentration(concentrations[i]))
            {
                string sizes = $"a radius of {batch.Radii[i]:G6} and c = {concentrations[i]:G6}";
                const string Advice = "Check --mass-unit, --position-unit and --box-size";
                throw new InvalidDataException($"halo {batch.Ids[i]} gets {sizes}, which is too large. {Advice}.");
            }
        }
    }

    private static MassDefinition DefinitionInNames(ColumnMap columns) =>
        MassDefinition.TryParse(columns.RadiusDefinition ?? "")
        ?? MassDefinition.TryParse(columns.MassDefinition ?? "")
        ?? throw new InvalidDataException("a relation needs the definition of the masses. Give --mass-definition.");

    private void Derive(HaloBatch batch, Range rows, double scaleFactor)
    {
        double comovingKpc = Units!.ComovingKpcAt(scaleFactor);
        SizeOptions options = Options! with { ScaleFactor = scaleFactor, KpcPerUnit = comovingKpc };
        ReadOnlySpan<double> masses = batch.Masses.AsSpan(rows);
        try
        {
            if (Definition is not null)
            {
                HaloSizes.VirialRadii(masses, batch.Radii.AsSpan(rows), options, OneThread.Only);
            }

            if (Relation is { } relation)
            {
                HaloSizes.Concentrations(masses, batch.Concentrations.AsSpan(rows), relation, options, OneThread.Only);
            }
        }
        catch (ArgumentOutOfRangeException error)
        {
            string flag = error.ParamName is "relation" ? "--concentration" : UsageException.FlagOf(error.ParamName!);
            throw new InvalidDataException($"for {options.MassDefinition}, {flag} must be {error.Data["Rule"]}.");
        }
    }
}
