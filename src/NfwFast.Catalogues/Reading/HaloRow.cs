namespace NfwFast.Catalogues;

internal enum RowKind : byte
{
    Halo,
    Subhalo,
    Invalid,

    /// <summary>A group that is nowhere dense enough to have a mass.</summary>
    Massless,

    /// <summary>A group that is too small for its finder to fit a concentration.</summary>
    Unfitted,

    /// <summary>Joined files repeat their header.</summary>
    Header,
}

/// <summary>One row of a catalogue, after conversion. What was not read is 0.</summary>
internal struct HaloRow
{
    public long Line, Id, Count, Parent;

    /// <summary>The number of its file, from 0.</summary>
    public int Part;

    /// <summary>In Msun with the h of the lengths. The mass under its role keeps the h of its column.</summary>
    public double DynamicalMass;

    /// <summary>The scale factor in the file's list of snapshots, even if the user gave another.</summary>
    public double Snapshot;

    /// <summary>The scale factor in its own row, if an option replaces that. It only shows a contradiction.</summary>
    public double ReplacedScaleFactor;

    /// <summary>rvir/rs, beside a column named c that is judged later.</summary>
    public double RatioOfRadii;

    public RowKind Kind;

    /// <summary>Whether the ID was read, and whether it is above 2⁶³ − 1.</summary>
    public bool HasId, HasHugeId;

    /// <summary>Its parent is 0. Only the whole catalogue shows whether that is a halo, or means none.</summary>
    public bool MayBeHost;

    public bool IsOwnParent;

    /// <summary>Its finder measured no shape, so it is a sphere.</summary>
    public bool LacksShape;

    /// <summary>Its concentration came from another column, because the usual one has none or is not one.</summary>
    public bool HasSpareConcentration;

    /// <summary>Its finder gave R200c/Rmax for its concentration, which has been corrected.</summary>
    public bool HasRatioOfPeak;

    private Reals reals;

    public double this[Role role] { readonly get => reals[(int)role]; set => reals[(int)role] = value; }

    [InlineArray(ColumnTable.Length)]
    private struct Reals
    {
        private double first;
    }
}
