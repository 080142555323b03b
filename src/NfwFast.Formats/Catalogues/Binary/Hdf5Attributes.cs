using PureHDF;

namespace NfwFast.Formats;

/// <summary>What the attributes of each finder's HDF5 files say of the units, the box and the cosmology.</summary>
internal sealed class Hdf5Attributes(IH5Group root)
{
    private const string Source = "the file's attributes";

    private static readonly string[] Groups = ["Header", "Parameters", "Cosmology", "UnitInfo", "SimulationInfo"];

    private readonly IH5Object[] owners = [root, .. Groups.Where(root.LinkExists).Select(root.Get)];
    private CatalogueFormat? format;

    public CatalogueFormat Format => format ??=
        root.LinkExists("Group") && root.LinkExists("Header") ? CatalogueFormat.Subfind
        : root.LinkExists("data") && root.AttributeExists("Lbox") ? CatalogueFormat.Halotools
        : Find("Length_unit_to_kpc") is not null ? CatalogueFormat.Velociraptor
        : CatalogueFormat.Table;

    /// <summary>Adds a dataset's own unit: AREPO's and GADGET-4's, SOAP's, or one in words.</summary>
    public static ColumnName WithUnit(ColumnName name, IH5Object dataset)
    {
        const string SoapsFactor = "Conversion factor to CGS (not including cosmological corrections)";
        double hPower = dataset.Number("h_scaling") ?? dataset.Number("h-scale exponent") ?? 0;
        double? aPower = dataset.Number("Value stored as physical") == 1
            ? 0
            : dataset.Number("a_scaling") ?? dataset.Number("a-scale exponent");
        string? words = dataset.Text("units") ?? dataset.Text("unit") ?? dataset.Text("Units");
        return (dataset.Number("to_cgs") ?? dataset.Number(SoapsFactor)) is > 0 and var factor
            ? name with { Cgs = new(factor, hPower, aPower) }
            : name with { UnitText = string.IsNullOrEmpty(words) ? name.UnitText : words };
    }

    public CatalogueHeader Describe(ColumnName[] names, CatalogueRequest request)
    {
        double? matter = Find("Omega0", "Omega_m"), vacuum = Find("OmegaLambda", "Omega_lambda", "Omega_Lambda");
        return new(names, Format)
        {
            Container = "HDF5",
            Units = Units(),
            BoxSize = request.BoxSize is null ? Find("BoxSize", "Lbox", "Period") : null,
            ScaleFactor = request.ScaleFactor is null ? Epoch() : null,
            OmegaMatter = StatedCosmology.OmegaMatter(matter, vacuum),
            HubbleConstant = StatedCosmology.HubbleConstant(Find("HubbleParam", "h", "h_val")),
        };
    }

    private static PerQuantity<SourcedUnit?> Of(Unit length, Unit mass, Unit velocity, string source) =>
        new(new(length, source), new(length, source), new(mass, source), new(velocity, source));

    private double? Find(params string[] names) =>
        names.SelectMany(name => owners.Select(owner => owner.Number(name))).FirstOrDefault(value => value is not null);

    /// <summary>Time is the scale factor only in these finders' files, and only if the redshift bears it out.</summary>
    private double? Epoch()
    {
        double? implied = 1 / (1 + Find("Redshift", "redshift"));
        double? time = Format is CatalogueFormat.Subfind or CatalogueFormat.Velociraptor ? Find("Time") : null;
        double? stated = Find("Scale-factor", "ScaleFactor", "scale_factor") ?? time;
        return StatedCosmology.EpochsDisagree(stated, implied)
            ? throw new InvalidDataException("its redshift and its scale factor disagree. Give --scale-factor.")
            : stated ?? implied;
    }

    private PerQuantity<SourcedUnit?> Units() => Format switch
    {
        CatalogueFormat.Subfind => SubfindUnits(),
        CatalogueFormat.Halotools => Of(Unit.MpcPerH, Unit.MsunPerH, Unit.KmPerS, "the format's"),
        CatalogueFormat.Velociraptor => VelociraptorUnits(),
        _ => default,
    };

    /// <summary>A group's velocity is stored times the scale factor.</summary>
    private PerQuantity<SourcedUnit?> SubfindUnits()
    {
        double? centimetres = Find("UnitLength_in_cm");
        return Of(
            Unit.FromCgs(Dimension.Length, centimetres ?? Unit.CentimetresPerKpc, -1, 1),
            Unit.FromCgs(Dimension.Mass, Find("UnitMass_in_g") ?? (1e10 * Unit.GramsPerMsun), -1, 0),
            Unit.FromCgs(Dimension.Velocity, Find("UnitVelocity_in_cm_per_s") ?? Unit.CentimetresPerKm, 0, -1),
            centimetres is null ? "the format's" : Source);
    }

    /// <summary>Its comoving units carry 1/h, and its physical ones do not.</summary>
    private PerQuantity<SourcedUnit?> VelociraptorUnits()
    {
        double Needed(string name) => Find(name) ?? throw new InvalidDataException($"it lacks the attribute '{name}'.");
        (double hPower, double aPower) = Needed("Comoving_or_Physical") == 0 ? (0, 0) : (-1, 1);
        return Of(
            new(Dimension.Length, Needed("Length_unit_to_kpc"), hPower, aPower),
            new(Dimension.Mass, Needed("Mass_unit_to_solarmass"), hPower),
            new(Dimension.Velocity, Find("Velocity_unit_to_kms") ?? Needed("Velocity_to_kms")),
            Source);
    }
}
