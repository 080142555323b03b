namespace NfwFast.Catalogues;

/// <summary>The cache of halotools: one table, with all its lengths in comoving Mpc/h.</summary>
internal sealed class Halotools : Hdf5Finder
{
    public override string Name => "halotools' cache";

    public override string Location => "data";

    public override string DefaultDefinition => Definition.Virial;

    /// <summary>A user's own attributes may give the cosmology, which halotools does not store.</summary>
    public override CatalogueHeader Describe(CatalogueHeader header, Hdf5Metadata file) =>
        PlainTable.Describe(header, file) with
        {
            Units = Units(Unit.MpcPerH, Unit.MpcPerH, Unit.MsunPerH, Unit.KmPerS, Source.Format),
        };

    protected internal override void AddColumns(Schema schema, ICollection<Role> named)
    {
        schema.Add(Role.Id, "halo_id");
        schema.Add(Role.X, "halo_?");
        schema.Add(Role.Vx, "halo_v?");
        schema.AddDefined(Role.Rvir, Role.Mvir);
        schema.Add(Role.Concentration, "halo_nfw_conc");
        schema.AddDefined(Role.Concentration);
        schema.Add(Role.Rs, "halo_rs");
        schema.Add(Role.Pid, "halo_pid");
        schema.Add(Role.Pid, "halo_upid");
        schema.Add(Role.BToA, "halo_b_to_a");
        schema.Add(Role.CToA, "halo_c_to_a");
        schema.Add(Role.Ax, "halo_axisA_?");
    }

    protected override bool Wrote(Hdf5Metadata file) => file.Has(Location) && file.Number("Lbox") is not null;
}
