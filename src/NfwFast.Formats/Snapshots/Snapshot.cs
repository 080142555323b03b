namespace NfwFast.Formats;

/// <summary>The numbers that GADGET and SWIFT share. A file holds its particles in this order.</summary>
internal enum ParticleType
{
    DarkMatter = 1,
    Star = 4,
    BlackHole = 5,
}

/// <summary>What a header says of one file of a snapshot. docs/initial-conditions.md has the layouts.</summary>
/// <param name="Totals">The particles of each type in all files.</param>
/// <param name="InThisFile">Those in this one.</param>
/// <param name="Files">The number of files.</param>
/// <param name="BoxSize">In kpc.</param>
/// <param name="Precision">Of the positions, velocities and masses.</param>
internal sealed record Snapshot(long[] Totals, long[] InThisFile, int Files, double BoxSize, ColumnType Precision)
{
    /// <summary>The length of the arrays of counts.</summary>
    public const int Types = 6;

    /// <summary>In Msun. GADGET's other units are kpc and km/s.</summary>
    public const double GadgetMassUnit = 1e10;

    public int RealSize => new Column("", Precision).Size;
}
