using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>What was made of a catalogue, for the summary and for the attributes of an HDF5 file.</summary>
internal sealed class MockReport(CatalogueReader reader, HaloSpool spool, CountRule rule, PopulationOptions settings, TimeSpan readingTime)
{
    private readonly CatalogueLayout layout = reader.Layout;

    private string Columns => string.Join(", ", layout.Used.Order().Select(role => $"{ColumnMap.NameOf(role)}={TextSource.Quote(layout.Columns.Name(role).Text).Trim('\'')}"));

    private string Repeats =>
        $"{spool.Repeats.Count:N0} {(spool.Repeats.Count == 1 ? "row repeats" : "rows repeat")} an earlier ID, such as {(reader.HasUnsignedIds ? (Int128)(ulong)spool.Repeats.Least : spool.Repeats.Least)}";

    public void RequireUsable(bool allowRepeats)
    {
        if (spool.Repeats.Count > 0 && !allowRepeats)
        {
            throw new InvalidDataException($"{Repeats}, and would get the same points. Name a unique column with --columns id=NAME, or add --allow-repeated-ids.");
        }

        // A file with a header alone is an empty snapshot; one whose every row was left out is a mistake.
        if (spool.Total.Haloes == 0 && reader.Skipped + reader.Subhaloes > 0)
        {
            throw new InvalidDataException(reader.Skipped > 0
                ? $"no valid halo is left; {reader.FirstFault}."
                : $"no halo is a host, which {TextSource.Quote(layout.Columns.Name(Role.Pid).Text)} marks with -1. Add --include-subhaloes to use every row.");
        }
    }

    public Dictionary<string, object> Provenance(ulong seed) => new(Summary.Provenance(seed))
    {
        ["counts"] = rule.Description,
        ["columns"] = Columns,
        ["position_unit"] = layout.PositionUnit?.ToString() ?? "unknown",
        ["radius_unit"] = layout.RadiusUnit?.ToString() ?? "unknown",
        ["box_size"] = settings.BoxSize,
        ["scale_factor"] = layout.ScaleFactor ?? (spool.ScaleFactors is (var least and > 0, var most) && least == most ? least : double.NaN),
        ["outer_radius"] = settings.OuterRadius,
        ["concentration_bias"] = settings.ConcentrationBias,
        ["velocity_bias"] = settings.VelocityBias,
        ["hosts_only"] = layout.Used.Contains(Role.Pid) ? 1 : 0,
    };

    public void Print()
    {
        string format = layout.Columns.Format switch
        {
            CatalogueFormat.Table => "a plain table",
            CatalogueFormat.Rockstar => "Rockstar",
            CatalogueFormat.ConsistentTrees => "Consistent Trees",
            _ => "AHF",
        };
        string hosts = layout.Used.Contains(Role.Pid) ? $"subhaloes left out: {reader.Subhaloes:N0}" : layout.Columns.Has(Role.Pid) ? "subhaloes included" : "no column marks subhaloes, so all are used";
        Summary.Line("read", $"{spool.Total.Haloes:N0} haloes as {format}, in {readingTime.TotalSeconds:0.000} s; {hosts}");
        if (reader.Skipped > 0)
        {
            Summary.Line("skipped", $"{reader.Skipped:N0} invalid {(reader.Skipped == 1 ? "row" : "rows")}, the first at {reader.FirstFault}");
        }

        if (spool.Repeats.Count > 0)
        {
            Summary.Line("warning", Repeats);
        }

        Summary.Line("columns", Columns);
        Summary.Line("units", layout.PositionUnit is null ? "positions and radii in one unit, as given" : $"positions in {layout.PositionUnit}, radii in {layout.RadiusUnit}");
        Summary.Line("box", settings.BoxSize > 0 ? $"{settings.BoxSize} {layout.PositionUnit}".TrimEnd() + ", periodic" : "none; --box-size wraps the points into one");
        (double least, double most) = layout.ScaleFactor is { } a ? (a, a) : spool.ScaleFactors;
        Summary.Line("epoch", most == 0 ? "no scale factor used" : least == most ? $"scale factor {least:G6}" : $"scale factors from {least:G6} to {most:G6}");
        Summary.Line("velocities", layout.HasVelocities ? "the halo's plus the Jeans dispersion, in km/s" : $"left out: {layout.WhyNoVelocities}");
        Summary.Line("counts", rule.Description + (rule.Model is null ? "" : $": {spool.Total.Centrals:N0} centrals, {spool.Total.Points - spool.Total.Centrals:N0} satellites"));
    }
}
