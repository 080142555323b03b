using System.Text;

namespace NfwFast.Tests;

public sealed class ProfileFlagsTests : ToolTest
{
    [Fact]
    public void A_shape_takes_its_parameters_as_flags()
    {
        double[] radii = new double[3];
        var options =
            new ProfileOptions { ScaleRadius = 2, InnerSlope = 0.5, OuterSlope = 2, Alpha = 3, CutoffRadius = 9 };
        new RadialProfile("spheroid", options).Sample(radii, new RandomStream(1));
        const string Flags = "--scale-radius 2 --inner-slope 0.5 --outer-slope 2 --alpha 3 --cutoff-radius 9";
        Check.SameBits(
            radii, Check.Numbers(Succeeds($"nfwfast sample -n 3 --seed 1 --profile spheroid {Flags}").Lines[1..]));
        Check.Relative(0.25, Check.Numbers(Succeeds("nfwfast cdf --profile hernquist 1").Lines)[0], 1e-13);
    }

    /// <summary>Each has ρ ∝ 1/r out to 4, so a quarter of its mass lies within 2.</summary>
    [Theory]
    [InlineData("#Density table\n1 4\n2 2\n4 1\n", "no header, so taken as radii and densities")]
    [InlineData("# radius (kpc)   density (g/cm^3)\n1 4\n2 2\n4 1\n", "densities, from the columns")]
    [InlineData("My halo\r\nmass;note;r\r\n0,5;a;1\r\n2;b;2\r\n8;c;4\r\n", "enclosed masses")]
    public void A_table_is_read_as_its_header_says(string table, string said)
    {
        Outcome outcome = Succeeds("nfwfast quantile --profile-table - 0.25", Encoding.UTF8.GetBytes(table));
        Check.Relative(2, Check.Numbers(outcome.Lines)[0], 1e-9);
        Assert.Contains(said, outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("r mass\n1 1\n\n2 3\n3 2\n", "line 5: the masses must be at least the mass at each smaller radius")]
    [InlineData("r logrho\n1 1\n2 3\n", "its header, 'r logrho', is not understood")]
    [InlineData("# enclosed mass\n1 1\n2 3\n", "suggests that its values are not plain densities")]
    [InlineData("1 1 1\n2 3 3\n", "no header, and 3 columns")]
    [InlineData("r;rho\n1;4,000\n2;2,000\n", "--decimal comma")]
    public void A_doubtful_table_is_refused(string table, string message) =>
        Fails("nfwfast sample -n 1 --profile-table - -o r.npy", 1, message, Encoding.UTF8.GetBytes(table));

    [Theory]
    [InlineData("--profile nfw", "the mass is infinite")]
    [InlineData("--profile nfw -c 10", "--concentration does not go with --profile")]
    [InlineData("-c 10 --alpha 1", "--alpha needs --profile")]
    [InlineData("--profile plummer --alpha 1", "--alpha must be left out")]
    [InlineData("--profile plummer --method halley", "Use table or table32")]
    public void A_wrong_flag_is_named(string flags, string message) =>
        Fails($"nfwfast sample -n 1 {flags}", 2, message);
}
