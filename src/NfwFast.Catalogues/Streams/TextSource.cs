using System.Text;

namespace NfwFast.Catalogues;

/// <summary>The one place where bytes become text. It recognises the encoding by content.</summary>
internal static class TextSource
{
    public static TextReader Open(Stream stream) => Decode(PeekedStream.Unzipped(stream));

    /// <summary>
    /// Without a byte-order mark, zero bytes give UTF-16 and UTF-32 away, and anything else is read as UTF-8.
    /// Numbers and column names are ASCII, so a legacy code page changes only text that is never used.
    /// </summary>
    public static TextReader Decode(PeekedStream source)
    {
        Encoding encoding = source.Start switch
        {
            [not 0, 0, 0, 0, ..] or [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0, not 0, ..] or [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [not 0, 0, ..] or [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0, not 0, ..] or [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        int controls = encoding.GetString(source.Start).Count(c => c < '\b');
        bool looksBinary = controls > 8 || (controls > 0 && encoding is UTF32Encoding);
        if ((BinaryFormats.Name(source.Start) ?? (looksBinary ? "a binary file of no known format" : null)) is { } name)
        {
            throw new InvalidDataException($"it is {name}. {BinaryFormats.Remedy(name)}.");
        }

        return new StreamReader(source, encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);
    }

    /// <summary>A piece of a user's file, made short and printable for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int Longest = 60;
        string kept = text[..Math.Min(text.Length, Longest)].ToString();
        string printable = string.Concat(kept.Select(c => char.IsControl(c) ? '?' : c));
        return $"'{printable}{(text.Length > Longest ? "..." : "")}'";
    }
}
