using System.Reflection;

namespace NfwFast.Formats;

/// <summary>A column of 64-bit numbers. Its words are found only while it is written, and are then reused.</summary>
internal sealed record ProvenanceColumn(string Name, ColumnType Type, Func<long[]> Words) : TableColumn(Name, Type);

/// <summary>A table with a row for each halo or each component.</summary>
internal sealed record ProvenanceTable(string Name, TableContents Numbers, Dictionary<string, string[]> Texts);

/// <summary>How a system's particles were made. A parameter that was not given is NaN.</summary>
internal sealed class Provenance(SystemSnapshot snapshot, ulong seed)
{
    private const Table Both = Table.Haloes | Table.Components, All = Both | Table.PointMasses;

    /// <summary>Every parameter, with the tables that have it.</summary>
    private static readonly (string Name, Table Tables, Func<SystemMember, int, double?> Of)[] Parameters =
    [
        ("virial_mass_msun", Both, Of(PartParameter.VirialMass)),
        ("total_mass_msun", Both, (member, part) => member.Parts[part].Mass),
        ("virial_radius_kpc", Both, Of(PartParameter.VirialRadius)),
        ("scale_radius_kpc", Table.Components, Of(PartParameter.ScaleRadius)),
        ("rmax_kpc", Table.Components, Of(PartParameter.Rmax)),
        ("concentration", Both, Of(PartParameter.Concentration)),
        ("taper", Both, Of(PartParameter.Taper)),
        ("inner_slope", Both, Of(PartParameter.InnerSlope)),
        ("outer_slope", Table.Components, Of(PartParameter.OuterSlope)),
        ("alpha", Table.Components, Of(PartParameter.Alpha)),
        ("cutoff_radius_kpc", Table.Components, Of(PartParameter.CutoffRadius)),
        ("cutoff_strength", Table.Components, Of(PartParameter.CutoffStrength)),
        ("scale_density_msun_kpc3", Table.Components, Of(PartParameter.ScaleDensity)),
        ("vmax_km_s", Table.Components, Of(PartParameter.Vmax)),
        ("anisotropy", Both, Of(PartParameter.Anisotropy)),
        ("anisotropy_radius_kpc", Both, Of(PartParameter.AnisotropyRadius)),
        ("rotation", Table.Components, Of(PartParameter.Rotation)),
        ("sample_within_kpc", Table.Components, Of(PartParameter.SampleWithin)),
        ("black_hole_msun", All, (member, _) => member.Parts[^1].Mass),
        ("bulge_mass_msun", Table.Haloes, (member, _) => ((HaloMember)member).Profile.Options.BulgeMass),
        ("bulge_radius_kpc", Table.Haloes, (member, _) => member.Parts[1][PartParameter.ScaleRadius]),
        ("tidal_radius_kpc", Table.Haloes, Of(PartParameter.TidalRadius)),
    ];

    private static readonly (string Name, Table Tables, Func<SystemMember, int, double?> Of)[] Placement =
    [
        ("x_kpc", All, (member, _) => member.Placement.Position.X),
        ("y_kpc", All, (member, _) => member.Placement.Position.Y),
        ("z_kpc", All, (member, _) => member.Placement.Position.Z),
        ("vx_km_s", All, (member, _) => member.Placement.Velocity.X),
        ("vy_km_s", All, (member, _) => member.Placement.Velocity.Y),
        ("vz_km_s", All, (member, _) => member.Placement.Velocity.Z),
    ];

    private readonly HaloSystem system = snapshot.System;

    [Flags]
    private enum Table
    {
        Haloes = 1,
        Components = 2,
        PointMasses = 4,
    }

    private bool IsLoneHalo => !snapshot.Header.HasHaloColumn && system.Members is [HaloMember];

    public Dictionary<string, object> Attributes()
    {
        var version = typeof(Provenance).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!;
        Dictionary<string, object> attributes = new() { ["version"] = version.InformationalVersion, ["seed"] = seed };
        foreach ((string name, _, var find) in Parameters.Where(one => IsLoneHalo && one.Tables.HasFlag(Table.Haloes)))
        {
            // Only a stripped halo has the attribute of its tidal radius.
            if (find(system.Members[0], 0) is { } value && (name is not "tidal_radius_kpc" || double.IsFinite(value)))
            {
                attributes[name] = value;
            }
        }

        attributes["mirrored"] = system.Mirrored ? 1 : 0;
        if (snapshot.Header.Totals.Gas > 0)
        {
            attributes["mean_molecular_weight"] = snapshot.Header.MeanMolecularWeight;
        }

        if (system.Members.Any(member => member is HaloMember { InSingles: true }))
        {
            attributes["method"] = "table32";
        }

        return attributes;
    }

    public IEnumerable<ProvenanceTable> Tables()
    {
        (int, int)[] haloes =
            [.. from one in system.Members.Index() where one.Item is HaloMember select (one.Index, 0)];
        (int, int)[] components =
        [
            .. from one in system.Members.Index()
               where one.Item is GalaxyMember
               from part in Enumerable.Range(0, one.Item.Parts.Count - 1)
               select (one.Index, part),
        ];
        (int, int)[] points = [.. from one in system.Members.Index()
            where one.Item is PointMassMember select (one.Index, 0)];
        if (haloes.Length > 0 && !(IsLoneHalo && system.Blocks is [{ Type: ParticleType.DarkMatter }]))
        {
            yield return Describe(Table.Haloes, haloes, hasRowColumn: components.Length + points.Length > 0);
        }

        if (components.Length > 0)
        {
            yield return Describe(Table.Components, components, hasRowColumn: true);
        }

        if (points.Length > 0)
        {
            yield return Describe(Table.PointMasses, points, hasRowColumn: true);
        }
    }

    private static Func<SystemMember, int, double?> Of(PartParameter parameter) =>
        (member, part) => member.Parts[part][parameter];

    private ProvenanceTable Describe(Table table, (int Member, int Part)[] rows, bool hasRowColumn)
    {
        long[] words = new long[rows.Length];
        ProvenanceColumn Column(string name, Func<int, int, long> find, ColumnType type = ColumnType.Int64) =>
            new(name, type, () =>
            {
                for (int i = 0; i < rows.Length; i++)
                {
                    words[i] = find(rows[i].Member, rows[i].Part);
                }

                return words;
            });
        List<ProvenanceColumn> columns =
        [
            .. from one in Parameters.Concat(Placement)
               where one.Tables.HasFlag(table)
               select Column(
                   one.Name, (member, part) => Bits(one.Of(system.Members[member], part)), ColumnType.Float64),
            .. from axis in "xyz".Index()
               select Column(
                   $"{axis.Item}_in_file_kpc", (member, _) => Bits(InFile(member, axis.Index)), ColumnType.Float64),
            Column("first_id", FirstId),
            Column("count", Count),
        ];
        columns.AddRange(hasRowColumn ? [Column("row", (member, part) => snapshot.LabelOf(member, part).Row)] : []);
        columns.AddRange(table == Table.PointMasses ? [] : table == Table.Haloes
            ?
            [
                Column("bulge_first_id", (member, _) => FirstId(member, 1)),
                Column("bulge_count", (member, _) => Count(member, 1)),
                Column("black_hole_first_id", (member, _) => FirstId(member, 2)),
                Column("black_hole_count", (member, _) => Count(member, 2)),
            ]
            :
            [
                Column("galaxy_row", (member, _) => snapshot.LabelOf(member, 0).Row),
                Column("type", (member, part) => (int)system.Members[member].Parts[part].GadgetType),
                Column("black_hole_id", (member, _) => FirstId(member, system.Members[member].Parts.Count - 1)),
            ]);

        string[] Texts(Func<PartLabel, string?> text) =>
            Array.ConvertAll(rows, row => text(snapshot.LabelOf(row.Member, row.Part)) ?? "");
        Dictionary<string, string[]> texts = [];
        if (table == Table.Components || rows.Any(row => snapshot.LabelOf(row.Member, row.Part).Name is not null))
        {
            texts["name"] = Texts(label => label.Name);
        }

        if (table == Table.Components)
        {
            texts["profile"] = Texts(label => label.Profile);
        }

        return new(table.ToString(), new(columns, rows.Length), texts);
    }

    private static long Bits(double? value) => BitConverter.DoubleToInt64Bits(value ?? double.NaN);

    /// <summary>A coordinate of a member's centre, among the file's particles.</summary>
    private double InFile(int member, int axis)
    {
        (double x, double y, double z) = snapshot.PlacementInFile(member).Position;
        return axis switch { 0 => x, 1 => y, _ => z };
    }

    /// <summary>It is 0 for a part that has no particles.</summary>
    private long FirstId(int member, int part) => (system.FindBlock(member, part)?.First + 1) ?? 0;

    private long Count(int member, int part) => system.FindBlock(member, part)?.Count ?? 0;
}
