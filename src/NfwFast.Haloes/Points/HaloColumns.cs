namespace NfwFast.Haloes;

/// <summary>A <see cref="HaloCatalogue"/> that other threads can reach.</summary>
internal struct HaloColumns
{
    public Pinned<long> Ids, Counts;

    /// <summary>It is empty if it is absent.</summary>
    public Pinned<bool> Centrals;

    /// <summary>Whether most rows have no points. The CPU then cannot foresee which it must fetch.</summary>
    public bool AreSparse;

    private Values values;

    public readonly bool HasShapes =>
        this[HaloValue.MajorAxes].IsGiven || this[HaloValue.BToA].IsGiven || this[HaloValue.CToA].IsGiven;

    public readonly int Length => Ids.Length;

    /// <summary>The IDs, as the 64-bit words of doubles.</summary>
    public readonly unsafe Column IdWords => Column.Of((double*)Ids.Start);

    /// <summary>A column of vectors holds x, y and z of each halo in turn.</summary>
    public Column this[HaloValue which]
    {
        [MethodImpl(Jit.Inline)]
        readonly get => values[(int)which];
        set => values[(int)which] = value;
    }

    /// <summary>The number of a halo's first point: −1 for a central, and otherwise 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static long FirstNumber(ReadOnlySpan<bool> centrals, int row) =>
        centrals.IsEmpty ? 0 : -Math.Sign((int)Unsafe.BitCast<bool, byte>(centrals[row]));

    /// <summary>Starts to fetch a row's largest columns, while other work hides the wait.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Prefetch(int row)
    {
        values[(int)HaloValue.Positions].Prefetch((3L * row) + 1);
        values[(int)HaloValue.Velocities].Prefetch((3L * row) + 1);
        values[(int)HaloValue.VirialRadii].Prefetch(row);
        values[(int)HaloValue.Concentrations].Prefetch(row);
        values[(int)HaloValue.Masses].Prefetch(row);
    }

    [MethodImpl(Jit.Inline)]
    public readonly long PointsIn(int row) => Counts[row] - FirstNumber(Centrals.Span, row);

    [InlineArray(HaloValueRule.Count)]
    private struct Values
    {
        private Column first;
    }
}
