using PureHDF;

namespace NfwFast.Formats;

/// <summary>The HDF5 snapshot that GADGET, SWIFT, AREPO and GIZMO share.</summary>
internal sealed class GadgetHdf5(Snapshot snapshot)
{
    private const double Centimetres = Cgs.CentimetresPerKpc, Grams = Cgs.GramsPerMsun * Snapshot.GadgetMassUnit;

    private const double CentimetresPerSecond = Cgs.CentimetresPerKm;

    /// <summary>The length of the header's arrays.</summary>
    public required int Types { get; init; }

    /// <summary>Whether the total is one 64-bit number, rather than a low and a high word.</summary>
    public required bool WideCounts { get; init; }

    private bool IsWideHere => WideCounts || snapshot.InThisFile.Max() > uint.MaxValue;

    /// <summary>Takes records of ID, position, velocity and mass.</summary>
    /// <param name="stream">An empty file.</param>
    /// <param name="provenance">The group that says how the particles were made.</param>
    public Hdf5Writer Writer(Stream stream, H5Group provenance)
    {
        var file = new H5File
        {
            ["Header"] = new H5Group { Attributes = Header() },
            ["Units"] = new H5Group { Attributes = Units() },
            ["NfwFast"] = provenance,
        };
        List<(H5Group Group, long Rows)> groups = [];
        foreach ((int type, long count) in snapshot.InThisFile.Index().Where(one => one.Item > 0))
        {
            groups.Add(([], count));
            file[$"PartType{type}"] = groups[^1].Group;
        }

        ColumnType real = snapshot.Precision;
        Dataset positions = new("Coordinates", real, 3), velocities = new("Velocities", real, 3);
        Dataset[] datasets = [new("ParticleIDs", ColumnType.UInt64), positions, velocities, new("Masses", real)];
        return new(stream, file, datasets, [.. groups]);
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

    private Dictionary<string, object> Header() => new()
    {
        ["NumPart_ThisFile"] = Counts(snapshot.InThisFile, IsWideHere),
        ["NumPart_Total"] = Counts(snapshot.Totals, WideCounts),
        ["NumPart_Total_HighWord"] = PerType(snapshot.Totals, total => WideCounts ? 0 : (uint)(total >> 32)),
        ["MassTable"] = new double[Types],
        ["Time"] = 0.0,
        ["Redshift"] = 0.0,
        ["BoxSize"] = snapshot.BoxSize,
        ["Omega0"] = 0.0,
        ["OmegaLambda"] = 0.0, // anything else makes yt assume a cosmology
        ["HubbleParam"] = 1.0,
        ["NumFilesPerSnapshot"] = snapshot.Files,
        ["Dimension"] = 3,
        ["Flag_DoublePrecision"] = snapshot.Precision == ColumnType.Float64 ? 1 : 0,
        ["Flag_Sfr"] = 0,
        ["Flag_Cooling"] = 0,
        ["Flag_StellarAge"] = 0,
        ["Flag_Metals"] = 0,
        ["Flag_Feedback"] = 0,
        ["Flag_Entropy_ICs"] = 0,
    };

    private Array Counts(long[] counts, bool isWide) =>
        isWide ? PerType(counts, count => (ulong)count) : PerType(counts, count => (uint)count);

    private TItem[] PerType<TItem>(long[] counts, Func<long, TItem> store) =>
        [.. Enumerable.Range(0, Types).Select(type => store(counts.ElementAtOrDefault(type)))];
}
