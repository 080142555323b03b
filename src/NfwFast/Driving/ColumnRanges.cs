namespace NfwFast;

/// <summary>Tests a column against a range, on vectors of the column's own precision.</summary>
internal static class ColumnRanges
{
    /// <summary>False for NaN. The ends are rounded to that precision.</summary>
    public static bool IsWithin(this in Column column, Rows rows, double least, double most) => column.IsSingle
        ? IsWithin<float>(column, rows, least, most)
        : IsWithin<double>(column, rows, least, most);

    private static bool IsWithin<TReal>(in Column column, Rows rows, double least, double most) where TReal : unmanaged
    {
        var search = new Search<TReal>(column.IsPacked<TReal>() ? column.Slice<TReal>(rows) : [], least, most);
        Driver.RunRange(ref search, 0, rows.Count, LaneOptions.Preferred);
        int count = column.IsConstant ? Math.Min(rows.Count, 1) : rows.Count;
        for (int i = search.Passed; i < count; i++)
        {
            if (!(column[rows.First + i] >= least && column[rows.First + i] <= most))
            {
                return false;
            }
        }

        return true;
    }

    private ref struct Search<TReal>(ReadOnlySpan<TReal> values, double least, double most) : IJob
    {
        private readonly ReadOnlySpan<TReal> values = values;

        public static bool IsSingle => typeof(TReal) == typeof(float);

        /// <summary>The values that fill whole vectors if they are all within the range, or else 0.</summary>
        public int Passed { get; private set; }

        /// <summary>Min and Max may lose a NaN, but a sum keeps it.</summary>
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            ReadOnlySpan<TReal> whole = values[..(values.Length & -Pair<T>.Count)];
            Pair<T> lowest = least, highest = most, sum = 0;
            for (int i = 0; i < whole.Length; i += Pair<T>.Count)
            {
                var value = Pair<T>.Load(whole, i);
                (lowest, highest, sum) = (Pair<T>.Min(lowest, value), Pair<T>.Max(highest, value), sum + value);
            }

            Passed = Pair<T>.All((lowest >= least) & (highest <= most) & Pair<T>.Equal(sum, sum)) ? whole.Length : 0;
        }
    }
}
