using System.Text;
using NfwFast.Catalogues;

namespace NfwFast.Tests;

/// <summary>
/// The same invented haloes in each layout: two hosts around one subhalo, in a box of 100 Mpc/h at a = 0.5.
/// </summary>
internal static class Samples
{
    public const string Rockstar = """
        #ID DescID Mvir Vmax Rvir Rs X Y Z VX VY VZ M200c PID
        #a = 0.500000
        #Box size: 100.000000 Mpc/h
        #Units: Positions in Mpc / h (comoving)
        7 -1 1.5e+13 400.5 500.0 62.5 10.5 20.25 99.875 100.5 -200.25 0.5 1.1e+13 -1
        8 -1 2.5e+11 90.5 125.0 6.25 10.75 20.5 99.5 1.5 2.5 3.5 2.1e+11 7
        9007199254740993 -1 2.0e+12 200.5 250.0 500.0 1.5 2.5 3.5 -1.5 2.5 3.5 1.6e+12 -1

        """;

    public const string Trees = """
        #scale(0) id(1) desc_scale(2) pid(3) upid(4) sam_mvir(5) mvir(6) rvir(7) rs(8) x(9) y(10) z(11) vx vy vz
        #Full box size = 100.000000 Mpc/h
        #Scale: Scale factor of halo.
        0.5 7 0.51 -1 -1 9.0e+12 1.5e+13 500.0 62.5 10.5 20.25 99.875 100.5 -200.25 0.5
        0.5 8 0.51 7 7 9.0e+10 2.5e+11 125.0 6.25 10.75 20.5 99.5 1.5 2.5 3.5
        0.5 9007199254740993 0.51 -1 -1 9.0e+11 2.0e+12 250.0 500.0 1.5 2.5 3.5 -1.5 2.5 3.5

        """;

    public const string Table = """
        halo_id x[Mpc/h] y[Mpc/h] z[Mpc/h] vx vy vz mvir rvir conc scale pid
        7 10.5 20.25 99.875 100.5 -200.25 0.5 1.5e+13 0.5 8.0 0.5 -1
        8 10.75 20.5 99.5 1.5 2.5 3.5 2.5e+11 0.125 20.0 0.5 7
        9007199254740993 1.5 2.5 3.5 -1.5 2.5 3.5 2.0e+12 0.25 0.5 0.5 -1

        """;

    /// <summary>The redshift is in the file's name.</summary>
    public const string AhfName = "run.z1.000.AHF_halos";

    public static readonly string Ahf = """
        #ID(1) hostHalo(2) Mvir(3) Xc(4) Yc(5) Zc(6) VXc(7) VYc(8) VZc(9) Rvir(10) r2(11) c(12) cNFW(13)
        7 0 1.5e+13 10500.0 20250.0 99875.0 100.5 -200.25 0.5 500.0 40.5 0.75 8.0
        8 7 2.5e+11 10750.0 20500.0 99500.0 1.5 2.5 3.5 125.0 9.5 0.5 20.0
        9007199254740993 0 2.0e+12 1500.0 2500.0 3500.0 -1.5 2.5 3.5 250.0 30.5 0.25 0.5

        """.Replace(' ', '\t').Replace("\n", "\t\n", StringComparison.Ordinal);

    public static readonly Dictionary<string, string> ByName = new()
    {
        ["Rockstar"] = Rockstar,
        ["Trees"] = Trees,
        ["Table"] = Table,
        ["Ahf"] = Ahf,
    };

    /// <summary>The invented masses and radii need not be possible.</summary>
    public static readonly CatalogueOptions Usual = new() { Counts = new() { Each = 1 }, ChecksUnits = false };

    public static (List<Halo> Haloes, CatalogueAccount Account) Read(string text, CatalogueOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    /// <summary>Its errors name each option in angle brackets.</summary>
    public static (List<Halo> Haloes, CatalogueAccount Account) Read(byte[] bytes, CatalogueOptions? options = null)
    {
        try
        {
            CatalogueInput input = new(AhfName, () => new MemoryStream(bytes));
            var catalogue = Catalogue.Read([input], options ?? Usual, () => new MemoryStream());
            IEnumerable<Halo> HaloesOf(HaloBatch batch) => Enumerable.Range(0, batch.Length).Select(i => At(batch, i));
            return ([.. catalogue.Batches.SelectMany(HaloesOf)], catalogue.Account);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException(OptionName.Spell(error.Message, name => $"<{name}>"), error);
        }
    }

    public static string Remarks(this CatalogueAccount account) => string.Join('\n', account.Remarks);

    public static string With(this string text, string old, string replacement)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    private static Halo At(HaloBatch batch, int row)
    {
        double Of(Role role, int axis = 0) =>
            batch[role].IsEmpty ? 0 : batch[role][(batch[role].Length / batch.Length * row) + axis];
        return new(
            batch.Ids[row], Of(Role.X), Of(Role.X, 1), Of(Role.X, 2), Of(Role.Vx), Of(Role.Vx, 1), Of(Role.Vx, 2),
            Of(Role.Rvir), Of(Role.Concentration), batch.DynamicalMasses[row], Of(Role.Scale));
    }
}

internal sealed record Halo(
    long Id, double X, double Y, double Z, double Vx, double Vy, double Vz,
    double Radius, double Concentration, double Mass, double ScaleFactor);
