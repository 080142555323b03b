using System.Globalization;
using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>
/// What in a file speaks against a value that would otherwise be offered. It may be loose, since it only withholds
/// advice, and never changes how the file is read.
/// </summary>
internal sealed partial class Evidence(CatalogueLayout layout, string fileName)
{
    /// <summary>The first unused column that looks like a redshift or a scale factor.</summary>
    public (string Name, bool IsRedshift)? EpochColumn =>
        Unused(RedshiftName()) is { } redshift ? (redshift, true)
        : Unused(ScaleFactorName()) is { } scale ? (scale, false)
        : null;

    /// <summary>The first unused column that looks like a mark for hosts.</summary>
    public string? HostColumn => Unused(HostName());

    /// <summary>A comment, an attribute or the file's name that gives an epoch other than today, in words.</summary>
    public string? OtherEpoch =>
        layout.Header.Remarks.FirstOrDefault(NamesOtherEpoch) is { } remark
            ? $"{(remark.StartsWith('#') ? "a comment" : "the file")} says {TextSource.Quote(remark)}"
        : NamesOtherEpoch(Path.GetFileName(fileName).Replace('_', ' ')) ? "the file's name has a redshift"
        : null;

    private static bool NamesOtherEpoch(string text) => Epoch().Matches(text).Any(match =>
        double.Parse(match.Groups["value"].Value.Replace('p', '.').Replace(',', '.'), CultureInfo.InvariantCulture)
            != (match.Groups["redshift"].Success ? 0 : 1));

    [GeneratedRegex(
        @"(?<![a-z0-9])((?<redshift>z(red|snap|_[a-z]+)?|red[ -]?shifts?)"
        + @"|(?-i:a)(?=\W*[=:])|a_?exp|(scale|expansion)([ _-]?factor)?)"
        + @"(\W{0,5}|\s+(of|is)\s+)(?<value>[0-9]+([.,p][0-9]+)?(e[-+]?[0-9]+)?)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Epoch();

    [GeneratedRegex("redshift|^(true|obs|cosmo)z$"
        + "|^z{1,2}(cos|cosmo|obs|true|red|snap|spec|phot|gal|halo|cmb|real|rsd|lc|h|s)?$")]
    private static partial Regex RedshiftName();

    [GeneratedRegex("^a(exp|now|snap|halo|cosmo)?$|^(scale|expansion)(fac(tor)?)?$|snap|epoch|lookback|^time$")]
    private static partial Regex ScaleFactorName();

    [GeneratedRegex("cent?(ral)?$|central|host|parent|^(is)?sub|satel|^(is)?sat$"
        + "|pid$|distinct|isolated|level|^(halo|struct(ure)?)?type$")]
    private static partial Regex HostName();

    private string? Unused(Regex looksRight) => layout.Columns.Names.Index()
        .Where(column => layout.Used.All(role => layout.Columns[role] != column.Index))
        .FirstOrDefault(column => looksRight.IsMatch(column.Item.ShortKey)).Item?.Text;
}
