namespace NfwFast.Native;

/// <summary>Fills a component's tables, or reads what was clipped from those that are filled.</summary>
internal unsafe struct ComponentInversion : ICall
{
    public GalaxyModel* Galaxy;
    public long Component;
    public ComponentTables* Tables;

    /// <summary>Null while the tables are to be filled.</summary>
    public double* ClippedFraction, ClippedRadius;

    public readonly Refusal? Run()
    {
        if (ClippedFraction is null)
        {
            return Tables->Fill(*Galaxy, (int)Component);
        }

        (*ClippedFraction, *ClippedRadius) = (Tables->ClippedFraction, Tables->ClippedRadius);
        return null;
    }
}
