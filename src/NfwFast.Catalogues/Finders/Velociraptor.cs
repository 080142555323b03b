namespace NfwFast.Catalogues;

/// <summary>VELOCIraptor's .properties. Its parts carry their numbers, and its haloes their IDs.</summary>
/// <param name="frame">The number of the centre that its radii are about; null if the file does not say.</param>
internal sealed class Velociraptor(int? frame) : Hdf5Finder
{
    public static readonly Velociraptor[] Kinds = [new(0), new(1), new(2), new(null)];

    private const string LengthUnit = "Length_unit_to_kpc";

    /// <summary>By their numbers: the centre of mass, the most bound particle, and the potential's minimum.</summary>
    private static readonly string[] Centres = ["?c", "?cmbp", "?cminpot"];

    public override string Name => "VELOCIraptor";

    public override string DefaultDefinition => Definition.Critical200;

    public override bool MayHaveAddedColumns => false;

    public override bool HasMasslessGroups => true;

    public override string SpareConcentration => "cNFW";

    public override bool GuessesColumn(Role role) => frame is null && role is Role.X or Role.Y or Role.Z;

    /// <summary>Its comoving units carry 1/h, and its physical ones do not.</summary>
    public override CatalogueHeader Describe(CatalogueHeader header, Hdf5Metadata file)
    {
        double Needed(params string[] names) =>
            file.Number(names) ?? throw new InvalidDataException($"it lacks the attribute '{names[0]}'.");
        (double hPower, double aPower) = Needed("Comoving_or_Physical") == 0 ? (0, 0) : (-1, 1);
        Unit length = new(Dimension.Length, Needed(LengthUnit), hPower, aPower);
        Unit mass = new(Dimension.Mass, Needed("Mass_unit_to_solarmass"), hPower);
        Unit velocity = new(Dimension.Velocity, Needed("Velocity_unit_to_kms", "Velocity_to_kms"));
        return header with
        {
            Units = Units(length, length, mass, velocity, Source.Attributes),
            Box = file.Box("Period"),
            ScaleFactor = file.ScaleFactor("ScaleFactor", "Time"),
            OmegaMatter = file.OmegaMatter(["Omega_m"], ["Omega_Lambda"]),
            HubbleConstant = file.HubbleConstant("h_val"),
            DarkEnergy = DarkEnergy.Of(file.Number("w_of_DE"), wa: 0),
            Parts = new(file.Dataset("Num_of_files"), file.Dataset("Total_num_of_groups"), file.Dataset("File_id")),
        };
    }

    protected internal override void AddColumns(Schema schema, ICollection<Role> named)
    {
        schema.Add(Role.Id, "ID");
        Array.ForEach(frame is { } known ? [Centres[known]] : Centres, centre => schema.Add(Role.X, centre));
        schema.Add(Role.Vx, "V?c");
        schema.Add(Role.Pid, "hostHaloID");
        foreach (string suffix in (string[])["200crit", "200mean", "BN98"])
        {
            schema.Add(Role.Rvir, $"R_{suffix}", Definition.Parse(suffix));
            schema.Add(Role.Mvir, $"Mass_{suffix}", Definition.Parse(suffix));
            schema.Add(Role.Concentration, $"cNFW_{suffix}", Definition.Parse(suffix));
        }

        // The plain cNFW belongs to R_200crit, while Rvir and Mvir are at a multiple of the mean density.
        schema.Add(Role.Concentration, "cNFW", Definition.Critical200);
        schema.Add(Role.Rvir, "Rvir", Definition.OfTheRun);
        schema.Add(Role.Mvir, "Mvir", Definition.OfTheRun);
    }

    protected override bool Wrote(Hdf5Metadata file) => file.Number(LengthUnit) is not null
        && (frame is null || file.NumberAt("Configuration", "Reference_frame_for_properties") == frame);
}
