using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>A unit as a dataset's attributes give it.</summary>
internal readonly record struct CgsUnit(double Factor, double HPower, double? APower);

/// <summary>A cell of a header.</summary>
/// <param name="Text">As written, without quotes, the comment mark and a finder's "(n)".</param>
/// <param name="Key">For matching: lower case, without punctuation, the prefix "halo_" and a unit.</param>
/// <param name="UnitText">What stands for its unit, whether or not that can be understood.</param>
internal sealed partial record ColumnName(string Text, string Key, string? UnitText = null)
{
    /// <summary>The key without the table or group that a database or a path puts in front.</summary>
    public string ShortKey { get; init; } = Key;

    public CgsUnit? Cgs { get; init; }

    /// <summary>The name of the N×3 array that this is one axis of, if any.</summary>
    public string? Vector { get; init; }

    public static ColumnName Parse(string cell)
    {
        string bare = Invisible().Replace(cell, "").Trim().Trim('"').Trim().TrimStart('#').Trim();
        string text = Numbered().Replace(bare, "");
        (string name, string? unit) = SplitUnit(text);
        return new(text, KeyOf(name), unit) { ShortKey = KeyOf(Prefix().Replace(name, "")) };
    }

    /// <summary>The column of one axis, if this names a vector.</summary>
    public ColumnName Part(char axis) =>
        this with { Text = $"{Text}[{axis}]", Key = Key + axis, ShortKey = ShortKey + axis, Vector = Text };

    public static string KeyOf(string name) => Decoration().Replace(name, "").ToLowerInvariant();

    /// <summary>A unit is in brackets, as in x [Mpc/h], or is a tail that reads as one, as in rvir_kpc.</summary>
    private static (string Name, string? Unit) SplitUnit(string text)
    {
        if (Bracketed().Match(text) is { Success: true } bracket)
        {
            string inside = bracket.Groups["unit"].Value.Trim();
            bool isPartOfName = AxisOrDefinition().IsMatch(inside);
            return isPartOfName ? (text, null) : (bracket.Groups["name"].Value, inside is "" ? null : inside);
        }

        foreach (Match gap in UnitTail().Matches(text).Cast<Match>())
        {
            string tail = PerHInName().Replace(text[(gap.Index + 1)..], "/h").Replace("km_s", "km/s", true, null);
            if (UnitParser.Parse(tail) is not null)
            {
                return (text[..gap.Index], tail);
            }
        }

        return (text, null);
    }

    /// <summary>Padding and zero-width marks would hide a column that is optional, such as pid.</summary>
    [GeneratedRegex(@"[\p{Cc}\p{Cf}]")]
    private static partial Regex Invisible();

    [GeneratedRegex(@"\(\d+\)$")]
    private static partial Regex Numbered();

    [GeneratedRegex(@"^(?<name>.+?)(\[(?<unit>[^\[]*)\]|\((?<unit>[^(]*)\))$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^([xyz]|\d+[a-z]*|vir)$", RegexOptions.IgnoreCase)]
    private static partial Regex AxisOrDefinition();

    [GeneratedRegex(@"(?<=.)[_/ ](?=.*(pc|sun|sol|km))", RegexOptions.IgnoreCase)]
    private static partial Regex UnitTail();

    [GeneratedRegex(@"(?<=pc|sun|sol)_?((per|over)_?)?h$", RegexOptions.IgnoreCase)]
    private static partial Regex PerHInName();

    [GeneratedRegex(@"^.+(__|[./:])(?=.)")]
    private static partial Regex Prefix();

    [GeneratedRegex(@"^halo[\s_.]+|[\s_.\-\[\]()]", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();
}
