namespace NfwFast.Formats;

internal enum RowKind : byte
{
    Halo,
    Subhalo,
    Invalid,

    /// <summary>One of Subfind's groups that is nowhere dense enough to have a mass.</summary>
    Massless,

    /// <summary>Joined files repeat their header.</summary>
    Header,
}

/// <summary>One row of a catalogue, with its radius in the unit of its position. What was not asked for is 0.</summary>
internal record struct HaloRow
{
    public long Id, Count;
    public double X, Y, Z, Vx, Vy, Vz, Radius, Concentration, Mass, ScaleFactor;
    public double BToA, CToA, Ax, Ay, Az;
    public RowKind Kind;

    /// <summary>Whether the ID was read, and whether it is above 2⁶³ − 1.</summary>
    public bool HasId, HasHugeId;

    /// <summary>Its parent is 0. Only the whole catalogue shows whether that is a halo, or means none.</summary>
    public bool IsProvisional;

    /// <summary>Its parent is −1.</summary>
    public bool IsMarkedHost;

    /// <summary>Its finder measured no shape, so it is a sphere.</summary>
    public bool LacksShape;

    /// <summary>Its concentration came from the scale radius, because its own column has none or disagrees.</summary>
    public bool FellBackOnScaleRadius;
}
