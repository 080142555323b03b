namespace NfwFast.Catalogues;

/// <summary>
/// SOAP, which measures the haloes of SWIFT's runs in one file. Each definition has a folder under /SO, in which only
/// centrals have a mass. Other catalogues refer to a halo by its row, so that is its ID.
/// </summary>
internal sealed class Soap : Hdf5Finder
{
    public override string Name => "SOAP";

    public override string DefaultDefinition => Definition.Critical200;

    public override bool MayHaveAddedColumns => false;

    public override bool ParentsAreRows => true;

    public override bool HasMasslessGroups => true;

    public override bool HasUnfittedGroups => true;

    public override CatalogueHeader Describe(CatalogueHeader header, Hdf5Metadata file) => header with
    {
        Box = file.Box("BoxSize"),
        ScaleFactor = file.ScaleFactor("Scale-factor"),
        OmegaMatter = file.OmegaMatter(["Omega_m"], ["Omega_lambda"]),
        HubbleConstant = file.HubbleConstant("h"),
        DarkEnergy = DarkEnergy.Of(file.Number("w_0"), file.Number("w_a")),
    };

    protected internal override void AddColumns(Schema schema, ICollection<Role> named)
    {
        schema.Add(Role.X, "InputHalos/HaloCentre[?]");
        schema.Add(Role.IsHost, "InputHalos/IsCentral");
        schema.Add(Role.Pid, "SOAP/HostHaloIndex");
        foreach (string[] path in schema.Names.Select(name => name.Text.Split('/')))
        {
            if (path is ["SO", var folder, "TotalMass"] && Definition.Parse(folder) is { } definition)
            {
                schema.Add(Role.Rvir, $"SO/{folder}/SORadius", definition);
                schema.Add(Role.Mvir, $"SO/{folder}/TotalMass", definition);
                schema.Add(Role.Concentration, $"SO/{folder}/Concentration", definition);

                // There are many centres and velocities, so whoever names the one names the other too.
                if (!named.Contains(Role.X))
                {
                    schema.Add(Role.Vx, $"SO/{folder}/CentreOfMassVelocity[?]", definition);
                }
            }
        }
    }

    protected override bool Wrote(Hdf5Metadata file) => file.Has("InputHalos/HaloCentre");
}
