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
        layout.Header.Remarks.FirstOrDefault(NamesOtherEpoch) is { } remark ? InWords(remark)
        : NamesOtherEpoch(Path.GetFileName(fileName).Replace('_', ' ')) ? "the file's name has a redshift"
        : null;

    /// <summary>A remark that calls the radii physical, in words.</summary>
    public string? PhysicalRadii => Saying(
        Quantity.Radius, clause =>
            Physical().IsMatch(clause) && !clause.Contains("comoving", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether the velocities have Subfind's name for those that it stores times the scale factor.</summary>
    public bool HasGroupVelocities =>
        layout.Columns.Name(Role.Vx).ShortKey.Contains("groupvel", StringComparison.Ordinal);

    /// <summary>A remark that gives a quantity another unit than this one, in words.</summary>
    public string? OtherUnit(Quantity quantity, Unit offered) =>
        Saying(quantity, clause => Contradicts(clause, offered));

    private static bool Contradicts(string clause, Unit offered)
    {
        // The longest run of words that reads as a unit is taken for it.
        string[] words =
            clause.Split([' ', '\t', '[', ']', '(', ')', '=', ':', '#'], StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> phrases =
            from length in Enumerable.Range(1, 4).Reverse()
            from first in Enumerable.Range(0, Math.Clamp(words.Length - length + 1, 0, 50))
            select string.Join(' ', words, first, length).TrimEnd('.');
        Unit? named = phrases.Select(UnitParser.Parse).FirstOrDefault(unit => unit?.Dimension == offered.Dimension);
        bool isOther = named is not null && (Facts.Differ(named.Scale, offered.Scale) || named.HPower != offered.HPower
            || (offered.Dimension == Dimension.Velocity && named.APower is not (null or 0)));
        return isOther
            || (offered.HPower != 0 && WithoutH().IsMatch(clause))
            || (offered.Dimension == Dimension.Velocity && ScaledVelocity().IsMatch(clause));
    }

    /// <summary>The first remark with a clause that is about a quantity and passes a test, in words.</summary>
    private string? Saying(Quantity quantity, Func<string, bool> test)
    {
        Regex subject = quantity switch { Quantity.Mass => Masses(), Quantity.Velocity => Velocities(), _ => Radii() };
        bool Says(string remark) => ClauseEnd().Split(remark).Any(clause => subject.IsMatch(clause) && test(clause));
        return layout.Header.Remarks.FirstOrDefault(Says) is { } remark ? InWords(remark) : null;
    }

    private static string InWords(string remark) =>
        $"{(remark.StartsWith('#') ? "a comment" : "the file")} says {TextSource.Quote(remark)}";

    [GeneratedRegex(@"[;,]|\.\s|\sand\s(?=\w+\s+(in|are|is)\s)")]
    private static partial Regex ClauseEnd();

    [GeneratedRegex(@"(?<!particle\W?)\bmass(es)?\b|\bm_?(vir|halo|\d00)", RegexOptions.IgnoreCase)]
    private static partial Regex Masses();

    [GeneratedRegex(@"\bradi(us|i)\b|\br_?(vir|halo|\d00)", RegexOptions.IgnoreCase)]
    private static partial Regex Radii();

    [GeneratedRegex(@"\bvel(ocit(y|ies))?\b|\bv_?x\b", RegexOptions.IgnoreCase)]
    private static partial Regex Velocities();

    [GeneratedRegex("physical|proper|pkpc|pmpc", RegexOptions.IgnoreCase)]
    private static partial Regex Physical();

    [GeneratedRegex(@"\b(no|not|without)\b.{0,16}\bh\b|\bh[- ]free", RegexOptions.IgnoreCase)]
    private static partial Regex WithoutH();

    [GeneratedRegex(@"sqrt\W*a\b|(times|over|by)\s+a\b(?!\s+\w)|comoving", RegexOptions.IgnoreCase)]
    private static partial Regex ScaledVelocity();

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
