namespace NfwFast.Catalogues;

/// <summary>Judges a catalogue that has been read to its end, and writes its account.</summary>
internal sealed class Findings(
    CatalogueLayout layout, CatalogueOptions options, CatalogueParts parts, RowSorter sorter, HaloSpool spool)
{
    private readonly RowTally rows = sorter.Tally;
    private readonly MockTotals totals = spool.Totals;
    private readonly (long Count, long Least) repeats = spool.Ids.Find(options.Threads);
    private readonly PhysicsAudit physics = new(layout, options, spool.Sample.Statistics());

    public void RequireUsable()
    {
        const string NameIds =
            $"Name a unique column with {OptionName.Columns} id=NAME, or add {OptionName.AllowRepeatedIds}";
        const string NameHosts = $"Name another with {OptionName.Columns} pid=NAME or is_host=NAME, or add "
            + $"{OptionName.IncludeSubhaloes} to populate subhaloes";

        // A file with a header alone is an empty snapshot; one whose every row was left out is a mistake.
        bool isEmpty = totals.Haloes == 0;
        if (repeats.Count > 0 && !options.AllowsRepeatedIds)
        {
            parts.Current = spool.Ids.PartsWith(repeats.Least).ElementAt(1);
            throw new InvalidDataException($"{Repeats()}. {NameIds}.");
        }

        string? fault = options.HasOnlyHosts && rows[RowKind.Subhalo] > 0
                ? $"{OptionName.AllHosts} says that no row is a subhalo, but '{NameOf(layout.HostMark!.Value)}' marks "
                    + $"{rows[RowKind.Subhalo]:N0}. Leave out the flag, or rename the column if it means something else"
            : !isEmpty ? null
            : rows[RowKind.Invalid] > 0 ? $"no valid halo is left; {rows.FirstFault}"
            : rows[RowKind.Unfitted] > 0 ? $"no halo has a concentration. Give {OptionName.Concentration}"
            : rows[RowKind.Subhalo] > 0 ? $"no halo is a host by '{NameOf(layout.HostMark!.Value)}'. {NameHosts}"
            : null;
        if (fault is not null)
        {
            throw new InvalidDataException($"{fault}.");
        }

        if (options.ChecksUnits && physics.Impossibility() is { } impossibility)
        {
            throw new InvalidDataException($"{impossibility}.{(Assumed() is { } more ? $" Also, {more}" : "")}");
        }
    }

    public CatalogueAccount Account(string? ofParts, Sourced<double>? omegaMatter, Sourced<double>? hubble) => new()
    {
        Format = layout.Header.FormatName,
        Totals = totals,
        Subhaloes = layout.HostColumn is null ? null : rows[RowKind.Subhalo],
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
        Haloes = physics.Haloes,
        Overdensity = physics.Overdensity,
        DarkEnergy = layout.Header.DarkEnergy,
        Sizes = spool.Sizes.Description,
        Remarks = [.. from remark in Remarks(ofParts) where remark.Text is not null select (remark.Kind, remark.Text)],
    };

    private static string Many(long count, string one, string several) => $"{count:N0} {(count == 1 ? one : several)}";

    private static string? If(bool applies, Func<string> text) => applies ? text() : null;

    private (string Kind, string? Text)[] Remarks(string? ofParts) =>
    [
        ("skipped", If(rows[RowKind.Invalid] > 0, Skipped)),
        ("skipped", If(rows[RowKind.Massless] > 0, () => $"{Groups(RowKind.Massless)} of zero mass")),
        (options.SkipsInvalid ? "skipped" : "warning", If(rows[RowKind.Unfitted] > 0, Unfitted)),
        ("note", If(rows.WithSpareConcentration > 0, Fallbacks)),
        ("note", If(rows.WithRatioOfPeak > 0, RatiosOfPeak)),
        ("warning", HiddenRatiosOfPeak()),
        ("note", If(rows.WithoutShape > 0, () => $"haloes with no shape are spheres: {rows.WithoutShape:N0}")),
        ("note", If(layout.Header.HasRowNames, () => "each row has one field more than the header: its name")),
        ("note", If(!layout.Uses(Role.Id), () => "no column has IDs, so halo_id is the row's number, from 0")),
        ("warning", ofParts),
        ("warning", If(repeats.Count > 0, Repeats)),
        ("warning", If(totals.Points == 0, Emptiness)),
        .. (options.ChecksUnits ? Audit() : []).Select(text => ("warning", text)),
        ("warning", Assumed()),
    ];

    private string? Assumed() =>
        new Assumptions(layout, options, spool, physics, new(layout, parts.CurrentName)).Warning();

    private IEnumerable<string?> Audit() =>
        [.. layout.Facts.Contradictions, OtherScaleFactor(), SeveralBoxes(), DoubtfulHosts(), .. physics.Warnings()];

    private string? OtherScaleFactor() =>
        spool.ContradictedScaleFactor is { } own
            ? $"the scale factor was taken as {layout.ScaleFactor}, but '{NameOf(layout.Unused.Epoch!.Role)}' gives "
                + $"{own:G6}. {Facts.DropTheFlag}"
        : layout is { ScaleColumn: { } role, Header: { ScaleFactor: { } stated, IsTree: false } }
            && spool.ScaleFactors is (var least, var most) && least == most && Facts.Differ(least, stated.Value)
            ? $"the scale factor was taken as {least:G6} from {layout.Columns.Quote(role)}, but the file also says "
                + $"{stated}. Correct the wrong one"
        : null;

    /// <summary>A light cone of a finder's keeps the header of the snapshot that it was cut from.</summary>
    private string? SeveralBoxes() =>
        layout is { Box.Value: 0, ScaleColumn: null, ScaleFactor: { } one } && Facts.OrNull(layout.BoxOfFile) is { } box
        && physics.Haloes.Extent.Spread > 1.1 * box.Value && options.ScaleFactor is null
            ? $"the centres span {physics.Haloes.Extent.Spread:G4}, more than the file's box of {box.Value:G4}, but "
                + $"all have the scale factor {one}. A light cone needs a column of redshifts. For copies of one "
                + $"snapshot, give {OptionName.ScaleFactor}"
            : null;

    /// <summary>Most rows of a zoom run are subhaloes too, but their parents are then among the hosts.</summary>
    private string? DoubtfulHosts()
    {
        if (layout.HostColumn != Role.Pid)
        {
            return null;
        }

        (HostMarks marks, long dropped) = (sorter.Hosts, rows[RowKind.Subhalo]);
        bool ParentsAreHosts() => !marks.HasOwnParents
            && 4 * marks.SomeParents.Count(parent => spool.Ids.PartsWith(parent).Any()) >= marks.SomeParents.Count;
        string? doubt = marks.OtherReading() ?? If(
            dropped > totals.Haloes && layout.GuessesColumn(Role.Pid) && !ParentsAreHosts(),
            () => $"it left out most rows as subhaloes, {dropped:N0} of {dropped + totals.Haloes:N0}");
        const string Advice = $"A host's parent should be -1. Name the right column with {OptionName.Columns} "
            + $"pid=NAME or is_host=NAME, or correct this one";
        return doubt is null ? null : $"{layout.Columns.Quote(Role.Pid)} may not mark the hosts: {doubt}. {Advice}";
    }

    private Sourced<(double, double)>? ScaleFactors() =>
        layout.ScaleFactor is { } one ? new((one.Value, one.Value), one.Source)
        : spool.ScaleFactors.Most == 0 ? null
        : new(spool.ScaleFactors, layout.Header.IsTree ? "one of the tree's snapshots" : "its column");

    private string NameOf(Role role) => layout.Columns.Quote(role).Trim('\'');

    private string Groups(RowKind kind) => Many(rows[kind], "group", "groups");

    private string Skipped() =>
        $"{Many(rows[RowKind.Invalid], "invalid row", "invalid rows")}, the first at {rows.FirstFault}";

    private string Unfitted() => $"{Groups(RowKind.Unfitted)} with a concentration of 0 got no points" + If(
        !options.SkipsInvalid,
        () => $". Keep them with {OptionName.Concentration}, or accept that with {OptionName.SkipInvalid}");

    private string Emptiness() => options.Counts.NeedsMass && physics.Haloes.Mass is > 0 and var mass
        ? $"the mock is empty. The median mass is {mass:0e0} Msun; if that is wrong, give {OptionName.MassUnit}"
        : "the mock is empty";

    private string Fallbacks()
    {
        string spare = layout.Header.Finder.SpareConcentration ?? $"{NameOf(Role.Rvir)}/{NameOf(Role.Rs)}";
        string cause = layout.Columns.HasBareC ? "is no concentration" : "has no value";
        string haloes = Many(rows.WithSpareConcentration, "halo", "haloes");
        return $"c = {spare} for {haloes}, where {NameOf(Role.Concentration)} {cause}";
    }

    private string RatiosOfPeak() => $"cNFW is R200c/Rmax for {Many(rows.WithRatioOfPeak, "halo", "haloes")} with no "
        + $"fit, so it was multiplied by {UnfittedHaloes.PeakInScaleRadii:G6} there";

    private string? HiddenRatiosOfPeak() =>
        layout.Unused.Unfitted is { CanTell: false } unfitted
        && layout[Role.Concentration]!.Index == unfitted.Concentration
            ? "cNFW is 2.16 times too low wherever VELOCIraptor had no fit, and without R_200crit and Rmax the file "
                + $"does not show all those haloes. Keep those columns, or give {OptionName.Concentration}"
            : null;

    private string Repeats()
    {
        Int128 least = rows.HasUnsignedIds ? (ulong)repeats.Least : (Int128)repeats.Least;
        string count = Many(repeats.Count, "row repeats", "rows repeat");
        return $"{count} an earlier ID, such as {least}, and equal IDs draw equal random numbers";
    }
}
