namespace NfwFast.Catalogues;

/// <summary>
/// Rockstar's lists, with or without the parents that find_parents adds, and CosmoSim's exports of them. The box and
/// the scale factor are in comments. Each part repeats them, and none says how many parts there are.
/// </summary>
internal class Rockstar : TextFinder
{
    /// <summary>The fields that find_parents wrote up to Rockstar 0.99.9-RC3, whatever its header said.</summary>
    private const int FieldsOfOldFindParents = 34;

    public override string Name => "Rockstar";

    public override string DefaultDefinition => Definition.Virial;

    public override CatalogueHeader Describe(CatalogueHeader header, string fileName) => header with
    {
        Units = Units(Unit.MpcPerH, Unit.KpcPerH, Unit.MsunPerH, Unit.KmPerS, Source.Format),
        BoxUnit = header.BoxUnit ?? "Mpc/h",
    };

    public override ColumnName[]? NamesOfRows(ColumnName[] header, int fields) =>
        fields == FieldsOfOldFindParents && header.Length > fields && header[^1].Key is "pid"
            ? [.. header[..(fields - 2)], ColumnName.Parse("T/|U|"), header[^1]]
            : null;

    protected internal override void AddColumns(Schema schema, ICollection<Role> named)
    {
        schema.Add(Role.Id, "ID");
        schema.Add(Role.Id, "rockstarId");
        schema.Add(Role.X, "?");
        schema.Add(Role.Vx, "V?");
        schema.AddDefined(Role.Rvir, Role.Mvir);
        schema.Add(Role.Rs, "Rs");
        schema.Add(Role.Pid, "PID");
        schema.Add(Role.BToA, "b_to_a");
        schema.Add(Role.CToA, "c_to_a");
        schema.Add(Role.Ax, "A[?]");
    }

    protected override bool Wrote(string[] firstKeys, Schema columns) =>
        firstKeys is ["id", "descid" or "nump"] || columns.IndexOf("rockstarid") >= 0;
}
