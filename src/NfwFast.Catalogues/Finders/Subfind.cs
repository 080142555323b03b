namespace NfwFast.Catalogues;

/// <summary>
/// The friends-of-friends groups of Subfind, as AREPO and GADGET-4 write them. All are hosts, and none has an ID or a
/// concentration. A part without groups may lack /Group.
/// </summary>
internal class Subfind : Hdf5Finder
{
    public override string Name => "Subfind";

    public override string Location => "Group";

    public override string DefaultDefinition => Definition.Critical200;

    public override bool HasMasslessGroups => true;

    public override bool NumbersPartsInNames => true;

    public override CatalogueHeader Describe(CatalogueHeader header, Hdf5Metadata file)
    {
        double? statedLength = file.Number("UnitLength_in_cm"), h = file.NumberIfSound("HubbleParam");
        CgsUnit length = new(statedLength ?? Cgs.CentimetresPerKpc, HPower: -1, APower: 1);
        CgsUnit mass = new(file.Number("UnitMass_in_g") ?? (1e10 * Cgs.GramsPerMsun), HPower: -1, APower: 0);

        // A group's velocity is stored times the scale factor.
        CgsUnit velocity = new(file.Number("UnitVelocity_in_cm_per_s") ?? Cgs.CentimetresPerKm, 0, APower: -1);

        // In GADGET-4, H0 is HubbleParam times Hubble, which is in the run's units. Unless that is 100 km/s/Mpc,
        // HubbleParam is not the usual h, so it is taken out of the units.
        Unit speeds = Unit.FromCgs(Dimension.Velocity, velocity);
        double mpc = Unit.FromCgs(Dimension.Length, length).Scale / 1000;
        double hubble = (file.Number("Hubble") * speeds.Scale / mpc) ?? 100;
        bool hasUsualH = Math.Abs(hubble - 100) < 0.1;
        double? Stated() => file.Number("HubbleParam");
        CgsUnit Plain(CgsUnit unit) =>
            hasUsualH ? unit : new(unit.Factor * Math.Pow(Stated() ?? 1, unit.HPower), HPower: 0, unit.APower);

        Unit lengths = Unit.FromCgs(Dimension.Length, Plain(length));
        Unit masses = Unit.FromCgs(Dimension.Mass, Plain(mass));
        return header with
        {
            Names = [.. header.Names.Select(name => name.Cgs is { } own ? name with { Cgs = Plain(own) } : name)],
            Units = Units(lengths, lengths, masses, speeds, statedLength is null ? Source.Format : Source.Attributes),
            Box = file.Box("BoxSize"),
            ScaleFactor = file.ScaleFactor("Time"),
            OmegaMatter = file.OmegaMatter(["Omega0"], ["OmegaLambda"]),
            HubbleConstant = StatedCosmology.HubbleConstant(hasUsualH ? h : h * hubble / 100, Source.Attributes),
            Parts = new(file.Number("NumFiles"), file.Number("Ngroups_Total")),
        };
    }

    protected internal override void AddColumns(Schema schema, ICollection<Role> named)
    {
        schema.Add(Role.X, "Group/GroupPos[?]");
        schema.Add(Role.Vx, "Group/GroupVel[?]");

        // Such as Group_R_Crit200, Group_M_Mean200 and Group_M_TopHat200.
        schema.AddDefined(Role.Rvir, Role.Mvir);
    }

    protected override bool Wrote(Hdf5Metadata file) =>
        file.Has("Header") && (file.Has(Location) || file.Number("Ngroups_ThisFile") == 0);
}
