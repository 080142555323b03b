using NfwFast.Haloes.ReleasedEquilibrium;

namespace NfwFast.Tests;

/// <summary>The library's inversion of any sphere.</summary>
internal sealed class Tables
{
    public DistributionFunction F;
    public SpeedLaw Law;
    public SpeedTable Speeds;

    public static Tables Of<TSphere>(TSphere sphere) where TSphere : struct, ISphere
    {
        var tables = new Tables();
        tables.F.Invert<Lanes128<double>, TSphere>(ref sphere);
        tables.Speeds.Fill<Lanes128<double>, TSphere>(ref sphere, tables.F, ref tables.Law);
        return tables;
    }
}
