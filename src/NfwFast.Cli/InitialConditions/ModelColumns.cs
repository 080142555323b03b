using System.CommandLine;
using NfwFast.Catalogues;

namespace NfwFast.Cli;

/// <summary>The columns of --haloes. A column overrides the flag of the same name.</summary>
internal static class ModelColumns
{
    private const Dimension Length = Dimension.Length, Mass = Dimension.Mass, Velocity = Dimension.Velocity;

    public static readonly ModelColumn[] All =
    [
        new("name", IsText: true, OtherKeys: ["id", "label", "halo"]),
        new("particles", OtherKeys: ["n", "npart", "nparticles"]),
        new("mass", Mass, OtherKeys: ["m", "mvir", "virialmass"]),
        new("concentration", OtherKeys: ["c", "cvir", "conc"]),
        new("virial_radius", Length, OtherKeys: "rvir"),
        new("overdensity"),
        new("hubble_constant", OtherKeys: "h0"),
        new("redshift"),
        new("omega_matter", OtherKeys: "omegam"),
        new("taper"),
        new("tidal_radius", Length, OtherKeys: ["rt", "rtidal"]),
        new("inner_slope"),
        new("anisotropy"),
        new("anisotropy_radius", Length),
        new("black_hole", Mass, OtherKeys: ["mbh", "blackholemass"]),
        new("black_hole_particle"),
        new("bulge_mass", Mass),
        new("bulge_radius", Length),
        new("bulge_particles"),
        new("galaxy", IsText: true),
        new("type", IsText: true),
        new("gadget_type"),
        new("profile", IsText: true),
        new("profile_table", IsText: true),
        new("profile_columns", IsText: true),
        new("profile_units", IsText: true),
        new("scale_radius", Length, OtherKeys: "rs"),
        new("rmax", Length),
        new("outer_slope"),
        new("alpha"),
        new("cutoff_radius", Length),
        new("cutoff_strength"),
        new("total_mass", Mass),
        new("scale_density", Dimension.Density, OtherKeys: "rhos"),
        new("vmax", Velocity),
        new("rotation"),
        new("sample_within", Length),
        new("max_clipped_fraction"),
        new("softening", Length, OtherKeys: "eps"),
        new("bulge_softening", Length),
        .. "xyz".Select(
            axis => new ModelColumn($"{axis}", Length, OtherKeys: [$"pos{axis}", $"{axis}pos", $"position{axis}"])),
        .. "xyz".Select(
            axis => new ModelColumn($"v{axis}", Velocity, OtherKeys: [$"vel{axis}", $"{axis}vel", $"velocity{axis}"])),
        new("separation", Length),
        new("pericentre", Length, OtherKeys: ["pericenter", "rperi"]),
        new("apocentre", Length, OtherKeys: ["apocenter", "rapo"]),
        new("eccentricity", OtherKeys: "ecc"),
    ];

    private static readonly Dictionary<string, int> Places = All.Index()
        .SelectMany(one => new[] { one.Item.Name, FlagOf(one.Item.Name) }, (one, name) => (name, one.Index))
        .ToDictionary();

    public static string FlagOf(string column) => $"--{column.Replace('_', '-')}";

    /// <summary>The place of a column, by its name or its flag's; −1 if there is none.</summary>
    public static int PlaceOf(string name) => Places.GetValueOrDefault(name, -1);

    /// <summary>Whether a flag's name is that of a column of an orbit, which has no flag.</summary>
    public static bool IsOfOrbit(string flag) => PlaceOf(flag) >= PlaceOf("separation");

    public static string NameOf(Option flag) => All[PlaceOf(flag.Name)].Name;
}
