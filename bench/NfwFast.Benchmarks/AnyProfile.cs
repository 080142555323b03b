namespace NfwFast.Benchmarks;

/// <summary>The tables of several profiles, against the polynomials of NFW at c = 10.</summary>
internal static class AnyProfile
{
    private static readonly (string Name, Func<RadialProfile> Make)[] Profiles =
    [
        ("Hernquist", () => new("hernquist")),
        ("Einasto", () => new("einasto", new() { Alpha = 0.17 })),
        ("a spheroid with a cut-off", () => new("spheroid", new() { InnerSlope = 0.5, Alpha = 2, CutoffRadius = 20 })),
        ("a function", () => RadialProfile.FromFunction(r => Math.Pow(1 + (r * r), -2.5), scaleRadius: 1)),
    ];

    public static void PrintRows()
    {
        NfwDistribution nfw = new NfwDistribution(10).WithMethod(QuantileMethod.Polynomial);
        NfwDistribution nfw32 = nfw.WithMethod(QuantileMethod.Polynomial32);
        Race.Print(
        [
            ("NFW, polynomial", () => nfw.Sample(Race.Doubles, default, 0, Race.OneThread)),
            .. Each(QuantileMethod.Table, profile => profile.Sample(Race.Doubles, default, 0, Race.OneThread)),
        ]);
        Race.Print(
        [
            ("NFW, polynomial32", () => nfw32.Sample(Race.Singles, default, 0, Race.OneThread)),
            .. Each(QuantileMethod.Table32, profile => profile.Sample(Race.Singles, default, 0, Race.OneThread)),
        ]);
        Race.Print("µs", 1000, [.. Profiles.Select(one => ($"setting up {one.Name}", (Action)(() => one.Make())))]);
    }

    private static IEnumerable<(string, Action)> Each(QuantileMethod method, Action<RadialProfile> draw) =>
        from one in Profiles
        let profile = one.Make().WithMethod(method)
        select ($"{one.Name}, {method}", (Action)(() => draw(profile)));
}
