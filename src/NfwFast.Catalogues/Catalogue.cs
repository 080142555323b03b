namespace NfwFast.Catalogues;

/// <summary>The way in: files and options give finished haloes, and an account of what was found.</summary>
internal sealed class Catalogue
{
    private readonly CatalogueOptions options;
    private readonly CatalogueLayout layout;
    private readonly HaloSpool spool;
    private readonly bool isLightCone;

    private Catalogue(CatalogueParts parts, CatalogueOptions options, Func<Stream> createSpoolFile)
    {
        var reader = new CatalogueReader(parts, options);
        (this.options, layout) = (options, reader.Layout);
        double? kpcPerUnit = layout.Units.Position?.Value.Scale;
        Points = options.Points with { BoxSize = layout.Box?.Value ?? 0, KpcPerUnit = kpcPerUnit };
        if (Points.BoxOrigin is { } origin && !(Math.Abs(origin) <= 1000 * Points.BoxSize))
        {
            throw new InvalidDataException(
                $"{OptionName.BoxOrigin} {origin} needs a box of about that size. Give {OptionName.BoxSize}.");
        }

        (Sourced<double>? omegaMatter, Sourced<double>? hubbleConstant) = CosmologyOfRedshiftSpace();
        spool = new(layout, options, Points, createSpoolFile);
        RowSorter sorter = reader.ReadInto(spool, new(createSpoolFile));
        spool.FinishBatch();
        isLightCone = spool.ScaleFactors.Least < spool.ScaleFactors.Most && CanSeeLightCone;

        if (options.InRedshiftSpace)
        {
            Points = isLightCone ? Points : AtOneScaleFactor();
            (double matter, double hubble) = (omegaMatter?.Value ?? 0, hubbleConstant?.Value ?? 0);
            if (layout.Header.DarkEnergy is { } darkEnergy && omegaMatter is not null)
            {
                (matter, hubble) = darkEnergy.AsLambdaCdm(matter, hubble, Points.ScaleFactor);
            }

            Points = Points with { OmegaMatter = matter, HubbleConstant = hubble };
        }

        var findings = new Findings(layout, options, parts, sorter, spool);
        findings.RequireUsable();
        Account = findings.Account(parts.Warning(reader.Rows), omegaMatter, hubbleConstant);
        string[] warnings = [.. from remark in Account.Remarks where remark.Kind is "warning" select remark.Text];
        if (options.IsStrict && warnings.Length > 0)
        {
            string all = string.Join(". Also, ", warnings);
            throw new InvalidDataException($"{OptionName.Strict} stops at this warning: {all}");
        }
    }

    public CatalogueAccount Account { get; }

    /// <summary>The user's options, with the catalogue's box, unit and cosmology.</summary>
    public PopulationOptions Points { get; }

    /// <summary>The haloes that have points. A batch is valid until the next is taken.</summary>
    public IEnumerable<HaloBatch> Batches => spool.Replay();

    private bool CanSeeLightCone =>
        Points is { RedshiftSpace: Axis.Radial, HubbleParameter: null } && !layout.Units.IsPhysical;

    /// <summary>Reads and checks all of it.</summary>
    /// <param name="inputs">One file, or the parts of one catalogue.</param>
    /// <param name="options">They have passed <see cref="CatalogueOptions.Validate"/>.</param>
    /// <param name="createSpoolFile">Gives a new temporary file at each call. The caller closes them.</param>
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

        var cosmology = new KnownCosmology(layout, OptionName.RedshiftSpace);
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
