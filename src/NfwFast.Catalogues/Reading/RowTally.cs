namespace NfwFast.Catalogues;

/// <summary>
/// What only the rows together can tell: the kind of their IDs, what a parent of 0 means, and counts.
/// </summary>
/// <param name="zeroMarksHosts">Whether the format marks hosts with 0 as well as with −1, as AHF does.</param>
internal sealed class RowTally(bool zeroMarksHosts)
{
    private Faults certain, provisional;
    private long subhaloes, provisionalRows;
    private bool sawIdZero, sawNegativeId, sawMarkedHost;

    /// <summary>
    /// Whether the haloes with a parent of 0 are hosts. Like the counts, it is final only at the end.
    /// </summary>
    public bool KeepsProvisional => !sawIdZero && (zeroMarksHosts || !sawMarkedHost);

    /// <summary>Whether an ID was above 2⁶³ − 1.</summary>
    public bool HasUnsignedIds { get; private set; }

    public long Subhaloes => subhaloes + (KeepsProvisional ? 0 : provisionalRows);

    public long Skipped => certain.Count + (KeepsProvisional ? provisional.Count : 0);

    /// <summary>The haloes whose concentration came from the scale radius instead of its own column.</summary>
    public long FromScaleRadius { get; private set; }

    public long Massless { get; private set; }

    public long WithoutShape { get; private set; }

    /// <summary>The first fault in a row that is surely wanted.</summary>
    public string? FirstCertainFault => certain.First;

    public string? FirstFault => certain.First ?? (KeepsProvisional ? provisional.First : null);

    /// <summary>Returns false if the ID cannot share 64 bits with the earlier ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AdmitId(in HaloRow row)
    {
        bool isNegative = row.Id < 0 && !row.HasHugeId;
        if ((isNegative && HasUnsignedIds) || (row.HasHugeId && sawNegativeId))
        {
            return false;
        }

        sawIdZero |= row.HasId && row.Id == 0;
        sawNegativeId |= isNegative;
        HasUnsignedIds |= row.HasHugeId;
        return true;
    }

    /// <summary>Counts a row, and makes it a subhalo if its parent of 0 is already known to be a halo.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ref HaloRow row)
    {
        sawMarkedHost |= row.IsMarkedHost;
        if (row.IsProvisional && !KeepsProvisional)
        {
            (row.Kind, row.IsProvisional) = (RowKind.Subhalo, false);
        }

        subhaloes += row.Kind == RowKind.Subhalo ? 1 : 0;
        provisionalRows += row.IsProvisional ? 1 : 0;
        Massless += row.Kind == RowKind.Massless ? 1 : 0;
        WithoutShape += row.Kind == RowKind.Halo && row.LacksShape ? 1 : 0;
        FromScaleRadius += row.Kind == RowKind.Halo && row.FellBackOnScaleRadius ? 1 : 0;
    }

    public void AddFault(in HaloRow row, string fault)
    {
        ref Faults faults = ref row.IsProvisional ? ref provisional : ref certain;
        faults = new(faults.First ?? fault, faults.Count + 1);
    }

    private readonly record struct Faults(string? First, long Count);
}
