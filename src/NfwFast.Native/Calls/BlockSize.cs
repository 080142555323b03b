namespace NfwFast.Native;

/// <summary>The bytes that the C side must allocate for a handle.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct BlockSize : ICall
{
    public Which Kind;
    public long* Bytes;

    /// <summary>C's enum block.</summary>
    public enum Which : long
    {
        Equilibrium,
        RadialProfile,
        Galaxy,
        Body,
        ComponentTables,
        Tally,
    }

    [UnmanagedCallersOnly(EntryPoint = "engine_block_size")]
    public static int Export(Report* report, BlockSize* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        *Bytes = Kind switch
        {
            Which.Equilibrium => sizeof(Equilibrium),
            Which.RadialProfile => sizeof(ProfileModel),
            Which.Galaxy => sizeof(Haloes.GalaxyModel),
            Which.Body => sizeof(Haloes.Body),
            Which.Tally => sizeof(Haloes.HaloTally),
            _ => sizeof(Haloes.ComponentTables),
        };
        return null;
    }
}
