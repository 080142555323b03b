namespace NfwFast.Catalogues;

/// <summary>
/// Consistent Trees keeps Rockstar's columns and units, and adds each row's scale factor. An hlist is one snapshot, and
/// a tree file follows each halo back through all of them.
/// </summary>
internal sealed class ConsistentTrees : Rockstar
{
    public override string Name => "Consistent Trees";

    public override bool ListsSnapshots => true;

    /// <summary>A tree file has the number of its trees on a line of its own, and a comment above each.</summary>
    public override bool StartsTrees(string line) =>
        line.StartsWith("#tree ", StringComparison.Ordinal) || long.TryParse(line.AsSpan().Trim(Lines.Filler), out _);

    protected internal override void AddColumns(Schema schema, ICollection<Role> named)
    {
        base.AddColumns(schema, named);
        schema.Add(Role.Scale, "scale");
    }

    protected override bool Wrote(string[] firstKeys, Schema columns) =>
        firstKeys is ["scale", "id"] && columns.IndexOf("descscale") >= 0;
}
