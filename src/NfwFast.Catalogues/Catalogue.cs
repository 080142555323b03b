namespace NfwFast.Catalogues;

/// <summary>The way in: files and options give finished haloes, and an account of what was found.</summary>
internal sealed class Catalogue
{
    private readonly CatalogueOptions options;
    private readonly CatalogueLayout layout;
    private readonly HaloSpool spool;
    private readonly RowTally rows;
    private readonly bool isLightCone;

    private Catalogue(CatalogueParts parts, CatalogueOptions options, Func<Stream> createSpoolFile)
    {
        var reader = new CatalogueReader(parts, options);
        (this.options, layout) = (options, reader.Layout);
        double? kpcPerUnit = layout.Units.Position?.Value.Scale;
        Points = options.Points with { BoxSize = layout.Box?.Value ?? 0, KpcPerUnit = kpcPerUnit };
        (Sourced<double>? omegaMatter, Sourced<double>? hubbleConstant) = CosmologyOfRedshiftSpace();
        spool = new(layout, options, Points, createSpoolFile);
        reader.ReadInto(spool);
        spool.FinishBatch();
        rows = reader.Tally;
        isLightCone = spool.ScaleFactors.Least < spool.ScaleFactors.Most && CanSeeLightCone;

        if (options.InRedshiftSpace)
        {
            Points = isLightCone ? Points : AtOneScaleFactor();
            Points = Points with { OmegaMatter = omegaMatter?.Value ?? 0, HubbleConstant = hubbleConstant?.Value ?? 0 };
        }

        var findings = new Findings(layout, options, rows, spool);
        findings.RequireUsable();
        Account = findings.Account(parts.Warning(reader.Rows), omegaMatter, hubbleConstant);
    }

    public CatalogueAccount Account { get; }

    /// <summary>The user's options, with the catalogue's box, unit and cosmology.</summary>
    public PopulationOptions Points { get; }

    /// <summary>The haloes that have points. A batch is valid until the next is taken.</summary>
    public IEnumerable<HaloBatch> Batches => spool.Replay(rows.KeepsProvisional);

    private bool CanSeeLightCone =>
        Points is { RedshiftSpace: Axis.Radial, HubbleParameter: null } && !layout.Units.IsPhysical;

    /// <summary>Reads and checks all of it.</summary>
    /// <param name="inputs">One file, or the parts of one catalogue.</param>
    /// <param name="options">They have passed <see cref="CatalogueOptions.Validate"/>.</param>
    /// <param name="createSpoolFile">Gives room for the haloes of a large catalogue. The caller closes it.</param>
    /// <exception cref="InvalidDataException">It names the file, and may hold an <see cref="OptionName"/>.</exception>
    public static Catalogue Read(
        IReadOnlyList<CatalogueInput> inputs, CatalogueOptions options, Func<Stream> createSpoolFile)
    {
        using var parts = new CatalogueParts(inputs, options);
        try
        {
            return new(parts, options, createSpoolFile);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{parts.CurrentName}: {error.Message}", error);
        }
    }

    /// <summary>
    /// Some haloes of a batch, as the library takes them with <see cref="Points"/>. Physical lengths need no scale
    /// factor, and redshift space has one for all unless it is a light cone's.
    /// </summary>
    public HaloCatalogue Haloes(HaloBatch batch, int first, int count) =>
        batch.Slice(first, count, isLightCone || !(layout.Units.IsPhysical || options.InRedshiftSpace));

    private (Sourced<double>? OmegaMatter, Sourced<double>? HubbleConstant) CosmologyOfRedshiftSpace()
    {
        if (!options.InRedshiftSpace)
        {
            return default;
        }

        if (layout.WhyNoVelocities is { } reason)
        {
            throw new InvalidDataException($"{OptionName.RedshiftSpace} needs velocities, but {reason}.");
        }

        var cosmology = new KnownCosmology(layout, options, OptionName.RedshiftSpace);
        cosmology.RequireScaleFactor();
        return Points.HubbleParameter is not null ? default : (cosmology.OmegaMatter, cosmology.HubbleConstant);
    }

    private PopulationOptions AtOneScaleFactor()
    {
        (double least, double most) = spool.ScaleFactors;
        if (least < most)
        {
            string fault = $"{OptionName.RedshiftSpace} needs one scale factor, but the haloes' are from {least:G6}";
            const string Remedy = $"A light cone needs {OptionName.RedshiftSpace} radial, comoving positions, and no "
                + OptionName.HubbleParameter;
            throw new InvalidDataException($"{fault} to {most:G6}. {Remedy}.");
        }

        return most == 0 ? Points : Points with { ScaleFactor = most, KpcPerUnit = layout.Units.ComovingKpcAt(most) };
    }
}
