using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>
/// Words above a profile's table that speak against a reading. They only refuse, and never choose one.
/// </summary>
internal static partial class ProfileHints
{
    public static bool SuggestsLogarithms(string line) => Logarithms().IsMatch(line);

    /// <summary>Other than kpc and Msun.</summary>
    public static bool SuggestsOtherUnits(string line) => OtherUnits().IsMatch(HubbleUnit().Replace(line, ""));

    /// <param name="line">A comment, a title or a column's name.</param>
    /// <param name="isOnlyValue">Whether the table has no other column that the line could describe.</param>
    public static bool SuggestsOtherQuantity(string line, bool isOnlyValue) =>
        OtherDensities().IsMatch(line) || (isOnlyValue && OtherQuantities().IsMatch(HubbleUnit().Replace(line, "")));

    public static bool SuggestsMasses(string line) => Masses().IsMatch(line) && !Densities().IsMatch(line);

    /// <summary>Logarithmic bins say nothing of the values.</summary>
    [GeneratedRegex(
        @"\b(log(_?10)?|ln|lg)[ _(\[]*(of )?(the )?(r|rho|ρ|radius|radii|dens\w*|m|mass\w*|msun|values?)\b|\bdex\b"
        + @"(?![ -]*(bin|step|spac|wide|apart))|\blogarithms?\b|\blog_?10\b(?![ -]*(bin|step|spac|grid))"
        + @"|\bin log\b(?![ -]*(bin|step))",
        RegexOptions.IgnoreCase)]
    private static partial Regex Logarithms();

    [GeneratedRegex(@"mass|enclosed|cumulative|\bm\s*\(|\bm_", RegexOptions.IgnoreCase)]
    private static partial Regex Masses();

    [GeneratedRegex("dens|rho|ρ", RegexOptions.IgnoreCase)]
    private static partial Regex Densities();

    [GeneratedRegex(
        @"\b(M?pc|cm|kg|GeV|cgs|arcsec|arcmin|r_?vir|r_?[25]00\w?)(\b|3)|/h\b|h\^|1e\+?10|10\^|overdensit"
        + @"|(rho|ρ)_?(c|cr|crit|mean|bar)\b|/\s*(r_?s|rho_?[s0m]|ρ_?[s0m])\b"
        + @"|(code|N-body|internal|dimensionless) units"
        + @"|units of (?!m_?(sun|sol|⊙)|kpc|solar)",
        RegexOptions.IgnoreCase)]
    private static partial Regex OtherUnits();

    [GeneratedRegex(
        @"(surface|projected|column|number|luminosity|phase.space) (mass )?(dens|bright)|/\s*[kM]?pc\s*(\^|\*\*)?2"
        + @"|pc\^?-2"
        + @"|r\s*(\^|\*\*)\s*[23]\s*\*?\s*(rho|ρ)|(rho|ρ)\s*\*?\s*r\s*(\^|\*\*)\s*[23]|dM\s*/\s*d"
        + @"|mass (in|per) (each )?(shell|bin)",
        RegexOptions.IgnoreCase)]
    private static partial Regex OtherDensities();

    [GeneratedRegex(
        @"km\s*/?\s*s\b|\bv_?(c|circ|rot)\b|velocit|speed|rotation curve|dispersion|potential|temperature|pressure"
        + @"|luminosity"
        + @"|\b(sigma|phi)\b|[σΣΦ]",
        RegexOptions.IgnoreCase)]
    private static partial Regex OtherQuantities();

    [GeneratedRegex(@"km\s*/\s*s\s*/\s*Mpc", RegexOptions.IgnoreCase)]
    private static partial Regex HubbleUnit();
}
