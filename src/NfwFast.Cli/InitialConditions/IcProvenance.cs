using NfwFast.Formats;
using PureHDF;

namespace NfwFast.Cli;

/// <summary>The group of an HDF5 file that says how its particles were made.</summary>
internal static class IcProvenance
{
    private const string TidalRadius = "tidal_radius_kpc";

    private static readonly (string Name, Func<Halo, double> Of)[] Parameters =
    [
        ("virial_mass_msun", halo => halo.Profile.VirialMass),
        ("total_mass_msun", halo => halo.Profile.TotalMass),
        ("virial_radius_kpc", halo => halo.Profile.VirialRadius),
        ("concentration", halo => halo.Profile.Concentration),
        ("taper", halo => halo.Profile.Options.Taper),
        ("inner_slope", halo => halo.Profile.Options.InnerSlope),
        ("anisotropy", halo => halo.Profile.Options.Anisotropy),
        ("anisotropy_radius_kpc", halo => halo.Profile.Options.AnisotropyRadius),
        ("black_hole_msun", halo => halo.Profile.Options.BlackHole),
        ("bulge_mass_msun", halo => halo.Profile.Options.BulgeMass),
        ("bulge_radius_kpc", halo => halo.Profile.Options.BulgeRadius),
        (TidalRadius, halo => halo.Profile.Options.TidalRadius),
    ];

    private static readonly (string Name, Func<Halo, double> Of)[] Placement =
    [
        ("x_kpc", halo => halo.Placement.Position.X),
        ("y_kpc", halo => halo.Placement.Position.Y),
        ("z_kpc", halo => halo.Placement.Position.Z),
        ("vx_km_s", halo => halo.Placement.Velocity.X),
        ("vy_km_s", halo => halo.Placement.Velocity.Y),
        ("vz_km_s", halo => halo.Placement.Velocity.Z),
    ];

    public static H5Group Of(ParticleRecords records)
    {
        IcLayout layout = records.Layout;
        Dictionary<string, object> attributes = Summary.Provenance(records.Seed);
        if (!layout.HasTable)
        {
            // A whole halo's file has no tidal radius, so that its bytes are the same in every release.
            Halo halo = layout.Blocks[0].Halo;
            bool isStripped = double.IsFinite(halo.Profile.Options.TidalRadius);
            foreach (var parameter in Parameters.Where(one => isStripped || one.Name is not TidalRadius))
            {
                attributes[parameter.Name] = parameter.Of(halo);
            }
        }

        attributes["mirrored"] = records.Mirrored ? 1 : 0;
        var group = new H5Group { Attributes = attributes };
        if (layout.HasTable || layout.IsLive)
        {
            group["Haloes"] = RowForEachHalo(layout.Blocks);
        }

        return group;
    }

    private static H5Group RowForEachHalo(Block[] blocks)
    {
        Halo[] haloes = [.. blocks.Where(block => block.Type == ParticleType.DarkMatter).Select(block => block.Halo)];
        var group = new H5Group();
        foreach ((string name, Func<Halo, double> value) in Parameters.Concat(Placement))
        {
            group[name] = haloes.Select(value).ToArray();
        }

        (string, ParticleType)[] types =
            [("", ParticleType.DarkMatter), ("bulge_", ParticleType.Star), ("black_hole_", ParticleType.BlackHole)];
        foreach ((string prefix, ParticleType type) in types)
        {
            long[] firstIds = new long[haloes.Length], counts = new long[haloes.Length];
            foreach (Block block in blocks.Where(block => block.Type == type))
            {
                (firstIds[block.Halo.Row.Index], counts[block.Halo.Row.Index]) = (block.First + 1, block.Count);
            }

            (group[$"{prefix}first_id"], group[$"{prefix}count"]) = (firstIds, counts);
        }

        return group;
    }
}
