using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>
/// The table of an HDF5 file that has a row for each component. A parameter that was not given is NaN.
/// </summary>
internal static class ComponentProvenance
{
    private static readonly (string Name, Func<Part, double?> Of)[] Numbers =
    [
        ("total_mass_msun", part => part.Galaxy.Galaxy.Components[part.Index].TotalMass),
        ("scale_radius_kpc", part => part.Row.Options.ScaleRadius),
        ("rmax_kpc", part => part.Row.Options.Rmax),
        ("inner_slope", part => part.Row.Options.InnerSlope),
        ("outer_slope", part => part.Row.Options.OuterSlope),
        ("alpha", part => part.Row.Options.Alpha),
        ("concentration", part => part.Row.Options.Concentration),
        ("taper", part => part.Row.Options.Taper),
        ("cutoff_radius_kpc", part => part.Row.Options.CutoffRadius),
        ("cutoff_strength", part => part.Row.Options.CutoffStrength),
        ("scale_density_msun_kpc3", part => part.Row.Component.ScaleDensity),
        ("virial_mass_msun", part => part.Row.Component.Mass),
        ("virial_radius_kpc", part => part.Row.Component.VirialRadius),
        ("vmax_km_s", part => part.Row.Component.Vmax),
        ("anisotropy", part => part.Row.Component.Anisotropy),
        ("anisotropy_radius_kpc", part => part.Row.Component.AnisotropyRadius),
        ("rotation", part => part.Row.Component.Rotation),
        ("black_hole_msun", part => part.Galaxy.Galaxy.BlackHole),
    ];

    public static ProvenanceTable Of(IcRun run)
    {
        Part[] parts =
        [
            .. run.Model.Components.OrderBy(galaxy => galaxy.Key).SelectMany(galaxy => galaxy.Value.Select(
                (row, index) => new Part(galaxy.Key, (GalaxyMember)run.System.Members[galaxy.Key], index, row))),
        ];
        ProvenanceColumn Reals(string name, Func<Part, double?> of) =>
            new(name, ColumnType.Float64, () => Array.ConvertAll(parts, part => of(part) ?? double.NaN));
        ProvenanceColumn Wholes(string name, Func<Part, long> of) =>
            new(name, ColumnType.Int64, () => Array.ConvertAll(parts, part => of(part)));
        ParticleBlock Block(Part part, int index) => run.System.BlocksOf(part.Member)
            .FirstOrDefault(block => block.Part == index, default(ParticleBlock) with { First = -1 });
        ProvenanceColumn[] columns =
        [
            new("name", null, () => Array.ConvertAll(parts, part => part.Row.Origin.Name ?? "")),
            new("profile", null, () => Array.ConvertAll(parts, part => Path.GetFileName(part.Row.Source))),
            Wholes("row", part => part.Row.Origin.Index),
            Wholes("galaxy_row", part => run.Model.RowOf(part.Member).Index),
            Wholes("type", part => (int)part.Galaxy.Particles[part.Index].Type),
            Wholes("first_id", part => Block(part, part.Index).First + 1),
            Wholes("count", part => Block(part, part.Index).Count),
            Wholes("black_hole_id", part => Block(part, part.Galaxy.Particles.Count).First + 1),
            .. Numbers.Select(number => Reals(number.Name, number.Of)),
            .. IcProvenance.Placement.Select(number => Reals(number.Name, part => number.Of(part.Galaxy))),
        ];
        return new("Components", parts.Length, columns);
    }

    private sealed record Part(int Member, GalaxyMember Galaxy, int Index, ComponentRow Row);
}
