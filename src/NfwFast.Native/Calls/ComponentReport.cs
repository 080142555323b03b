namespace NfwFast.Native;

/// <summary>Reads the <see cref="EquilibriumReport"/> of a component's tables.</summary>
internal unsafe struct ComponentReport : ICall
{
    public Block Kind;
    public void* Tables;
    public Figures* Result;

    public readonly Refusal? Run()
    {
        (Result->ClippedFraction, Result->ClippedRadius, Result->InexactRadius, Result->DispersionError,
            Result->DispersionErrorRadius) = Kind == Block.TablesAtPositions
            ? ((ComponentTables<RadiusRows>*)Tables)->Report
            : ((ComponentTables<MassRows>*)Tables)->Report;
        return null;
    }

    /// <summary>C's nfwfast_equilibrium_report.</summary>
    public struct Figures
    {
        public double ClippedFraction, ClippedRadius, InexactRadius, DispersionError, DispersionErrorRadius;
    }
}
