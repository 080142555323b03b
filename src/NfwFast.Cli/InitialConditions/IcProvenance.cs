using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The group of an HDF5 file that says how its particles were made.</summary>
internal static class IcProvenance
{
    private const string TidalRadius = "tidal_radius_kpc";

    private static readonly (string Name, Func<HaloMember, double> Of)[] Parameters =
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

    public static readonly (string Name, Func<SystemMember, double> Of)[] Placement =
    [
        ("x_kpc", halo => halo.Placement.Position.X),
        ("y_kpc", halo => halo.Placement.Position.Y),
        ("z_kpc", halo => halo.Placement.Position.Z),
        ("vx_km_s", halo => halo.Placement.Velocity.X),
        ("vy_km_s", halo => halo.Placement.Velocity.Y),
        ("vz_km_s", halo => halo.Placement.Velocity.Z),
    ];

    public static Provenance Of(IcRun run, ulong seed)
    {
        Dictionary<string, object> attributes = Summary.Provenance(seed);
        if (!run.Model.HasTable && run.System.Members[0] is HaloMember halo)
        {
            // A whole halo's file has no tidal radius, so that its bytes are the same in every release.
            bool isStripped = double.IsFinite(halo.Profile.Options.TidalRadius);
            foreach (var parameter in Parameters.Where(one => isStripped || one.Name is not TidalRadius))
            {
                attributes[parameter.Name] = parameter.Of(halo);
            }
        }

        attributes["mirrored"] = run.System.Mirrored ? 1 : 0;
        bool isPlain = !run.Model.HasTable && run.System.Blocks is [{ Type: ParticleType.DarkMatter }];
        bool hasHaloes = !isPlain && run.System.Members.Count > run.Model.Components.Count;
        if (run.System.Members.Any(member => member is HaloMember { InSingles: true }))
        {
            attributes["method"] = "table32";
        }

        ProvenanceTable?[] tables =
        [
            hasHaloes ? RowForEachHalo(run) : null,
            run.Model.Components.Count > 0 ? ComponentProvenance.Of(run) : null,
        ];
        return new(attributes, [.. tables.OfType<ProvenanceTable>()]);
    }

    private static ProvenanceTable RowForEachHalo(IcRun run)
    {
        int[] members = [.. from one in run.System.Members.Index() where one.Item is HaloMember select one.Index];
        List<ProvenanceColumn> columns = [];

        // Each column is written before the next is asked for, so all columns share these two arrays.
        (double[] reals, long[] wholes) = (new double[members.Length], new long[members.Length]);
        var placement = Placement.Select(one => (one.Name, (Func<HaloMember, double>)one.Of));
        foreach ((string name, Func<HaloMember, double> value) in Parameters.Concat(placement))
        {
            columns.Add(new(name, ColumnType.Float64, () => OfEachHalo(value)));
        }

        double[] OfEachHalo(Func<HaloMember, double> value)
        {
            for (int i = 0; i < members.Length; i++)
            {
                reals[i] = value((HaloMember)run.System.Members[members[i]]);
            }

            return reals;
        }

        long[] OfEachBlock(ParticleType type, Func<ParticleBlock, long> value)
        {
            Array.Clear(wholes);
            foreach (ParticleBlock block in run.System.Blocks.Where(block => block.Type == type
                && run.System.Members[block.Member] is HaloMember))
            {
                wholes[Array.BinarySearch(members, block.Member)] = value(block);
            }

            return wholes;
        }

        (string, ParticleType)[] types =
            [("", ParticleType.DarkMatter), ("bulge_", ParticleType.Star), ("black_hole_", ParticleType.BlackHole)];
        foreach ((string prefix, ParticleType type) in types)
        {
            columns.Add(new($"{prefix}first_id", ColumnType.Int64, () => OfEachBlock(type, block => block.First + 1)));
            columns.Add(new($"{prefix}count", ColumnType.Int64, () => OfEachBlock(type, block => block.Count)));
        }

        if (run.Model.Components.Count > 0)
        {
            columns.Add(new("row", ColumnType.Int64,
                () => Array.ConvertAll(members, member => (long)run.Model.RowOf(member).Index)));
        }

        if (members.Any(member => run.Model.RowOf(member).Name is not null))
        {
            columns.Add(
                new("name", null, () => Array.ConvertAll(members, member => run.Model.RowOf(member).Name ?? "")));
        }

        return new("Haloes", members.Length, [.. columns]);
    }
}
