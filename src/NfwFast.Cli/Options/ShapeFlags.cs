using System.CommandLine;
using NfwFast.Catalogues;

namespace NfwFast.Cli;

/// <summary>The flags that choose any spherical profile, and those of its parameters that no NFW halo has.</summary>
internal sealed class ShapeFlags(string radiusUnit, string alphaName = "--alpha")
{
    public Flag Profile { get; } = new(
        "--profile", string.Join('|', RadialProfile.Shapes),
        "A named shape of the density, with x = r / scale radius.");

    public Flag Table { get; } = new(
        "--profile-table", "FILE", "A text table with the header 'radius' and 'density' or 'mass'. With no header, its "
            + "two columns are radii and densities.");

    public Flag Columns { get; } = new(
        "--profile-columns", "radius=C,density=C",
        "Pick the table's columns, by number from 1 or by name. Write mass= for enclosed masses.");

    public Flag Units { get; } = new(
        "--profile-units", "UNIT,UNIT", "The units of the table's radii and values, as in 'pc,log10(Msun/pc^3)'.");

    public Flag ScaleRadius { get; } = new("--scale-radius", radiusUnit, "The shape's scale radius.");

    public Flag Rmax { get; } = new(
        "--rmax", radiusUnit,
        "In place of the scale radius: where the circular speed is greatest, before any cut-off.");

    public Flag OuterSlope { get; } = new("--outer-slope", "B", "The spheroid's slope far out. Default: 3.");

    public Flag Alpha { get; } =
        new(alphaName, "A", "Einasto's alpha, or the sharpness of the spheroid's knee (default: 1).");

    public Flag CutoffRadius { get; } =
        new("--cutoff-radius", radiusUnit, "Multiply the density by exp(-(r / this)^strength).");

    public Flag CutoffStrength { get; } = new("--cutoff-strength", "XI", "The cut-off's strength. Default: 2.");

    public Flag[] Parameters => [ScaleRadius, Rmax, OuterSlope, Alpha, CutoffRadius, CutoffStrength];

    public static Flag InnerSlope() => new("--inner-slope", "G", "The spheroid's slope at the centre. Default: 1.");

    public ProfileTable ReadTable(ParseResult call, string command, char? decimalMark) => ProfileTable.Read(
        CatalogueInputs.Table(Table.Text(call)!, command), decimalMark, Columns.Text(call), Units.Text(call));

    public ProfileOptions Read(Func<Flag, double?> given) => new()
    {
        ScaleRadius = given(ScaleRadius),
        Rmax = given(Rmax),
        OuterSlope = given(OuterSlope),
        Alpha = given(Alpha),
        CutoffRadius = given(CutoffRadius),
        CutoffStrength = given(CutoffStrength),
    };

    /// <summary>Refuses the flags that describe a table, for a run that has none.</summary>
    public void RequireNoTableFlags(ParseResult call)
    {
        if (Array.Find([Columns, Units], flag => flag.IsGiven(call)) is { } stray)
        {
            throw new UsageException($"{stray.Name} needs {Table.Name}.");
        }
    }

    public void AddTo(Command command) =>
        Array.ForEach<Option>([Profile, Table, Columns, Units, .. Parameters], command.Add);
}
