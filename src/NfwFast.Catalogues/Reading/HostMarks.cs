namespace NfwFast.Catalogues;

/// <summary>What a column of parents shows over all rows: above all, whether a parent of 0 means none.</summary>
internal sealed class HostMarks(CatalogueLayout layout)
{
    private const int MostParents = 256;

    private readonly bool finderWritesZero = layout.Header.Finder.ZeroMarksHosts;
    private bool sawIdZero, sawMinusOne, sawOwnParent, sawOne, sawOtherParent;
    private long zeros;

    /// <summary>Once this is false, no later row makes it true.</summary>
    public bool ZeroMarksHosts => !sawIdZero && (finderWritesZero || !(sawMinusOne || sawOwnParent));

    /// <summary>Whether any host has itself as its parent, which a column of group numbers shows by chance.</summary>
    public bool HasOwnParents => sawOwnParent && !sawMinusOne;

    /// <summary>Those of the first subhaloes.</summary>
    public List<long> SomeParents { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void See(in HaloRow row)
    {
        sawIdZero |= row.HasId && row.Id == 0;
        sawMinusOne |= row.Parent == -1;
        sawOwnParent |= row.IsOwnParent;
        sawOne |= row.Parent == 1;
        sawOtherParent |= row.Parent is not (0 or 1);
        zeros += row.MayBeHost ? 1 : 0;
        if (row.Kind == RowKind.Subhalo && SomeParents.Count < MostParents)
        {
            SomeParents.Add(row.Parent);
        }
    }

    /// <summary>How the column could be read another way; null if it cannot.</summary>
    public string? OtherReading()
    {
        bool droppedZeros = zeros > 0 && !ZeroMarksHosts;
        bool mayBeFlag = sawOne && zeros > 0 && !sawOtherParent && layout.GuessesColumn(Role.Pid);
        string dropped = $"{zeros:N0} rows with a parent of 0 were left out as subhaloes";
        return mayBeFlag ? "it holds only 0 and 1, so it may be true or false rather than a parent's ID"
            : droppedZeros && !sawIdZero ? $"{dropped}, but no halo has the ID 0"
            : zeros > 0 && ZeroMarksHosts && sawMinusOne
                ? $"{zeros:N0} rows with a parent of 0 were taken as hosts, but -1 marks the other hosts, and no "
                    + "halo has the ID 0, so 0 may be a parent that was cut from the file"
            : droppedZeros && !sawMinusOne && !sawOwnParent
                ? $"{dropped} of halo 0, but 0 may mean that they have no parent"
            : null;
    }
}
