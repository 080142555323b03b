namespace NfwFast.Catalogues;

/// <summary>Judges a catalogue that has been read to its end, and writes its account.</summary>
internal sealed class Findings(CatalogueLayout layout, CatalogueOptions options, RowTally rows, HaloSpool spool)
{
    private readonly MockTotals totals = spool.Totals(rows.KeepsProvisional);
    private readonly (long Count, long Least) repeats = spool.Ids.Find(options.Threads);

    public void RequireUsable()
    {
        const string NameIds =
            $"Name a unique column with {OptionName.Columns} id=NAME, or add {OptionName.AllowRepeatedIds}";
        const string NameHosts =
            $"Name another with {OptionName.Columns} pid=NAME or is_host=NAME, or add {OptionName.IncludeSubhaloes}";

        // A file with a header alone is an empty snapshot; one whose every row was left out is a mistake.
        bool isEmpty = totals.Haloes == 0;
        string? fault = repeats.Count > 0 && !options.AllowsRepeatedIds ? $"{Repeats()}. {NameIds}"
            : isEmpty && rows.Skipped > 0 ? $"no valid halo is left; {rows.FirstFault}"
            : isEmpty && rows.Subhaloes > 0 ? $"no halo is a host by '{NameOf(layout.HostMark!.Value)}'. {NameHosts}"
            : null;
        if (fault is not null)
        {
            throw new InvalidDataException($"{fault}.");
        }

        if (options.ChecksUnits)
        {
            spool.Units.RequirePossibleHaloes();
        }
    }

    public CatalogueAccount Account(string? ofParts, Sourced<double>? omegaMatter, Sourced<double>? hubble) => new()
    {
        Format = layout.Header.FormatName,
        Totals = totals,
        Subhaloes = layout.HostColumn is null ? null : rows.Subhaloes,
        MarksSubhaloes = layout.HostMark is not null,
        HasUnsignedIds = rows.HasUnsignedIds,
        Columns = [.. layout.Used.Select(role => (role, NameOf(role)))],
        Units = [.. layout.Used.Where(role => layout.Units.Of(role) is not null)
            .Select(role => (ColumnTable.Of(role).Quantity!.Value, layout.Units.Of(role)!))
            .DistinctBy(known => known.Value)
            .OrderBy(known => known.Value)],
        Box = layout.Box is { Value: > 0 } ? layout.Box : null,
        ScaleFactors = ScaleFactors(),
        OmegaMatter = omegaMatter ?? spool.Sizes.OmegaMatter,
        HubbleConstant = hubble ?? spool.Sizes.HubbleConstant,
        WhyNoVelocities = layout.WhyNoVelocities,
        Sizes = spool.Sizes.Description,
        Remarks = [.. from remark in Remarks(ofParts) where remark.Text is not null select (remark.Kind, remark.Text)],
    };

    private static string Many(long count, string one, string several) => $"{count:N0} {(count == 1 ? one : several)}";

    private static string? If(bool applies, Func<string> text) => applies ? text() : null;

    private (string Kind, string? Text)[] Remarks(string? ofParts) =>
    [
        ("skipped", If(rows.Skipped > 0, Skipped)),
        ("skipped", If(rows.Massless > 0, () => $"{Many(rows.Massless, "group", "groups")} of zero mass")),
        ("note", If(rows.FromScaleRadius > 0, Fallbacks)),
        ("note", If(rows.WithoutShape > 0, () => $"haloes with no shape are spheres: {rows.WithoutShape:N0}")),
        ("note", If(layout.Header.HasRowNames, () => "each row has one field more than the header: its name")),
        ("note", If(!layout.Uses(Role.Id), () => "no column has IDs, so halo_id is the row's number, from 0")),
        ("warning", If(layout.Header.DoubtfulComment is not null && !layout.KnowsScaleFactor, UnusedComment)),
        ("warning", ofParts),
        ("warning", If(repeats.Count > 0, Repeats)),
        ("warning", spool.Units.Warning()),
        ("warning", If(totals.Points == 0, Emptiness)),
    ];

    private Sourced<(double, double)>? ScaleFactors() =>
        layout.ScaleFactor is { } one ? new((one.Value, one.Value), one.Source)
        : spool.ScaleFactors.Most == 0 ? null
        : new(spool.ScaleFactors, layout.Header.IsTree ? "one of the tree's snapshots" : "its column");

    private string NameOf(Role role) => layout.Columns.Quote(role).Trim('\'');

    private string Skipped() => $"{Many(rows.Skipped, "invalid row", "invalid rows")}, the first at {rows.FirstFault}";

    private string UnusedComment() =>
        $"the comment {TextSource.Quote(layout.Header.DoubtfulComment)} was not taken for the scale factor or the "
        + $"redshift; if it is one, give {OptionName.ScaleFactor} or {OptionName.Redshift}";

    private string Emptiness() => options.Counts.NeedsMass && spool.Units.MedianMass is { } mass
        ? $"the mock is empty. The median mass is {mass:0e0} Msun; if that is wrong, give {OptionName.MassUnit}"
        : "the mock is empty";

    private string Fallbacks()
    {
        string cause = layout.Columns.HasBareC ? "disagrees with that" : "has no value";
        string haloes = Many(rows.FromScaleRadius, "halo", "haloes");
        return $"c = {NameOf(Role.Rvir)}/{NameOf(Role.Rs)} for {haloes}, where {NameOf(Role.Concentration)} {cause}";
    }

    private string Repeats()
    {
        Int128 least = rows.HasUnsignedIds ? (ulong)repeats.Least : (Int128)repeats.Least;
        string count = Many(repeats.Count, "row repeats", "rows repeat");
        return $"{count} an earlier ID, such as {least}, and equal IDs draw equal random numbers";
    }
}
