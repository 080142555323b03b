using System.Text.RegularExpressions;

namespace NfwFast.Formats;

/// <summary>A cell of a header.</summary>
/// <param name="Text">As written, without quotes, the comment mark and a finder's "(n)".</param>
/// <param name="Key">For matching: lower case, without spaces, underscores, the prefix "halo_" and a unit that is understood.</param>
/// <param name="Unit">The unit of length in brackets after the name, if any.</param>
internal sealed partial record ColumnName(string Text, string Key, LengthUnit? Unit)
{
    public static ColumnName Parse(string cell)
    {
        string text = Numbered().Replace(Invisible().Replace(cell, "").Trim().Trim('"').Trim().TrimStart('#').Trim(), "");
        Match bracket = Bracketed().Match(text);
        LengthUnit? unit = bracket.Success ? LengthUnit.Parse(bracket.Groups["unit"].Value) : null;

        // Any other unit stays in the key, so that masses in 1e10 Msun are not taken for masses in Msun.
        string name = unit is not null || (bracket.Success && StandardUnit().IsMatch(bracket.Groups["unit"].Value)) ? bracket.Groups["name"].Value : text;
        return new(text, Decoration().Replace(name, "").ToLowerInvariant(), unit);
    }

    /// <summary>Padding and zero-width marks would hide a column that is optional, such as pid.</summary>
    [GeneratedRegex(@"[\p{Cc}\p{Cf}]")]
    private static partial Regex Invisible();

    [GeneratedRegex(@"\(\d+\)$")]
    private static partial Regex Numbered();

    [GeneratedRegex(@"^(?<name>[^\[(]+)[\[(](?<unit>[^\])]*)[\])]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^\s*(km\s*/\s*s|m_?(sun|sol|☉|⊙)\s*(/\s*h)?)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex StandardUnit();

    [GeneratedRegex(@"^halo[\s_.]+|[\s_]", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();
}
