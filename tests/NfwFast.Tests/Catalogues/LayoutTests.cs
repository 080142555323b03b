using NfwFast.Catalogues;

namespace NfwFast.Tests;

public class LayoutTests
{
    [Theory]
    [InlineData("Rockstar", 1, 100)]
    [InlineData("Trees", 1, 100)]
    [InlineData("Table", 1, 0)]
    [InlineData("Ahf", 1000, 0)]
    public void Each_format_gives_its_hosts_with_radii_in_the_unit_of_positions(string format, double unit, double box)
    {
        (List<Halo> haloes, CatalogueAccount account) = Samples.Read(Samples.ByName[format]);
        Assert.Equal(
            [
                (7, 10.5, 20.25, 99.875, 100.5, -200.25, 0.5, 0.5, 8, 1.5e13, 0.5),
                (9007199254740993, 1.5, 2.5, 3.5, -1.5, 2.5, 3.5, 0.25, 0.5, 2e12, 0.5),
            ],
            haloes.Select(h =>
                (
                    h.Id,
                    h.X / unit,
                    h.Y / unit,
                    h.Z / unit,
                    h.Vx,
                    h.Vy,
                    h.Vz,
                    h.Radius / unit,
                    h.Concentration,
                    h.Mass,
                    h.ScaleFactor
                )
            )
        );
        Assert.Equal((box, 1000 / unit), (account.Box?.Value ?? 0, account.UnitOf(Quantity.Position)!.Scale));
        Assert.Equal(1, account.Subhaloes);
        CatalogueOptions withSubhaloes = Samples.Usual with { IncludesSubhaloes = true };
        Assert.Equal(3, Samples.Read(Samples.ByName[format], withSubhaloes).Haloes.Count);
    }

    [Fact]
    public void An_AHF_parent_of_zero_is_a_real_one_if_any_halo_has_that_ID() =>
        Assert.Equal(
            [0],
            Samples.Read(Samples.Ahf.With("9007199254740993\t0", "0\t-1")).Haloes.Select(halo => halo.Id)
        );

    [Fact]
    public void A_mass_goes_with_the_radius_of_its_own_definition()
    {
        Assert.Equal(1.1e13, Samples.Read(Samples.Rockstar.With("Rvir", "R200c")).Haloes[0].Mass);
        Assert.Contains(
            "no mass that goes with 'R500c'",
            Samples.Read(Samples.Rockstar.With("Rvir", "R500c")).Account.WhyNoVelocities,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("# a = 0.5", 0.5, false)]
    [InlineData("# a = 0.5, z = 1 (the last but one)", 0.5, false)]
    [InlineData("# A = 5.71, B = -0.084, C = -0.47", 1, false)]
    [InlineData("# a = 5.71, b = -0.084", 1, true)]
    [InlineData("# a = 0.5\n# a = 0.25", 1, true)]
    [InlineData("# Haloes at z = 1", 1, true)]
    public void A_comment_gives_the_scale_factor_only_beyond_doubt(string comment, double scaleFactor, bool warns)
    {
        const string Table = "id,x[Mpc/h],y[Mpc/h],z[Mpc/h],vx,vy,vz,mvir,rvir,c\n1,2,3,4,0,0,0,1e13,0.5,8";
        (List<Halo> haloes, CatalogueAccount account) = Samples.Read($"{comment}\n{Table}");
        Assert.Equal(scaleFactor, haloes[0].ScaleFactor);
        Assert.Equal(warns, account.Remarks().Contains("although a comment says", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("# 1) ID, 2) x\n 7 1.5 2 3 0.5 8")]
    [InlineData("7,1.5,2,3,0.5,8")]
    [InlineData("7;1,5;2;3;0,5;8")]
    [InlineData("7, 1.5, 2, 3, 0.5, 8")]
    public void Without_a_header_the_columns_are_numbered_from_one(string text)
    {
        Role[] roles = [Role.Id, Role.X, Role.Y, Role.Z, Role.Rvir, Role.Concentration];
        var numbers = roles.Index().ToDictionary(role => role.Item, role => $"{role.Index + 1}");
        Halo halo = Assert.Single(Samples.Read(text, Samples.Usual with { Columns = numbers }).Haloes);
        Assert.Equal((7, 1.5, 2, 3, 0.5, 8), (halo.Id, halo.X, halo.Y, halo.Z, halo.Radius, halo.Concentration));
    }

    [Fact]
    public void A_box_of_zero_is_no_box() =>
        Assert.Null(Samples.Read(Samples.Rockstar.With("100.000000", "0.000000")).Account.Box);

    [Fact]
    public void An_option_overrides_the_file()
    {
        var options = Samples.Usual with
        {
            Columns = new Dictionary<Role, string> { [Role.Concentration] = "vmax" },
            Units = new Dictionary<Quantity, Unit?> { [Quantity.Radius] = Unit.MpcPerH },
            BoxSize = 5000,
            ScaleFactor = 0.25,
        };
        (List<Halo> haloes, CatalogueAccount account) = Samples.Read(Samples.Rockstar, options);
        Assert.Equal(
            (400.5, 500, 0.25, 5000),
            (haloes[0].Concentration, haloes[0].Radius, haloes[0].ScaleFactor, account.Box!.Value)
        );
    }

    [Theory]
    [InlineData("id,x,y,z,rvir,c\n1,2,3,4,0.5,8")]
    [InlineData("Halo_ID,halo_x,halo_y,halo_z,halo_rvir,halo_rs\n1,2,3,4,0.5,0.0625")]
    [InlineData(",id,z,pos_x,pos_y,pos_z,R200c,concentration\n0,1,0.1,2,3,4,0.5,8")]
    [InlineData("id,note,x (Mpc),y (Mpc),z (Mpc),rvir (kpc),c\n1.0,\"a, \"\"b\"\"\nc\",2,3,4,500,8")]
    [InlineData("id,note,x,y,z,rvir,c\n1,a 5\" disc,2,3,4,5D-1,8")]
    public void A_plain_table_is_read_under_common_spellings(string text) =>
        Assert.Equal(
            [(1, 2, 3, 4, 0.5, 8)],
            Samples.Read(text).Haloes.Select(h => (h.Id, h.X, h.Y, h.Z, h.Radius, h.Concentration))
        );
}
