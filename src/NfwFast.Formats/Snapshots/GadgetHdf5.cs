using PureHDF;

namespace NfwFast.Formats;

/// <summary>The HDF5 snapshot that GADGET, SWIFT, AREPO and GIZMO share.</summary>
internal sealed class GadgetHdf5() : SnapshotFormat("hdf5", "h5")
{
    /// <summary>In Msun.</summary>
    public const double GadgetMassUnit = 1e10;

    private const double Centimetres = Cgs.CentimetresPerKpc, Grams = Cgs.GramsPerMsun * GadgetMassUnit;

    private const double CentimetresPerSecond = Cgs.CentimetresPerKm;

    public override double MassUnit => GadgetMassUnit;

    public override BoxUse Box => BoxUse.Usual;

    public override bool NeedsSeek => true;

    public override bool JoinsShards => true;

    internal override bool TakesHeaderOptions => true;

    internal override string HaloIndex => "the group /NfwFast";

    internal override TableWriter Start(Stream stream, SnapshotRecords records)
    {
        var file = new H5File
        {
            ["Header"] = new H5Group { Attributes = Header(records.Header, records.IsSingle) },
            ["Units"] = new H5Group { Attributes = Units() },
        };
        var extras = records.Header.Provenance is { } provenance ? Describe(file, provenance()) : [];
        List<(H5Group Group, long Rows)> groups = [];
        foreach ((int type, long count) in records.Header.InThisFile.ByType.Index().Where(one => one.Item > 0))
        {
            groups.Add(([], count));
            file[$"PartType{type}"] = groups[^1].Group;
        }

        Dataset positions = new("Coordinates", records.Real, 3), velocities = new("Velocities", records.Real, 3);
        Dataset[] datasets =
            [new("ParticleIDs", ColumnType.UInt64), positions, velocities, new("Masses", records.Real)];
        return new Hdf5Writer(stream, file, datasets, [.. groups], [.. extras]);
    }

    /// <summary>Adds the group /NfwFast, and returns its columns of numbers, which are yet to be written.</summary>
    private static List<(H5Group, long, ProvenanceColumn)> Describe(H5File file, Provenance provenance)
    {
        var own = new H5Group { Attributes = provenance.Attributes };
        file["NfwFast"] = own;
        List<(H5Group, long, ProvenanceColumn)> numbers = [];
        foreach (ProvenanceTable table in provenance.Tables)
        {
            var group = new H5Group();
            own[table.Name] = group;
            numbers.AddRange(
                table.Columns.Where(column => column.Type is not null).Select(column => (group, table.Rows, column)));
            foreach (ProvenanceColumn text in table.Columns.Where(column => column.Type is null))
            {
                group[text.Name] = text.Values();
            }
        }

        return numbers;
    }

    private static Dictionary<string, object> Units() => new()
    {
        ["Unit length in cgs (U_L)"] = Centimetres,
        ["Unit mass in cgs (U_M)"] = Grams,
        ["Unit time in cgs (U_t)"] = Centimetres / CentimetresPerSecond,
        ["Unit current in cgs (U_I)"] = 1.0,
        ["Unit temperature in cgs (U_T)"] = 1.0,
        ["UnitLength_in_cm"] = Centimetres,
        ["UnitMass_in_g"] = Grams,
        ["UnitVelocity_in_cm_per_s"] = CentimetresPerSecond,
    };

    private static Dictionary<string, object> Header(SnapshotHeader header, bool isSingle) => new()
    {
        ["NumPart_ThisFile"] =
            Counts(header, header.InThisFile, header.WideCounts || header.InThisFile.ByType.Max() > uint.MaxValue),
        ["NumPart_Total"] = Counts(header, header.Totals, header.WideCounts),
        ["NumPart_Total_HighWord"] =
            PerType(header, header.Totals, total => header.WideCounts ? 0 : (uint)(total >> 32)),
        ["MassTable"] = new double[header.ParticleTypes],
        ["Time"] = 0.0,
        ["Redshift"] = 0.0,
        ["BoxSize"] = header.BoxSize,
        ["Omega0"] = 0.0,
        ["OmegaLambda"] = 0.0, // anything else makes yt assume a cosmology
        ["HubbleParam"] = 1.0,
        ["NumFilesPerSnapshot"] = header.Files,
        ["Dimension"] = 3,
        ["Flag_DoublePrecision"] = isSingle ? 0 : 1,
        ["Flag_Sfr"] = 0,
        ["Flag_Cooling"] = 0,
        ["Flag_StellarAge"] = 0,
        ["Flag_Metals"] = 0,
        ["Flag_Feedback"] = 0,
        ["Flag_Entropy_ICs"] = 0,
    };

    private static Array Counts(SnapshotHeader header, ParticleCounts counts, bool isWide) =>
        isWide ? PerType(header, counts, count => (ulong)count) : PerType(header, counts, count => (uint)count);

    private static TItem[] PerType<TItem>(SnapshotHeader header, ParticleCounts counts, Func<long, TItem> store) =>
        [.. Enumerable.Range(0, header.ParticleTypes).Select(type => store(counts.ByType.ElementAtOrDefault(type)))];
}
