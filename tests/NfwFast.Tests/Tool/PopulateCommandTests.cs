using System.Text;
using NfwFast.Haloes;

namespace NfwFast.Tests;

public class PopulateCommandTests : ToolTest
{
    private const string Populate = "nfwfast populate --seed 1 ",
        Hod = " --hod zheng07 --log-mmin 12 --sigma-logm 0.2 --log-m0 11 --log-m1 12 --alpha 1";

    public PopulateCommandTests()
    {
        foreach ((string name, string text) in Samples.ByName)
        {
            File.WriteAllText(PathOf(name is "Ahf" ? Samples.AhfName : name), text);
        }
    }

    [Theory]
    [InlineData("Rockstar", "as Rockstar", 1)]
    [InlineData("Trees", "as Consistent Trees", 1)]
    [InlineData("Table --box-size 100", "as a plain table", 1)]
    [InlineData(Samples.AhfName + " --box-size 1e5", "as AHF", 1000)]
    public void Every_format_gives_the_points_of_the_library(string catalogue, string format, double unit)
    {
        Outcome outcome = Succeeds(Populate + catalogue + " --count 50");
        double[] positions = new double[300],
            velocities = new double[300];
        var haloes = new HaloCatalogue
        {
            Ids = [7, 9007199254740993],
            Positions = [10.5, 20.25, 99.875, 1.5, 2.5, 3.5],
            VirialRadii = [0.5, 0.25],
            Concentrations = [8, 0.5],
            Counts = [50, 50],
            Velocities = [100.5, -200.25, 0.5, -1.5, 2.5, 3.5],
            Masses = [1.5e13, 2e12],
        };
        HaloPoints.Populate(
            haloes,
            positions,
            velocities,
            1,
            new()
            {
                BoxSize = 100,
                KpcPerUnit = 1000,
                ScaleFactor = 0.5,
            }
        );

        Assert.Equal(["halo_id,x,y,z,vx,vy,vz"], outcome.Lines[..^100]);
        Assert.All(
            outcome.Lines[1..].Select(line => line.Split(',')),
            (fields, point) =>
            {
                Assert.Equal(point < 50 ? "7" : "9007199254740993", fields[0]);
                double[] numbers = Check.Numbers(fields[1..]);
                for (int axis = 0; axis < 3; axis++)
                {
                    Check.Near(positions[(3 * point) + axis], numbers[axis] / unit, 1e-12);
                    Check.Near(velocities[(3 * point) + axis], numbers[3 + axis], 1e-10);
                }
            }
        );
        Assert.All(
            (string[])[format, "subhaloes left out: 1", "scale factor 0.5", "periodic"],
            words => Assert.Contains(words, outcome.Error, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Counts_come_from_a_column_a_particle_mass_or_the_occupation_model()
    {
        Assert.Equal(
            1 + 8,
            Succeeds(
                "printf 'id x y z rvir c n\n1 0 0 0 1 5 8\n2 0 0 0 1 5 0' | " + Populate + "- --count n"
            ).Lines.Length
        );
        Assert.Equal(1 + 150 + 20, Succeeds(Populate + "Rockstar --particle-mass 1e11").Lines.Length);
        string[] galaxies = Succeeds(Populate + "Rockstar" + Hod).Lines;
        Assert.Equal(["halo_id,x,y,z,vx,vy,vz,central", "7,10.5,20.25,99.875,100.5,-200.25,0.5,1"], galaxies[..2]);
        Assert.EndsWith(",0", galaxies[2], StringComparison.Ordinal);
    }

    [Fact]
    public void Velocities_that_cannot_be_had_are_left_out_with_the_reason()
    {
        Outcome outcome = Succeeds("sed 's,\\[Mpc/h\\],,g' Table | " + Populate + "- --count 1");
        Assert.Equal("halo_id,x,y,z", outcome.Lines[0]);
        Assert.Contains("left out: the dispersion needs the unit of length", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_catalogue_of_many_batches_gives_the_same_points_in_any_order()
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 150_000)
            .Select(i => $"{i},{i % 97},1,2,0.5,{1 + (i % 30)},{1 + (i % 5)}e12");
        string[] Points(IEnumerable<string> lines, int threads) =>
            [
                .. Succeeds(
                    Populate + $"- --threads {threads}" + Hod,
                    Encoding.UTF8.GetBytes(string.Join('\n', lines.Prepend("id,x,y,z,rvir,c,mvir")))
                )
                    .Lines.Order(StringComparer.Ordinal),
            ];
        string[] forwards = Points(rows, 1);
        Assert.InRange(forwards.Length, 400_000, 700_000);
        Assert.True(forwards.SequenceEqual(Points(rows.Reverse(), 3)));
        Assert.Equal(4, Files.Length);
    }

    [Theory]
    [InlineData("Rockstar", 2, "--count")]
    [InlineData("Rockstar --count 1 --particle-mass 1", 2, "one of")]
    [InlineData("Rockstar --hod zheng07", 2, "--log-mmin")]
    [InlineData("Rockstar --count -1", 2, "--count")]
    [InlineData("Rockstar --count 1 --velocity-bias -1", 2, "--velocity-bias")]
    [InlineData("absent --count 1", 2, "does not exist")]
    [InlineData("Rockstar --count n", 1, "no column named 'n'")]
    [InlineData("Rockstar --count 1 --radius-unit Mpc/h", 1, "another unit")]
    [InlineData("Rockstar --particle-mass 1e-20", 1, "2^63")]
    [InlineData("<(sed 's/^8 /7 /' Table) --count 1 --include-subhaloes", 1, "repeats an earlier ID, such as 7")]
    [InlineData("<(head -c -30 Rockstar) --count 1", 1, "line 7")]
    [InlineData("<(gzip -c Rockstar | head -c -12) --count 1", 1, "cut")]
    public void A_failure_names_its_cause_and_leaves_no_file(string arguments, int exitCode, string message) =>
        Fails(Populate + arguments + " -o points.hdf5 --plot points.png", exitCode, message);

    [Fact]
    public void The_catalogue_is_never_the_output() =>
        Fails(Populate + "Table --count 1 -o Table --format csv --force", 2, "Table");

    [Fact]
    public void Skipped_rows_are_counted_and_the_plot_is_drawn()
    {
        Assert.Contains(
            "1 invalid row",
            Succeeds(
                Populate + "<(head -c -30 Rockstar) --count 1000 --skip-invalid -o points.npy --plot points.png"
            ).Error,
            StringComparison.Ordinal
        );
        Assert.Equal("PNG"u8, File.ReadAllBytes(PathOf("points.png")).AsSpan(1, 3));
    }
}
