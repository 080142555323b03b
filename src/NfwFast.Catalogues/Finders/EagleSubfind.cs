namespace NfwFast.Catalogues;

/// <summary>
/// The Subfind of EAGLE, with its groups under /FOF. They have no IDs, concentrations or velocities, and each dataset
/// gives its own unit.
/// </summary>
internal sealed class EagleSubfind : Hdf5Finder
{
    public override string Name => "EAGLE's Subfind";

    public override string DefaultDefinition => Definition.Critical200;

    public override bool MayHaveAddedColumns => false;

    public override bool HasMasslessGroups => true;

    public override bool NumbersPartsInNames => true;

    public override CatalogueHeader Describe(CatalogueHeader header, Hdf5Metadata file) => header with
    {
        Names = file.Has("FOF/GroupCentreOfPotential")
            ? file.WithUnits(header.Names, "CGSConversionFactor", "h-scale-exponent", "aexp-scale-exponent")
            : [],
        Box = file.Box("BoxSize"),
        ScaleFactor = file.ScaleFactor("ExpansionFactor"),
        OmegaMatter = file.OmegaMatter(["Omega0"], ["OmegaLambda"]),
        HubbleConstant = file.HubbleConstant("HubbleParam"),
        Parts = new(file.Number("NumFilesPerSnapshot"), Count(file, "Total_Number_of_groups")),
    };

    protected internal override void AddColumns(Schema schema, ICollection<Role> named)
    {
        schema.Add(Role.X, "FOF/GroupCentreOfPotential[?]");

        // Such as FOF/Group_R_Crit200 and FOF/Group_M_TopHat200.
        schema.AddDefined(Role.Rvir, Role.Mvir);
    }

    protected override bool Wrote(Hdf5Metadata file) =>
        file.Has("FOF/GroupCentreOfPotential") || (file.Has("Header") && Count(file, "Number_of_groups") == 0);

    private static double? Count(Hdf5Metadata file, string name) => file.NumberAt("FOF", name) ?? file.Number(name);
}
