namespace NfwFast.Benchmarks;

/// <summary>Each sample in a halo of its own, with c from 3 to 20 and a virial radius from 0.1 to 2.</summary>
internal static class OwnProfiles
{
    public static void PrintRows()
    {
        var random = new Random(1);
        double[] Between(double low, double high) =>
            [.. Enumerable.Range(0, Race.N).Select(_ => low + ((high - low) * random.NextDouble()))];
        double[] c = Between(3, 20), virial = Between(0.1, 2);
        float[] singleC = Array.ConvertAll(c, value => (float)value);
        float[] singleVirial = Array.ConvertAll(virial, value => (float)value);
        Race.Print(
            ("own c and radius, halley", () => InDoubles(QuantileMethod.Halley)),
            ("own c and radius, table", () => InDoubles(QuantileMethod.Table)));
        Race.Print(
            ("own c and radius, lambert32", () => InSingles(singleC, singleVirial, QuantileMethod.Lambert32)),
            ("own c and radius, table32", () => InSingles(singleC, singleVirial, QuantileMethod.Table32)),
            ("the same from doubles", () => InSingles(c, virial, QuantileMethod.Table32)));

        void InDoubles(QuantileMethod method) =>
            new NfwProfiles(c, virial) { Method = method }.Sample(Race.Doubles, default, 0, Race.OneThread);

        void InSingles(ValueSpan concentrations, ValueSpan radii, QuantileMethod method) =>
            new NfwProfiles(concentrations, radii) { Method = method }.Sample(Race.Singles, default, 0, Race.OneThread);
    }
}
