namespace NfwFast.Tests;

/// <summary>What keeps a run from writing a wrong mock, or from losing a file.</summary>
public class WrongMockTests : ToolTest
{
    private const string Populate = "nfwfast populate --seed 1 --count 2 ";

    public WrongMockTests()
    {
        File.WriteAllText(
            PathOf("kpc"), "mvir rvir c x y z\n1e12 205 8 10 7 10\n1e14 950 5 110 57 210\n1e12 205 8 5 9 70");
        File.WriteAllText(PathOf("light"), "mass r200c c x y z\n100 163 8 1000 2000 3000\n");
        File.WriteAllText(PathOf("mpc"), "mvir rvir c x y z\n1e12 0.2 8 10 7 10\n1e14 0.9 5 110 57 210\n");
        File.WriteAllText(PathOf("one"), Samples.Rockstar);
        File.WriteAllText(PathOf("two"), Samples.Rockstar.With("\n7 ", "\n17 ").With("\n9007", "\n1007"));
    }

    [Theory]
    [InlineData("kpc --position-unit Mpc/h --box-size 2500", "--radius-unit 'kpc/h'")]
    [InlineData("light --position-unit kpc/h", "--mass-unit '1e10 Msun/h'")]
    [InlineData("mpc --position-unit kpc/h", "--position-unit 'Mpc/h'")]
    public void An_impossible_density_is_refused_with_the_flag_that_mends_it(string arguments, string flag)
    {
        Fails(Populate + arguments, 1, $"Try {flag}");
        string mended = flag.StartsWith("--position", StringComparison.Ordinal) ? "mpc" : arguments;
        Succeeds($"{Populate}{mended} {flag}");
        Succeeds($"{Populate}{arguments} --no-unit-check");
    }

    [Fact]
    public void Without_units_oversized_haloes_get_a_warning_and_others_none()
    {
        Assert.Contains("larger than the volume", Succeeds(Populate + "kpc").Error, StringComparison.Ordinal);
        Assert.DoesNotContain("volume", Succeeds(Populate + "mpc").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_summary_says_where_each_unit_came_from() => Assert.Contains(
        "positions in Mpc/h (the file's comments), radii in kpc/h (the format's), masses in Msun/h (--mass-unit)",
        Succeeds(Populate + "one --mass-unit Msun/h").Error,
        StringComparison.Ordinal);

    [Fact]
    public void Physical_lengths_need_no_scale_factor_for_the_dispersion()
    {
        const string Table = "<(printf 'mvir rvir c x y z vx vy vz\\n1e14 1 5 0 0 0 0 0 0') --position-unit";
        string[] today = Succeeds($"{Populate}{Table} Mpc").Lines;
        Assert.Equal(today, Succeeds($"{Populate}{Table} pMpc --scale-factor 0.5").Lines);
    }

    [Fact]
    public void Several_files_are_one_catalogue_even_if_only_the_first_has_a_header()
    {
        string[] expected = [.. Succeeds(Populate + "one").Lines, .. Succeeds(Populate + "two").Lines[1..]];
        Assert.Equal(expected, Succeeds(Populate + "one two").Lines);
        Assert.Equal(expected, Succeeds(Populate + "one <(:) <(grep -v '#' two)").Lines);
    }

    [Theory]
    [InlineData("one <(sed 's/a = 0.5/a = 0.6/' two)", 1, "in the scale factor")]
    [InlineData("one <(sed 's/size: 100/size: 200/' two)", 1, "in the box")]
    [InlineData("one mpc", 1, "disagrees")]
    [InlineData("one two <(cat one)", 1, "repeat an earlier ID")]
    [InlineData("one ./one", 2, "twice")]
    public void Files_that_are_not_one_catalogue_are_refused(string files, int exitCode, string message) =>
        Fails(Populate + files, exitCode, message);

    [Theory]
    [InlineData("one -o here/one")]
    [InlineData("here/one two -o two")]
    [InlineData("one -o link.png")]
    [InlineData("one -o out --plot link.png")]
    [InlineData("- -o one < one")]
    [InlineData("one >> one")]
    [InlineData("one -o new.png --plot here/new.png")]
    public void No_output_replaces_an_input_by_any_route(string arguments)
    {
        Succeeds("ln -s . here; ln one link.png");
        Fails($"{Populate}--force --format csv {arguments}", 2, "two purposes");
        Assert.Equal(Samples.Rockstar, File.ReadAllText(PathOf("one")));
    }

    [Fact]
    public void An_open_descriptor_is_written_where_it_stands()
    {
        const string Sample = "nfwfast sample -n 2 -c 5 --seed 1 --format csv";
        string[] radii = Succeeds(Sample).Lines;
        Assert.Equal(["old", .. radii], Succeeds($"echo old > f; {Sample} -o /dev/fd/3 3>>f; cat f").Lines);
        Assert.Equal(
            ["a", .. radii, "b"], Succeeds($"{{ echo a >&3; {Sample} -o /dev/fd/3; echo b >&3; }} 3>f; cat f").Lines);
        Fails($"{Sample} -o /dev/fd/9", 2, "is not open");
    }

    [Fact]
    public void A_scale_factor_out_of_range_is_refused_before_any_output() => Fails(
        $"{Populate}<(printf 'x y z vx vy vz mvir rvir c scale\\n5 5 5 0 0 0 1e14 1 5 1e-7') --position-unit Mpc/h "
            + "--redshift-space z --omega-matter 0.3 -o mock.csv",
        1,
        "'scale' is '1e-7'");

    [Theory]
    [InlineData("#DIV/0!")]
    [InlineData("#N/A")]
    [InlineData("#WERT!")]
    [InlineData("#####")]
    public void A_spreadsheets_error_cell_is_refused_with_its_line(string cell) =>
        Fails($"printf '# a comment\\n0.1\\n{cell}\\n0.5\\n' | nfwfast quantile -c 10", 1, "line 3");
}
