namespace NfwFast.Haloes;

/// <summary>Shares particles out by mass, in whole numbers that add up whatever the total.</summary>
internal static class Shares
{
    /// <summary>Each gets the whole part of its exact share, and the largest remainders get one more.</summary>
    /// <param name="masses">One for each.</param>
    /// <param name="total">A multiple of the unit.</param>
    /// <param name="unit">The particles that go together.</param>
    /// <param name="serving">A total that gives each at least one unit; infinite if none does.</param>
    public static long[] ByMass(List<double> masses, long total, int unit, out double serving)
    {
        double heaviest = masses.Max();
        Int128 WeightOf(double mass) => (Int128)Math.ScaleB(mass / heaviest, 62);
        Int128 sum = masses.Aggregate(Int128.Zero, (left, mass) => left + WeightOf(mass));
        long[] shares = new long[masses.Count];
        (Int128[] shortfalls, int[] order) = (new Int128[masses.Count], [.. Enumerable.Range(0, masses.Count)]);
        for (int i = 0; i < shares.Length; i++)
        {
            (Int128 whole, Int128 remainder) = Int128.DivRem(WeightOf(masses[i]) * (total / unit), sum);
            (shares[i], shortfalls[i]) = ((long)whole * unit, sum - remainder);
        }

        Array.Sort(order, (a, b) => (shortfalls[a], a).CompareTo((shortfalls[b], b)));
        foreach (int index in order.AsSpan(0, (int)((total - shares.Sum()) / unit)))
        {
            shares[index] += unit;
        }

        Int128 enough = unit * ((sum / Int128.Max(WeightOf(masses.Min()), 1)) + 1);
        serving = enough < 1L << 53 ? (double)enough : double.PositiveInfinity;
        return shares;
    }
}
