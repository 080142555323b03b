using NfwFast.Haloes;

namespace NfwFast.Benchmarks;

/// <summary>A satellite with its velocity, into floats and in a periodic box, by each method and profile.</summary>
internal static class Satellites
{
    private const int N = 100_000;

    public static void PrintRows()
    {
        var plain = new PopulationOptions { BoxSize = 1000, KpcPerUnit = 1000 };
        PopulationOptions table32 = plain with { Method = QuantileMethod.Table32 };
        PopulationOptions einasto = plain with { Profile = new("einasto", new() { Alpha = 0.18 }) };
        PopulationOptions exponential = plain with
        {
            Profile = RadialProfile.FromFunction(r => Math.Exp(-r / 3) / (r * r), scaleRadius: 3),
        };
        foreach (int each in (int[])[1, 10, 100])
        {
            Func<PopulationOptions, Action> mock = Mock(each);
            Race.Print(
                "ns",
                N,
                ($"{each} to a halo, halley", mock(plain)),
                ("table32", mock(table32)),
                ("Einasto", mock(einasto)),
                ("exponential", mock(exponential)),
                ("exponential, its own dispersion", mock(exponential with { Dispersion = DispersionLaw.Tracer })));
        }
    }

    private static Func<PopulationOptions, Action> Mock(int satellitesInEach)
    {
        int count = N / satellitesInEach;
        long[] ids = [.. Enumerable.Range(0, count)], counts = [.. ids.Select(_ => (long)satellitesInEach)];
        double[] centres = WholeHaloes.Column(3 * count, 1, u => 1000 * u);
        double[] motions = WholeHaloes.Column(3 * count, 2, u => 600 * (u - 0.5));
        double[] radii = WholeHaloes.Column(count, 3, u => 0.2 + u), masses = [.. radii.Select(r => 1e14 * r * r * r)];
        double[] concentrations = WholeHaloes.Column(count, 4, u => 3 + (17 * u));
        float[] positions = new float[3 * N], velocities = new float[3 * N];
        return options => () => HaloPoints.Populate(
            new()
            {
                Ids = ids,
                Positions = centres,
                VirialRadii = radii,
                Concentrations = concentrations,
                Counts = counts,
                Velocities = motions,
                Masses = masses,
            },
            positions, velocities, seed: 1, options, parallel: Race.OneThread);
    }
}
