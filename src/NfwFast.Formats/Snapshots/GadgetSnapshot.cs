using PureHDF;

namespace NfwFast.Formats;

/// <summary>
/// One file of a GADGET-style snapshot of dark matter, in kpc, 1e10 Msun and km/s. docs/initial-conditions.md has the
/// layout.
/// </summary>
/// <param name="Total">The particles in all files.</param>
/// <param name="InThisFile">Those in this one.</param>
/// <param name="Files">The number of files.</param>
/// <param name="BoxSize">In kpc.</param>
/// <param name="Precision">Of the positions, velocities and masses.</param>
internal sealed record GadgetSnapshot(long Total, long InThisFile, int Files, double BoxSize, ColumnType Precision)
{
    /// <summary>In Msun.</summary>
    public const double MassUnit = 1e10;

    private const double Centimetres = Cgs.CentimetresPerKpc, Grams = Cgs.GramsPerMsun * MassUnit;

    private const double CentimetresPerSecond = Cgs.CentimetresPerKm;

    /// <summary>The length of the header's arrays.</summary>
    public required int Types { get; init; }

    /// <summary>Whether the total is one 64-bit number, rather than a low and a high word.</summary>
    public required bool WideCounts { get; init; }

    private bool IsWideHere => WideCounts || InThisFile > uint.MaxValue;

    /// <summary>Takes records of ID, position, velocity and mass.</summary>
    public Hdf5Writer Writer(Stream stream, Dictionary<string, object> provenance)
    {
        var particles = new H5Group();
        var file = new H5File
        {
            ["Header"] = new H5Group { Attributes = Header() },
            ["Units"] = new H5Group { Attributes = Units() },
            ["NfwFast"] = new H5Group { Attributes = provenance },
            ["PartType1"] = particles,
        };
        Dataset positions = new("Coordinates", Precision, 3), velocities = new("Velocities", Precision, 3);
        Dataset[] datasets = [new("ParticleIDs", ColumnType.UInt64), positions, velocities, new("Masses", Precision)];
        return new(stream, file, particles, datasets, InThisFile);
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
        ["NumPart_ThisFile"] = IsWideHere ? PerType((ulong)InThisFile) : PerType((uint)InThisFile),
        ["NumPart_Total"] = WideCounts ? PerType((ulong)Total) : PerType((uint)Total),
        ["NumPart_Total_HighWord"] = PerType(WideCounts ? 0 : (uint)(Total >> 32)),
        ["MassTable"] = PerType(0.0),
        ["Time"] = 0.0,
        ["Redshift"] = 0.0,
        ["BoxSize"] = BoxSize,
        ["Omega0"] = 0.0,
        ["OmegaLambda"] = 0.0, // anything else makes yt assume a cosmology
        ["HubbleParam"] = 1.0,
        ["NumFilesPerSnapshot"] = Files,
        ["Dimension"] = 3,
        ["Flag_DoublePrecision"] = Precision == ColumnType.Float64 ? 1 : 0,
        ["Flag_Sfr"] = 0,
        ["Flag_Cooling"] = 0,
        ["Flag_StellarAge"] = 0,
        ["Flag_Metals"] = 0,
        ["Flag_Feedback"] = 0,
        ["Flag_Entropy_ICs"] = 0,
    };

    private TItem[] PerType<TItem>(TItem darkMatter)
    {
        var values = new TItem[Types];
        values[1] = darkMatter;
        return values;
    }
}
