namespace NfwFast.Catalogues;

/// <summary>
/// VELOCIraptor fits no concentration under 100 particles, or where Vmax is hardly above V200. Its cNFW is then
/// R200c/Rmax. Each column here is −1 if the file lacks it.
/// </summary>
internal sealed record UnfittedHaloes(int Concentration, int Radius, int PeakRadius, int Particles)
{
    /// <summary>Where an NFW halo has its greatest circular speed.</summary>
    public const double PeakInScaleRadii = 2.1625815870646;

    private const int FewestFitted = 100;

    public IEnumerable<int> Indices => new[] { Radius, PeakRadius, Particles }.Where(column => column >= 0);

    /// <summary>Whether the file shows which haloes have no fit, if it has no other concentration to say so.</summary>
    public bool CanTell => Radius >= 0 && PeakRadius >= 0;

    public static UnfittedHaloes? Find(CatalogueHeader header)
    {
        int Column(string name) => Array.FindIndex(header.Names, column => column.Text == name);
        return header.Finder is Velociraptor && Column("cNFW") >= 0
            ? new(Column("cNFW"), Column("R_200crit"), Column("Rmax"), Column("npart"))
            : null;
    }

    /// <param name="rows">At a halo.</param>
    /// <param name="column">The one that its concentration was read from.</param>
    /// <param name="hasNoFit">Whether the fitted one is 0. Beside a −1 there, cNFW is a true concentration.</param>
    public bool HoldsRatioOfPeak(Rows rows, int column, bool hasNoFit) => column == Concentration
        && (hasNoFit || (CanTell ? EqualsRatio(rows) : Particles >= 0 && rows.Peek(Particles) < FewestFitted));

    private bool EqualsRatio(Rows rows) => rows.Peek(PeakRadius) > 0
        && !Facts.Differ(rows.Peek(Radius) / rows.Peek(PeakRadius), rows.Peek(Concentration), tolerance: 1e-5);
}
