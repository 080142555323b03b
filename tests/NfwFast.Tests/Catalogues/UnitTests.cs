using NfwFast.Catalogues;

namespace NfwFast.Tests;

public class UnitTests
{
    private const string InMpc = "id,x [Mpc/h],y,z,vx,vy,vz,c,";

    [Theory]
    [InlineData("ckpc/h", "kpc/h")]
    [InlineData("h^-1 Mpc", "Mpc/h")]
    [InlineData("h-1Mpc", "Mpc/h")]
    [InlineData(@"$h^{-1}\,\mathrm{Mpc}$", "Mpc/h")]
    [InlineData("Mpc / littleh", "Mpc/h")]
    [InlineData("pkpc", "physical kpc")]
    [InlineData("kpc (physical)", "physical kpc")]
    [InlineData("1e+10 solMass / littleh", "1e10 Msun/h")]
    [InlineData("10^10 M_sun h⁻¹", "1e10 Msun/h")]
    [InlineData("10**12*Msun", "1e12 Msun")]
    [InlineData("km s-1", "km/s")]
    [InlineData("m/s", "1e-3 km/s")]
    [InlineData("dex(solMass)", null)]
    [InlineData("Msun/h^2", null)]
    [InlineData("kpc^2", null)]
    [InlineData("Mpc/h70", null)]
    [InlineData("h_{70}^{-1} Mpc", null)]
    [InlineData("arcsec", null)]
    [InlineData("", null)]
    public void A_unit_is_understood_whole_or_not_at_all(string text, string? unit) =>
        Assert.Equal(unit, UnitParser.Parse(text)?.ToString());

    [Theory]
    [InlineData("mvir [1e10 Msun/h],rvir [kpc/h]", "1e4,500")]
    [InlineData("mvir (10^14 Msun/h),rvir_kpc_h", "1,500")]
    [InlineData("mvir,rvir [pkpc/h],scale", "1e14,250,0.5")]
    [InlineData("mvir,rvir [pkpc/h],redshift", "1e14,250,1")]
    public void A_headers_units_are_converted(string names, string values)
    {
        Halo halo = Samples.Read($"{InMpc}{names}\n1,1,2,3,0,0,0,5,{values}").Haloes[0];
        Assert.Equal((1e14, 0.5), (halo.Mass, halo.Radius));
    }

    [Fact]
    public void Each_axis_keeps_its_own_unit()
    {
        const string Names = "id,x [Mpc],y [kpc],z,vx [m/s],vy,vz [km/s],c,mvir,rvir";
        Halo halo = Samples.Read($"{Names}\n1,1,2000,3,1000,2000,3,5,1e14,1").Haloes[0];
        Assert.Equal((1, 2, 3, 1, 2, 3), (halo.X, halo.Y, halo.Z, halo.Vx, halo.Vy, halo.Vz));
    }

    [Theory]
    [InlineData("M [1e10 Msun/h]", "M")]
    [InlineData("M [1e10 Msun/h]", "M [1e10 Msun/h]")]
    [InlineData("M", "M [1e10 Msun/h]")]
    public void A_mapped_column_keeps_its_unit(string header, string mapped)
    {
        var options = Samples.Usual with { Columns = new Dictionary<Role, string> { [Role.Mvir] = mapped } };
        Assert.Equal(1e14, Samples.Read($"{InMpc}rvir,{header}\n1,1,2,3,0,0,0,5,1,1e4", options).Haloes[0].Mass);
    }

    [Theory]
    [InlineData("mvir [Msun],rvir", "only one has the factor 1/h", "<MassUnit>")]
    [InlineData("mvir [log Msun],rvir", "'mvir [log Msun]'", "<MassUnit>")]
    [InlineData("mvir,rvir [arcmin]", "'rvir [arcmin]'", "<RadiusUnit>")]
    [InlineData("mvir,rvir [km/s]", "'rvir [km/s]'", "<RadiusUnit>")]
    [InlineData("mvir,rvir [pkpc/h]", "physical and comoving", "<ScaleFactor>")]
    public void A_unit_that_cannot_be_used_is_refused_with_its_flag(string names, string cause, string flag)
    {
        var error = Assert.Throws<InvalidDataException>(() => Samples.Read($"{InMpc}{names}\n1,1,2,3,0,0,0,5,1e14,1"));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.Contains(flag, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("100 Mpc/h", "Mpc", 200)]
    [InlineData("100 cMpc/h (periodic)", "pkpc/h", 25_000)]
    [InlineData("100 Mpc, periodic", "Mpc/h", 50)]
    [InlineData("100", "kpc", 100)]
    public void The_box_is_converted_like_any_length(string box, string positions, double expected)
    {
        string text = $"# Box size: {box}\nx [{positions}],y,z,rvir,c\n1,2,3,1,5";
        var options = Samples.Usual with { HubbleConstant = 50, ScaleFactor = 0.25 };
        Assert.Equal(expected, Samples.Read(text, options).Account.Box!.Value);
    }

    [Fact]
    public void The_Hubble_constant_settles_a_mix_of_h()
    {
        string text = $"{InMpc}mvir [Msun],rvir [kpc]\n1,1,2,3,0,0,0,5,1e14,1000";
        Halo halo = Samples.Read(text, Samples.Usual with { HubbleConstant = 50 }).Haloes[0];
        Assert.Equal((5e13, 0.5), (halo.Mass, halo.Radius));
    }

    [Theory]
    [InlineData("# %ECSV 1.0\n# datatype:\n# - {name: x, unit: Mpc}\n# - name: rvir\n#   unit: kpc\nx y z rvir c\n")]
    [InlineData("x,y,z,rvir,c\nMpc,Mpc,Mpc,kpc,\n")]
    [InlineData("#Units: Positions in Mpc\n#Units: Lengths and Radii in kpc (comoving)\nx y z rvir c\n")]
    public void Units_are_read_wherever_a_file_declares_them(string head)
    {
        string row = head.Contains("c,\n", StringComparison.Ordinal) ? "1,2,3,500,5" : "1 2 3 500 5";
        Assert.Equal(0.5, Samples.Read(head + row).Haloes[0].Radius);
    }
}
