namespace NfwFast.Catalogues;

/// <summary>
/// GADGET-4's groups on a light cone, which differ from a snapshot's only in having their own scale factors. Their
/// positions are about the observer, so the header's box does not apply, and their velocities are already peculiar.
/// </summary>
internal sealed class SubfindLightCone : Subfind
{
    private const string ScaleFactors = "Group/GroupAscale", Velocities = "Group/GroupVel";

    public override CatalogueHeader Describe(CatalogueHeader header, Hdf5Metadata file)
    {
        static ColumnName Peculiar(ColumnName name) =>
            name is { Vector: Velocities, Cgs: { } unit } ? name with { Cgs = unit with { APower = 0 } } : name;
        header = base.Describe(header, file);
        Sourced<Unit> speeds = header.Units[Quantity.Velocity];
        header.Units[Quantity.Velocity] = speeds with { Value = speeds.Value with { APower = 0 } };
        return header with { Names = [.. header.Names.Select(Peculiar)], Box = null, ScaleFactor = null };
    }

    protected internal override void AddColumns(Schema schema, ICollection<Role> named)
    {
        base.AddColumns(schema, named);
        schema.Add(Role.Scale, ScaleFactors);
    }

    /// <summary>The tolerance is for a snapshot's scale factor that was stored as a float.</summary>
    protected override bool Wrote(Hdf5Metadata file) => base.Wrote(file)
        && file.NumberIfSound("Time") is { } time
        && file.Numbers(ScaleFactors).Any(own => own > 0 && Facts.Differ(own, time, tolerance: 1e-6));
}
