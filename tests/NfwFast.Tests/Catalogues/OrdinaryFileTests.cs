using NfwFast.Catalogues;

namespace NfwFast.Tests;

/// <summary>Invented haloes, laid out as other programs write them.</summary>
public class OrdinaryFileTests
{
    private const string Tree = """
        #scale(0) id(1) desc_scale(2) pid(3) rvir(4) rs(5) x(6) y(7) z(8)
        2
        #tree 21
        0.8 21 0 -1 400 50 1 2 3
        0.5 11 0.8 -1 400 50 1 2 3
        #tree 32
        1.0 32 0 -1 400 50 1 2 3
        0.8 22 1.0 21 400 50 1 2 3
        0.5 12 0.8 -1 400 50 1 2 3
        """;

    private static readonly Dictionary<Role, string> RadiusIsR200c = new() { [Role.Rvir] = "r200c" };

    [Theory]
    [InlineData("\"id\" \"x\" \"y\" \"z\" \"note\" \"rvir\" \"c\"\n\"a halo\" 7 1 2 3 \"in two words\" 0.5 8")]
    [InlineData("id x y z rvir c\n1 7 1 2 3 0.5 8")]
    [InlineData(" id x y z rvir c\n0 7 1 2 3 0.5 8")]
    [InlineData("# id, x, y, z, rvir, c\n7.0e+00 1e0 2e0 3e0 5e-1 8e0")]
    [InlineData("# id x y z rvir c\n7.0e+00,1e0,2e0,3e0,5e-1,8e0")]
    [InlineData("row_id,S__R__rockstarId,S__R__Rvir,S__R__Rs,S__R__x,S__R__y,S__R__z\n1,7,500,62.5,1,2,3")]
    [InlineData("h.id,h.x,h.y,h.z,h.rvir,h.c\n7,1,2,3,0.5,8")]
    [InlineData("id,x,y,z,rvir,a,b,c,rs\n7,1,2,3,0.5,1,0.8,0.6,0.0625")]
    [InlineData("id,x,y,z,rvir,c,rs\n7,1,2,3,0.5,8,0.063")]
    [InlineData("id,x,y,z,r200c,cvir,c200c\n7,1,2,3,0.5,11,8")]
    [InlineData("id,x,y,z,r200c,cvir,rs\n7,1,2,3,0.5,11,0.0625")]
    public void A_table_is_read_as_its_writer_meant_it(string text)
    {
        Halo halo = Assert.Single(Samples.Read(text).Haloes);
        Assert.Equal((7, 1, 2, 3, 0.5, 8), (halo.Id, halo.X, halo.Y, halo.Z, halo.Radius, halo.Concentration));
    }

    [Theory]
    [InlineData("hostHaloID", "-1", "5")]
    [InlineData("Parent ID", "-1", "5")]
    [InlineData("ID_host", "0", "5")]
    [InlineData("halo_hostid", "5", "5")]
    [InlineData("is_subhalo", "FALSE", "TRUE")]
    [InlineData("IsCentral", "1", "0")]
    public void A_subhalo_is_left_out_however_its_mark_is_spelled(string name, string host, string subhalo) =>
        Assert.Equal([5], Ids($"id,{name},x,y,z,rvir,c\n5,{host},1,2,3,1,5\n6,{subhalo},1,2,3,1,5"));

    [Fact]
    public void IllustrisTNGs_flag_marks_no_subhalo() =>
        Assert.Equal([5, 6], Ids("id,SubhaloFlag,x,y,z,rvir,c\n5,1,1,2,3,1,5\n6,0,1,2,3,1,5"));

    [Theory]
    [InlineData(null, 32)]
    [InlineData(0.8, 21)]
    [InlineData(0.5, 11, 12)]
    public void A_tree_gives_one_snapshot(double? scaleFactor, params int[] ids) =>
        Assert.Equal(ids.Select(id => (long)id), Ids(Tree, Samples.Usual with { ScaleFactor = scaleFactor }));

    [Fact]
    public void A_snapshot_that_a_tree_lacks_is_refused_with_the_nearest() =>
        Refuses(Tree, "<ScaleFactor> 0.8", Samples.Usual with { ScaleFactor = 0.7 });

    [Fact]
    public void AHFs_missing_concentration_comes_from_r2()
    {
        var (haloes, account) = Samples.Read(Samples.Ahf.With("40.5\t0.75\t8.0", "50\t0.75\t-1"));
        Assert.Equal((10, 0.5), (haloes[0].Concentration, haloes[1].Concentration));
        Assert.Contains("for 1 halo,", account.Remarks(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_older_find_parents_has_its_parent_last()
    {
        static string More(int count, string field) => string.Concat(Enumerable.Repeat($" {field}", count));
        string Row(int id, int parent) => $"{id} -1 500 50 1 2 3{More(26, "0.5")} {parent}\n";
        string header = $"#ID DescID Rvir Rs X Y Z{More(33, "other")} PID\n";
        Assert.Equal([0, 2], Ids(header + Row(0, -1) + Row(1, 0) + Row(2, -1)));
    }

    [Fact]
    public void Without_IDs_the_row_numbers_serve() =>
        Assert.Equal([0, 2], Ids("x y z rvir c pid\n1 2 3 1 5 -1\n1 2 3 1 5 0\n1 2 3 1 5 -1"));

    [Theory]
    [InlineData("id,x,y,z,rvir,r200c,cvir\n1,1,2,3,1,0.75,5", "'cvir' belongs to")]
    [InlineData("id,x,y,z,rvir,r200c,conc\n1,1,2,3,1,0.75,5", "'conc' belongs to")]
    [InlineData("id,x,y,z,r200c,b,c\n1,1,2,3,1,0.8,0.6", "axis ratio")]
    [InlineData("id,a.x,a.y,a.z,b.x,r200c,c\n1,1,2,3,4,1,5", "could each be x")]
    [InlineData("SIMPLE  =                    T", "FITS")]
    [InlineData("PAR1", "Parquet")]
    public void What_could_be_misread_is_refused(string text, string message) =>
        Refuses(text, message, Samples.Usual with { Columns = RadiusIsR200c });

    [Theory]
    [InlineData(" ", "\n", "note")]
    [InlineData(",", "\r\n", "\"two\r\nlines\"")]
    [InlineData(";", "\r", "a 5\" disc")]
    public void Threads_keep_the_order_of_rows_and_name_the_first_bad_line(string gap, string end, string note)
    {
        string Row(int id) => string.Join(gap, $"{id}", "1.5", "2", "3", id is 40_000 or 70_000 ? "?" : "1", "5", note);
        string header = string.Join(gap, "id", "x", "y", "z", "rvir", "c", "note");
        string text = string.Join(end, Enumerable.Range(0, 80_000).Select(Row).Prepend(header));
        int linesInRow = note.Split(end).Length;
        Refuses(text, $"line {2 + (40_000 * linesInRow)}: 'rvir'", Samples.Usual with { Threads = 3 });
        var expected = Enumerable.Range(0, 80_000).Except([40_000, 70_000]).Select(id => (long)id);
        Assert.Equal(expected, Ids(text, Samples.Usual with { Threads = 3, SkipsInvalid = true }));
    }

    [Fact]
    public void Decimal_marks_must_agree_across_blocks()
    {
        string points = string.Concat(Enumerable.Repeat("1.5;2;3;1;5\n", 30_000));
        string whole = string.Concat(Enumerable.Repeat("1;2;3;1;5\n", 30_000));
        Refuses($"x;y;z;rvir;c\n{points}{whole}1,5;2;3;1;5\n", "line 60002: '1,5'", Samples.Usual with { Threads = 2 });
    }

    [Theory]
    [InlineData("F5")]
    [InlineData("0.0000e+00")]
    [InlineData("0.00000000000000e+00")]
    [InlineData("R")]
    public void Every_number_is_rounded_correctly(string format)
    {
        double Number(double u, int i) => (u - 0.5) * Math.Pow(10, (i % 50) - 25);
        string[] texts = [.. Check.Uniforms(5000).Select((u, i) => Number(u, i).ToString(format, null))];
        var haloes = Samples.Read("x y z rvir c\n" + string.Concat(texts.Select(x => $"{x} 0 0 1 5\n"))).Haloes;
        Check.SameBits(Check.Numbers(texts), [.. haloes.Select(halo => halo.X)]);
    }

    private static IEnumerable<long> Ids(string text, CatalogueOptions? options = null) =>
        Samples.Read(text, options).Haloes.Select(halo => halo.Id);

    private static void Refuses(string text, string message, CatalogueOptions options)
    {
        var error = Assert.Throws<InvalidDataException>(() => Samples.Read(text, options));
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }
}
