using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>NumPy's array of named fields. It streams, so it may come through a pipe or gzip.</summary>
internal sealed partial class NpyCatalogue(Stream stream, long count) : IRecords
{
    private const int LongestHeader = 1 << 20, LargestRecord = 1 << 24;

    public long Count => count;

    public int Size { get; private set; }

    public static BinaryCatalogue Open(Stream stream)
    {
        Match header = Dictionary().Match(ReadHeader(stream));
        if (!header.Success)
        {
            const string Rule = "a catalogue must be an array of one dimension, with named fields that are not nested";
            throw new InvalidDataException($"it is an npy file, but {Rule} and hold no objects.");
        }

        var records = new NpyCatalogue(stream, Number(header.Groups["rows"].Value));
        Field[] fields = [.. header.Groups["field"].Captures.SelectMany(field => records.Append(field.Value))];
        ColumnName[] names = [.. fields.Select(field => field.Name)];
        return new(new(names, PlainTable.Instance) { Container = "npy" }, fields, stream);
    }

    public void Read(long first, Span<byte> records)
    {
        Fill(stream, records);
        if (first + (records.Length / Size) == count && stream.ReadByte() >= 0)
        {
            throw new InvalidDataException("more data follows its array. Save each array in a file of its own.");
        }
    }

    private static long Number(string digits) => long.Parse(digits, CultureInfo.InvariantCulture);

    private static void Fill(Stream stream, Span<byte> bytes)
    {
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
        {
            throw new InvalidDataException("the npy file is cut off. Copy it again.");
        }
    }

    /// <summary>Version 1 has two bytes for the header's length, and the later ones four. Version 3 is UTF-8.</summary>
    private static string ReadHeader(Stream stream)
    {
        byte[] start = new byte[12];
        Fill(stream, start.AsSpan(0, 10));
        int version = start[6];
        Fill(stream, start.AsSpan(10, version == 1 ? 0 : 2));
        uint length = BitConverter.ToUInt32(start, 8);
        byte[] text = length <= LongestHeader ? new byte[length] : throw new InvalidDataException("it is damaged.");
        Fill(stream, text);
        return (version < 3 ? Encoding.Latin1 : Encoding.UTF8).GetString(text);
    }

    private const string FieldPattern =
        @"\('(?<name>[^']*)', '(?<order>[<>|])(?<kind>[biufcmMSUV])(?<size>[0-9]{1,6})(\[\w+\])?'"
        + @"(, \(((?<extent>[0-9]{1,6}),? ?){1,2}\))?\)";

    [GeneratedRegex($@"'descr': \[((?<field>{FieldPattern})(, )?)+\].*'shape': \((?<rows>[0-9]{{1,18}})L?,\)")]
    private static partial Regex Dictionary();

    [GeneratedRegex(FieldPattern)]
    private static partial Regex OneField();

    /// <summary>Adds a field to the record. Padding is one with no name.</summary>
    private IEnumerable<Field> Append(string description)
    {
        GroupCollection parts = OneField().Match(description).Groups;
        string name = parts["name"].Value, code = parts["kind"].Value;
        StoredKind kind = code switch
        {
            "f" => StoredKind.Real,
            "i" => StoredKind.Signed,
            "u" or "b" => StoredKind.Unsigned,
            _ => StoredKind.Other,
        };
        int size = (int)Number(parts["size"].Value) * (code is "U" ? 4 : 1);
        long items = parts["extent"].Captures.Aggregate(1L, (product, extent) => product * Number(extent.Value));
        var field = new Field(ColumnName.Parse(name), new(kind, size, parts["order"].Value is ">"), Size, this);
        long end = Size + (size * items);
        Size = end <= LargestRecord ? (int)end : throw new InvalidDataException("its records are over 16 MB each.");
        return name is "" ? [] : field.Parts(items);
    }
}
