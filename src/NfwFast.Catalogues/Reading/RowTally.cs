namespace NfwFast.Catalogues;

/// <summary>Counts the rows of each kind, and notes the kind of their IDs.</summary>
internal sealed class RowTally
{
    private readonly long[] counts = new long[(int)RowKind.Header];
    private bool sawNegativeId;

    /// <summary>Whether an ID was above 2⁶³ − 1.</summary>
    public bool HasUnsignedIds { get; private set; }

    /// <summary>The haloes whose concentration came from another column than the usual one.</summary>
    public long WithSpareConcentration { get; private set; }

    public long WithRatioOfPeak { get; private set; }

    public long WithoutShape { get; private set; }

    public string? FirstFault { get; set; }

    public long this[RowKind kind] => counts[(int)kind];

    /// <summary>Returns false if the ID cannot share 64 bits with the earlier ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AdmitId(in HaloRow row)
    {
        bool isNegative = row.Id < 0 && !row.HasHugeId;
        if ((isNegative && HasUnsignedIds) || (row.HasHugeId && sawNegativeId))
        {
            return false;
        }

        sawNegativeId |= isNegative;
        HasUnsignedIds |= row.HasHugeId;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in HaloRow row)
    {
        counts[(int)row.Kind]++;
        WithRatioOfPeak += row.Kind == RowKind.Halo && row.HasRatioOfPeak ? 1 : 0;
        WithoutShape += row.Kind == RowKind.Halo && row.LacksShape ? 1 : 0;
        WithSpareConcentration += row.Kind == RowKind.Halo && row.HasSpareConcentration ? 1 : 0;
    }
}
