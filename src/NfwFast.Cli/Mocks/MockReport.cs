using NfwFast.Catalogues;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>What was made of a catalogue, for the summary and for the attributes of an HDF5 file.</summary>
internal sealed class MockReport(
    CatalogueAccount account, CatalogueOptions options, string counts, SatelliteProfile? profile, TimeSpan reading)
{
    private readonly PopulationOptions points = options.Points;
    private readonly Unit? positionUnit = account.UnitOf(Quantity.Position);

    private string Columns =>
        string.Join(", ", account.Columns.Select(column => $"{ColumnTable.Of(column.Role).Name}={column.Name}"));

    private string ProfileInWords => profile?.ToString() ?? "nfw";

    public Dictionary<string, object> Provenance() => new(Summary.Provenance(options.Seed))
    {
        ["counts"] = counts,
        ["columns"] = Columns,
        ["position_unit"] = positionUnit?.ToString() ?? "unknown",
        ["radius_unit"] = (account.UnitOf(Quantity.Radius) ?? positionUnit)?.ToString() ?? "unknown",
        ["box_size"] = account.Box?.Value ?? 0,
        ["box_origin"] = points.BoxOrigin ?? 0,
        ["method"] = Flag.Word(points.Method),
        ["profile"] = ProfileInWords,
        ["scale_factor"] = account.ScaleFactors?.Value is var (least, most) && least == most ? least : double.NaN,
        ["outer_radius"] = points.OuterRadius,
        ["concentration_bias"] = points.ConcentrationBias,
        ["velocity_bias"] = points.VelocityBias,
        ["central_velocity_bias"] = points.CentralVelocityBias,
        ["hubble_parameter"] = points.HubbleParameter ?? double.NaN,
        ["observer"] = new[] { points.Observer.X, points.Observer.Y, points.Observer.Z },
        ["stream"] = points.Stream,
        ["sizes"] = account.Sizes,
        ["dispersion"] = Flag.Word(points.Dispersion),
        ["redshift_space"] = points.RedshiftSpace is { } axis ? Flag.Word(axis) : "none",
        ["triaxial"] = options.IsTriaxial ? 1 : 0,
        ["hosts_only"] = account.Subhaloes is null ? 0 : 1,
    };

    public void Print()
    {
        (long haloes, long total, long centrals) = account.Totals;
        string hosts = account.Subhaloes is { } subhaloes ? $"subhaloes left out: {subhaloes:N0}"
            : account.MarksSubhaloes ? "subhaloes included"
            : "no column marks subhaloes, so all are used";
        Line("read", $"{haloes:N0} haloes as {account.Format}, in {reading.TotalSeconds:0.000} s; {hosts}");
        Array.ForEach(account.Remarks, remark => Line(remark.Kind, remark.Text));
        Line("columns", Columns);
        Line("units", DescribeUnits());
        string origin = points.BoxOrigin is { } corner ? $" from {corner}" : "";
        Line("box", account.Box is { } box
            ? $"{box.Value} {positionUnit}".TrimEnd() + $"{origin}, periodic ({box.Source})"
            : "none; --box-size wraps the points into one");
        Line("cosmology", DescribeCosmology());
        Line("velocities", DescribeVelocities());
        Line("sizes", account.Sizes);
        if (points.Method == QuantileMethod.Table32)
        {
            Line("profile", $"{ProfileInWords}, in each halo's scale radius, by table32");
            profile?.Table?.Describe();
        }

        if (haloes > 0)
        {
            Line("medians", DescribeMedians());
        }

        string galaxies = $"{centrals:N0} centrals, {total - centrals:N0} satellites";
        Line("counts", options.Counts.Model is null ? counts : $"{counts}: {galaxies}");
    }

    private static void Line(string label, string text) => Summary.Line(label, CatalogueFlags.WithFlags(text));

    private string DescribeMedians()
    {
        HaloStatistics median = account.Haloes;
        string perH = positionUnit?.HPower == -1 ? "/h" : "", massUnit = positionUnit is null ? "" : $" Msun{perH}";
        string mass = median.Mass > 0 ? $"mass {median.Mass:0.00e0}{massUnit}, " : "";
        string density = account.Overdensity > 0 ? $", overdensity {account.Overdensity:G4} times critical" : "";
        string radius = $"radius {median.Radius:G4} {positionUnit}".TrimEnd();
        return $"{mass}{radius}, concentration {median.Concentration:G3}{density}";
    }

    private string DescribeUnits()
    {
        string[] plurals = ["positions", "radii", "masses", "velocities"];
        var known = account.Units.Select(unit => $"{plurals[(int)unit.Quantity]} in {unit.Unit}");
        const string Unknown = "positions and radii in one unit, as given";
        return string.Join(", ", positionUnit is null ? known.Prepend(Unknown) : known);
    }

    private string DescribeCosmology()
    {
        string scaleFactor = account.ScaleFactors is not ((var least, var most), var source) ? "no scale factor used"
            : least == most ? $"scale factor {least:G6} ({source})"
            : $"scale factors from {least:G6} to {most:G6} ({source})";
        string matter = account.OmegaMatter is { } omega ? $", Omega_m = {omega}" : "";
        matter += matter is not "" && account.DarkEnergy is { } darkEnergy ? $", {darkEnergy}" : "";
        string expansion = points.HubbleParameter is { } rate ? $", H(z) = {rate} (--hubble-parameter)" : "";
        return scaleFactor + expansion + matter + (account.HubbleConstant is { } hubble ? $", H0 = {hubble}" : "");
    }

    private string DescribeVelocities()
    {
        string whose = points.Dispersion == DispersionLaw.Tracer ? "tracer's " : "";
        string centrals = points.CentralVelocityBias > 0 ? $"; centrals with {points.CentralVelocityBias} of it" : "";
        string shift = points.RedshiftSpace is not { } axis ? ""
            : axis == Axis.Radial ? $"; redshift space as seen from {points.Observer}"
            : $"; redshift space along {Flag.Word(axis)}";
        return account.WhyNoVelocities is { } reason
            ? $"left out: {reason}"
            : $"the halo's plus the {whose}Jeans dispersion, in km/s{centrals}{shift}";
    }
}
