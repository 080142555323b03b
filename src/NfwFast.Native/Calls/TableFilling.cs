namespace NfwFast.Native;

/// <summary>Sets up a block that a handle makes when it is first needed.</summary>
internal unsafe struct TableFilling : ICall
{
    public Block Kind;
    public void* Made;

    /// <summary>A table of a function needs none.</summary>
    public Part Part;

    public readonly Refusal? Run()
    {
        switch (Kind)
        {
            case Block.ComponentTables:
                return EquilibriumChecks.FiniteMass(Part.Region)
                    ?? ((ComponentTables<MassRows>*)Made)->Fill(Part.Region);
            case Block.TablesAtPositions:
                return ((ComponentTables<RadiusRows>*)Made)->Fill(Part.Region);
            default:
                ((FunctionTable*)Made)->Clear();
                return null;
        }
    }
}
