using System.Text;
using CsCheck;
using NfwFast.Catalogues;

namespace NfwFast.Tests;

public class DamageTests
{
    private const string Header = "id;x;y;z;rvir;c\n";

    private static readonly Gen<string> Texts = AnyOf<string>([
        .. Samples.ByName.Values,
        Samples.Table.Replace(' ', ','),
        Samples.Trees.Replace(' ', ';'),
    ]);

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("id;x;y;z;c\n1;2;3;4;5", "no column for rvir. The columns are 'id', 'x', 'y', 'z', 'c'")]
    [InlineData("id;x;y;z;rvir;c;C\n1;2;3;4;5;6;7", "two columns are named")]
    [InlineData(Header + "1;2;3;4;5;6\n\n2;2;3;4;5;-1.5", "line 4: 'c' is '-1.5'")]
    [InlineData(Header + "1;NaN;3;4;5;6", "line 2: 'x' is 'NaN'")]
    [InlineData(Header + "#N/A;2;3;4;5;6", "line 2: 'id' is '#N/A'")]
    [InlineData(Header + "1.23457E+15;2;3;4;5;6", "with all its digits")]
    [InlineData(Header + "1;2;3;4;5;6\n2;2;3;4.", "line 3: the row has 4 fields and the header 6")]
    [InlineData(Header + "1;2;3;4;5;\"6\n2;2;3;4;5;6", "line 2 opens a quote")]
    [InlineData(Header + "1;2,500;3;4;5;6", "decimal comma or a thousands separator")]
    [InlineData(Header + "1;2,5;3.5;4;5;6", "different decimal marks")]
    [InlineData("id;x [Mpc/h];y;z;rvir [kpc];c\n1;2;3;4;5;6", "only one has the factor 1/h")]
    [InlineData("id;x [Mpc/h70];y;z;rvir;c\n1;2;3;4;5;6", "'Mpc/h70' of 'x [Mpc/h70]' is not understood")]
    [InlineData(Header + "1;2;3;4;5;6\nid;x;y;z;c;rvir\n2;2;3;4;6;5", "line 3 is a header that differs")]
    [InlineData(Header + "1;2;3;4;5;6\n#id;x;y;z;c;rvir\n2;2;3;4;6;5", "line 3 is a header that differs")]
    [InlineData(Header + "1;2;3;4;5;6\nid;x [kpc];y;z;rvir;c\n2;2;3;4;6;5", "line 3 is a header that differs")]
    [InlineData("# a = 1\n" + Header + "1;2;3;4;5;6\n# a = 0.5\n2;2;3;4;6;5", "another value for the scale factor")]
    [InlineData("# Box size: 100 Mpc/h\nid;x [Mpc];y;z;rvir;c\n1;2;3;4;5;6", "the box in Mpc/h and the lengths in Mpc")]
    [InlineData("# Box size: 100 x 200\nid;x [Mpc];y;z;rvir;c\n1;2;3;4;5;6", "of the box is not understood")]
    [InlineData("x y z rvir c\n1 2 3 4 5\n\u001E\n", "line 3: the row has 0 fields")]
    [InlineData("PK\u0003\u0004", "zip archive or a spreadsheet")]
    public void A_fault_is_named(string text, string message) => Refuses(text, message);

    [Theory]
    [InlineData(',', 2.5)]
    [InlineData('.', 2500)]
    public void The_declared_mark_settles_a_doubt(char mark, double x) =>
        Assert.Equal(
            x, Samples.Read(Header + "1;2,500;3;4;5;6", Samples.Usual with { DecimalMark = mark }).Haloes[0].X);

    [Fact]
    public void Files_past_the_limits_are_refused()
    {
        Refuses(Header + new string('1', LineReader.MaxLength + 1), "line 2");
        Refuses(
            Header + "1;\"" + string.Concat(Enumerable.Repeat("text\n", LineReader.MaxLength / 4)),
            "line 2 opens a quote"
        );
        Refuses(
            Header.TrimEnd() + string.Concat(Enumerable.Repeat(";more", Preamble.MaxColumns)),
            "limit of 4096 columns"
        );
    }

    [Fact]
    public void Bad_rows_can_be_skipped_and_are_counted()
    {
        (List<Halo> haloes, CatalogueAccount account) = Samples.Read(
            Header + "1;2;3;4;5;0\n2;2;3;4;5;6\n3;2;3",
            Samples.Usual with { SkipsInvalid = true }
        );
        Assert.Equal(2, Assert.Single(haloes).Id);
        Assert.Contains("2 invalid rows, the first at line 2: 'c' is '0'", account.Remarks(), StringComparison.Ordinal);
    }

    [Fact]
    public void Any_damage_gives_usable_haloes_or_one_line_of_complaint()
    {
        Gen<(int At, byte Value, int Kind)> edit = Gen.Select(
            Gen.Int[0, 9999],
            Gen.OneOf(Gen.Byte, AnyOf("\",;.-e#\n\t 09"u8.ToArray())),
            Gen.Int[0, 2]
        );
        Property.Holds(
            Gen.Select(Texts, edit.Array[1, 6], Gen.Bool),
            3000,
            damage =>
            {
                List<byte> bytes = [.. Encoding.UTF8.GetBytes(damage.Item1)];
                foreach ((int at, byte value, int kind) in damage.Item2)
                {
                    int index = at % bytes.Count;
                    bytes.RemoveRange(index, kind == 0 ? 0 : 1);
                    bytes.InsertRange(index, kind == 1 ? [] : [value]);
                }

                Assert.All(
                    ReadOrComplain([.. bytes], Samples.Usual with { SkipsInvalid = damage.Item3 }),
                    halo =>
                        Assert.True(
                            halo.Radius > 0
                                && halo.Concentration > 0
                                && double.IsFinite(
                                    halo.X + halo.Y + halo.Z + halo.Vx + halo.Vy + halo.Vz + halo.Mass + halo.Radius
                                )
                        )
                );
            }
        );
    }

    /// <summary>
    /// A cut within the last field of a row leaves an ordinary file, so that field is one that is not read.
    /// </summary>
    [Fact]
    public void A_file_that_is_cut_anywhere_never_gives_a_wrong_halo() =>
        Assert.All(
            (string[])[Samples.Rockstar, Samples.Table, Samples.Table.Replace(' ', ',')],
            text =>
            {
                var options = Samples.Usual with { IncludesSubhaloes = true };
                List<Halo> whole = Samples.Read(text, options).Haloes;
                Assert.All(
                    Enumerable
                        .Range(0, text.Length)
                        .Select(length => ReadOrComplain(Encoding.UTF8.GetBytes(text[..length]), options)),
                    part => Assert.Equal(whole[..part.Count], part)
                );
            }
        );

    private static Gen<T> AnyOf<T>(T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private static void Refuses(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InvalidDataException>(() => Samples.Read(text)).Message,
            StringComparison.Ordinal
        );

    private static List<Halo> ReadOrComplain(byte[] bytes, CatalogueOptions options)
    {
        try
        {
            return Samples.Read(bytes, options).Haloes;
        }
        catch (InvalidDataException complaint)
        {
            Assert.DoesNotContain(complaint.Message, char.IsControl);
            return [];
        }
    }
}
