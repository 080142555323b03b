using System.Runtime.InteropServices;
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

    public override string HaloIndex => "the group /NfwFast";

    internal override ParticleColumn[] ColumnsOf(ParticleType type, SnapshotHeader header) =>
    [
        new(ParticleField.Id, "ParticleIDs", ColumnType.UInt64),
        new(ParticleField.Position, "Coordinates", RealType(header)),
        new(ParticleField.Velocity, "Velocities", RealType(header)),
        new(ParticleField.Mass, "Masses", RealType(header)),
        .. GasColumns(type, header, "InternalEnergy", "Density", "SmoothingLength"),
    ];

    internal override TableWriter[] Start(Stream stream, SnapshotHeader header, Section[] sections)
    {
        var file = new H5File
        {
            ["Header"] = new H5Group { Attributes = Header(header, RealType(header) == ColumnType.Float32) },
            ["Units"] = new H5Group { Attributes = Units() },
        };
        (H5Group, TableContents Table)[] provenance = header.Provenance is { } made ? [.. Describe(file, made())] : [];
        List<(H5Group, TableContents)> particles = [];
        foreach (Section section in sections)
        {
            var group = new H5Group();
            file[$"PartType{(int)section.Type}"] = group;
            particles.Add((group, new(section.Record.Columns, section.Count)));
        }

        long[][] offsets = Hdf5Layout.Reserve(stream, file, [.. particles, .. provenance]);
        var numbers = provenance.SelectMany(one => one.Table.Columns).Cast<ProvenanceColumn>();
        foreach ((var column, long offset) in numbers.Zip(offsets[sections.Length..].SelectMany(table => table)))
        {
            stream.Position = offset;
            stream.Write(MemoryMarshal.AsBytes(column.Words().AsSpan()));
        }

        return [.. sections.Zip(
            offsets, (section, starts) => new ColumnWriter(stream, section.Record.Columns, starts))];
    }

    /// <summary>Adds the group /NfwFast, and returns its tables of numbers, which are yet to be written.</summary>
    private static IEnumerable<(H5Group, TableContents)> Describe(H5File file, Provenance provenance)
    {
        var own = new H5Group { Attributes = provenance.Attributes() };
        file["NfwFast"] = own;
        foreach (ProvenanceTable table in provenance.Tables())
        {
            var group = new H5Group();
            own[table.Name] = group;
            foreach ((string name, string[] texts) in table.Texts)
            {
                group[name] = texts;
            }

            yield return (group, table.Numbers);
        }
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
