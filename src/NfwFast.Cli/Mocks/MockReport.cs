using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>What was made of a catalogue, for the summary and for the attributes of an HDF5 file.</summary>
internal sealed class MockReport(CatalogueReader reader, HaloSpool spool, MockPlan plan, TimeSpan readingTime)
{
    private readonly CatalogueLayout layout = reader.Layout;
    private readonly RowTally rows = reader.Tally;

    private Unit? PositionUnit => layout.Units.Position?.Unit;

    private string Columns => string.Join(", ", layout.Used.Order().Select(Mapping));

    private (double Least, double Most) Epochs => layout.ScaleFactor is { } a ? (a, a) : spool.ScaleFactors;

    public void RequireUsable(bool allowRepeats)
    {
        if (spool.Repeats.Count > 0 && !allowRepeats)
        {
            const string Advice = "Name a unique column with --columns id=NAME, or add --allow-repeated-ids";
            throw new InvalidDataException($"{Repeats()}, and would get the same points. {Advice}.");
        }

        // A file with a header alone is an empty snapshot; one whose every row was left out is a mistake.
        if (spool.Total.Haloes == 0 && rows.Skipped > 0)
        {
            throw new InvalidDataException($"no valid halo is left; {rows.FirstFault}.");
        }

        if (spool.Total.Haloes == 0 && rows.Subhaloes > 0)
        {
            string fault = $"no halo is a host by its {layout.Columns.Quote(layout.HostColumn!.Value)}";
            const string Advice = "Name another with --columns pid=NAME or is_host=NAME, or add --include-subhaloes";
            throw new InvalidDataException($"{fault}. {Advice}.");
        }
    }

    public Dictionary<string, object> Provenance() => new(Summary.Provenance(plan.Seed))
    {
        ["counts"] = plan.Counts.Description,
        ["columns"] = Columns,
        ["position_unit"] = PositionUnit?.ToString() ?? "unknown",
        ["radius_unit"] = layout.Units.Of(Role.Rvir)?.Unit.ToString() ?? "unknown",
        ["box_size"] = plan.Options.BoxSize,
        ["scale_factor"] = Epochs.Least > 0 && Epochs.Least == Epochs.Most ? Epochs.Least : double.NaN,
        ["outer_radius"] = plan.Options.OuterRadius,
        ["concentration_bias"] = plan.Options.ConcentrationBias,
        ["velocity_bias"] = plan.Options.VelocityBias,
        ["sizes"] = plan.Sizes.Description,
        ["dispersion"] = Flag.Word(plan.Options.Dispersion),
        ["redshift_space"] = plan.Options.RedshiftSpace is { } axis ? Flag.Word(axis) : "none",
        ["triaxial"] = layout.Uses(Role.BToA) ? 1 : 0,
        ["hosts_only"] = layout.HostColumn is null ? 0 : 1,
    };

    public void Print()
    {
        string hosts = layout.HostColumn is not null ? $"subhaloes left out: {rows.Subhaloes:N0}"
            : layout.HasHostMark ? "subhaloes included"
            : "no column marks subhaloes, so all are used";
        string read = $"{spool.Total.Haloes:N0} haloes as {layout.Header.FormatName}";
        Summary.Line("read", $"{read}, in {readingTime.TotalSeconds:0.000} s; {hosts}");
        PrintRemarks();

        string box = $"{plan.Options.BoxSize} {PositionUnit}".TrimEnd() + ", periodic";
        string whose = plan.Options.Dispersion == DispersionLaw.Tracer ? "tracer's " : "";
        string velocities = $"the halo's plus the {whose}Jeans dispersion, in km/s";
        long centrals = spool.Total.Centrals, satellites = spool.Total.Points - centrals;
        string galaxies = plan.Counts.Model is null ? "" : $": {centrals:N0} centrals, {satellites:N0} satellites";
        Summary.Line("columns", Columns);
        Summary.Line("units", DescribeUnits());
        Summary.Line("box", plan.Options.BoxSize > 0 ? box : "none; --box-size wraps the points into one");
        Summary.Line("epoch", DescribeEpoch());
        Summary.Line("velocities", layout.HasVelocities ? velocities : $"left out: {layout.WhyNoVelocities}");
        Remark(plan.Sizes.IsUsed, "sizes", () => plan.Sizes.Description);
        Remark(plan.InRedshiftSpace, "redshift", DescribeRedshiftSpace);
        Summary.Line("counts", plan.Counts.Description + galaxies);
    }

    private static void Remark(bool applies, string label, Func<string> text)
    {
        if (applies)
        {
            Summary.Line(label, text());
        }
    }

    private static string Many(long count, string one, string several) => $"{count:N0} {(count == 1 ? one : several)}";

    private void PrintRemarks()
    {
        const string NoIds = "no column has IDs, so row numbers from 0 serve; reordering the rows changes the points";
        Remark(rows.Skipped > 0, "skipped", Skips);
        Remark(rows.Massless > 0, "skipped", () => $"{Many(rows.Massless, "group", "groups")} of zero mass");
        Remark(rows.FromScaleRadius > 0, "note", Fallbacks);
        Remark(rows.WithoutShape > 0, "note", () => $"spheres, for want of a shape: {rows.WithoutShape:N0}");
        Remark(layout.Header.HasRowNames, "note", () => "each row has one field more than the header: its name");
        Remark(!layout.Uses(Role.Id), "note", () => NoIds);
        Remark(spool.Repeats.Count > 0, "warning", Repeats);
        Remark(spool.Units.Warning() is not null, "warning", () => spool.Units.Warning()!);
    }

    private string DescribeRedshiftSpace() =>
        $"space along {Flag.Word(plan.Options.RedshiftSpace!.Value)}, with Omega_m = {plan.Options.OmegaMatter}";

    private string Skips() => $"{Many(rows.Skipped, "invalid row", "invalid rows")}, the first at {rows.FirstFault}";

    private string Fallbacks()
    {
        string ratio = $"{NameOf(Role.Rvir)}/{NameOf(Role.Rs)}";
        string cause = layout.Columns.HasBareC ? "disagrees with that" : "has no value";
        string haloes = Many(rows.FromScaleRadius, "halo", "haloes");
        return $"c = {ratio} for {haloes}, where {NameOf(Role.Concentration)} {cause}";
    }

    private string Repeats()
    {
        Int128 least = rows.HasUnsignedIds ? (ulong)spool.Repeats.Least : (Int128)spool.Repeats.Least;
        return $"{Many(spool.Repeats.Count, "row repeats", "rows repeat")} an earlier ID, such as {least}";
    }

    private string NameOf(Role role) => layout.Columns.Quote(role).Trim('\'');

    private string Mapping(Role role) => $"{ColumnMap.NameOf(role)}={NameOf(role)}";

    private string DescribeUnits()
    {
        (Role Role, string Name)[] quantities =
            [(Role.X, "positions"), (Role.Rvir, "radii"), (Role.Mvir, "masses"), (Role.Vx, "velocities")];
        bool IsKnown(Role role) => layout.Uses(role) && layout.Units.Of(role) is not null;
        var known = quantities.Where(quantity => IsKnown(quantity.Role))
            .Select(quantity => $"{quantity.Name} in {layout.Units.Of(quantity.Role)}");
        const string Unknown = "positions and radii in one unit, as given";
        return string.Join(", ", PositionUnit is null ? known.Prepend(Unknown) : known);
    }

    private string DescribeEpoch()
    {
        string source = layout.EpochIsAssumed ? ", assumed" : layout.Header.IsTree ? ", one of the tree's" : "";
        (double least, double most) = Epochs;
        return most == 0 ? "no scale factor used"
            : least == most ? $"scale factor {least:G6}{source}"
            : $"scale factors from {least:G6} to {most:G6}";
    }
}
