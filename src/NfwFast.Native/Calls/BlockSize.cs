namespace NfwFast.Native;

/// <summary>The bytes that the C side must allocate for a handle.</summary>
internal unsafe struct BlockSize : ICall
{
    public Block Kind;
    public long* Bytes;

    public readonly Refusal? Run()
    {
        *Bytes = Kind switch
        {
            Block.Equilibrium => sizeof(Equilibrium),
            Block.RadialProfile => sizeof(ProfileModel),
            Block.Galaxy => sizeof(GalaxyModel),
            Block.Component => sizeof(ComponentModel),
            Block.Tally => sizeof(HaloTally),
            Block.Potential => sizeof(PotentialModel),
            Block.Window => sizeof(RadialWindow),
            Block.FunctionTable => sizeof(FunctionTable),
            Block.TablesAtPositions => sizeof(ComponentTables<RadiusRows>),
            _ => sizeof(ComponentTables<MassRows>),
        };
        return null;
    }
}

/// <summary>The kinds of memory that the C side allocates.</summary>
internal enum Block : long
{
    Equilibrium,
    RadialProfile,
    Galaxy,
    Component,
    ComponentTables,
    TablesAtPositions,
    FunctionTable,
    Potential,
    Window,
    Tally,
}
