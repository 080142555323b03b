namespace NfwFast.Haloes;

/// <summary>Shares particles out by mass, in whole numbers that add up whatever the total.</summary>
internal static class Apportionment
{
    /// <summary>Each gets the whole part of its quota, and the largest remainders get one more.</summary>
    /// <param name="masses">One for each.</param>
    /// <param name="total">A multiple of the unit.</param>
    /// <param name="unit">The particles that go together.</param>
    /// <param name="suggestedTotal">A total that gives each at least one unit; infinite if none does.</param>
    public static long[] ByMass(List<double> masses, long total, int unit, out double suggestedTotal)
    {
        double heaviest = masses.Max();
        Int128 FixedPoint(double mass) => (Int128)Math.ScaleB(mass / heaviest, 62);
        Int128 sum = masses.Aggregate(Int128.Zero, (left, mass) => left + FixedPoint(mass));
        long[] counts = new long[masses.Count];
        (Int128[] shortfalls, int[] order) = (new Int128[masses.Count], [.. Enumerable.Range(0, masses.Count)]);
        for (int i = 0; i < counts.Length; i++)
        {
            (Int128 whole, Int128 remainder) = Int128.DivRem(FixedPoint(masses[i]) * (total / unit), sum);
            (counts[i], shortfalls[i]) = ((long)whole * unit, sum - remainder);
        }

        Array.Sort(order, (a, b) => (shortfalls[a], a).CompareTo((shortfalls[b], b)));
        foreach (int index in order.AsSpan(0, (int)((total - counts.Sum()) / unit)))
        {
            counts[index] += unit;
        }

        Int128 enough = unit * ((sum / Int128.Max(FixedPoint(masses.Min()), 1)) + 1);
        suggestedTotal = enough < 1L << 53 ? (double)enough : double.PositiveInfinity;
        return counts;
    }
}
