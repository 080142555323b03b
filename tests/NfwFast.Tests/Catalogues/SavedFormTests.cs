using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using NfwFast.Catalogues;

namespace NfwFast.Tests;

/// <summary>However a catalogue was saved, it gives the same haloes.</summary>
public class SavedFormTests
{
    private static readonly Dictionary<string, Func<string, string>> Layouts = new()
    {
        ["as written"] = text => text,
        ["commas"] = text => Separate(text, ","),
        ["commas and spaces"] = text => Separate(text, ", "),
        ["tabs"] = text => Separate(text, "\t"),
        ["bars"] = text => Separate(text, "|"),
        ["semicolons and decimal commas"] = text => Separate(text.Replace('.', ','), ";"),
        ["decimal commas"] = text => text.Replace('.', ','),
        ["quotes and decimal commas"] = text =>
            Regex.Replace(Separate(text.Replace('.', ','), "\",\""), "(?m)^.+$", "\"$0\""),
        ["padding"] = text => Regex.Replace(Separate(text, "    "), "(?m)^(?=\\d)", "  "),
        ["upper case"] = text => text.ToUpperInvariant(),
        ["lower case"] = text => text.ToLowerInvariant(),
        ["a title"] = text => "Haloes of run 7, café edition\nx y z in the box\n\n" + text,
        ["blank rows"] = text => "\n" + text.With("\n", "\n \t\n\n"),
        ["a spreadsheet's empty cells"] = text => Separate(text, ";").With("\n", ";;\n;;;;\n"),
        ["a repeated header"] = text => text + text[..(text.IndexOf('\n') + 1)],
        ["invisible marks in the header"] = text => text.Insert(text.IndexOf('\n'), "\0").Insert(2, "\u200B"),
        ["no last line end"] = text => text.TrimEnd('\n'),
    };

    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(false),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
        new UnicodeEncoding(false, false),
        new UnicodeEncoding(true, false),
        Encoding.UTF32,
    ];

    public static IEnumerable<object[]> Cases =>
        Samples.ByName.Keys.SelectMany(format => Layouts.Keys.Select(layout => new object[] { format, layout }));

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_form_gives_the_same_haloes(string format, string layout)
    {
        (List<Halo> expected, CatalogueAccount clean) = Samples.Read(Samples.ByName[format]);
        foreach (string lineEnd in (string[])["\n", "\r\n", "\r"])
        {
            string text = Layouts[layout](Samples.ByName[format]).With("\n", lineEnd);
            IEnumerable<byte[]> files = Encodings.Select(encoding =>
                (byte[])[.. encoding.Preamble, .. encoding.GetBytes(text)]
            );
            files = layout is "a title" ? files.Append(Encoding.Latin1.GetBytes(text)) : files;
            Assert.All(
                files.Concat(files.Select(Gzip)),
                bytes =>
                {
                    (List<Halo> haloes, CatalogueAccount account) = Samples.Read(bytes);
                    Assert.Equal(expected, haloes);
                    Assert.Equal(
                        (clean.Box, clean.UnitOf(Quantity.Position)),
                        (account.Box, account.UnitOf(Quantity.Position))
                    );
                }
            );
        }
    }

    private static string Separate(string text, string separator) =>
        Regex.Replace(text.Replace("\t\n", "\n", StringComparison.Ordinal), "[ \t]", separator);

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
        {
            stream.Write(bytes);
        }

        return packed.ToArray();
    }
}
