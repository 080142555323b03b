using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>The overdensity that a column's name ties it to: "vir", "halo", "200c", "200m", or just "200".</summary>
internal static partial class Definition
{
    public const string Virial = "vir", Critical200 = "200c";

    /// <summary>An overdensity that the finder's run chose, and its file does not name.</summary>
    public const string OfTheRun = "halo";

    private const string Pattern =
        @"((?<name>vir|halo)|(?<name>bn98|tophat200)|(?<kind>crit|mean)(?<delta>\d+)|(?<delta>\d+)(?<kind>[a-z]*))";

    /// <summary>Reads a definition that stands alone, such as 200_crit or BN98.</summary>
    public static string? Parse(string text) => Read(Alone().Match(ColumnName.KeyOf(text)));

    /// <summary>Null unless the key is that of a radius, a mass or a concentration, with a definition.</summary>
    public static string? Of(Role role, string key) => Read(role switch
    {
        Role.Rvir => Radius().Match(key),
        Role.Mvir => Mass().Match(key),
        Role.Concentration => Concentration().Match(key),
        _ => Match.Empty,
    });

    /// <summary>For a column that the user named. Its path may hold the definition too.</summary>
    public static string? OfNamed(Role role, ColumnName column) =>
        Of(role, column.ShortKey)
        ?? column.Key.Split('/').SkipLast(1).Select(Parse).LastOrDefault(found => found != null);

    /// <summary>Whether two can be the same. A name that says less agrees with one that says more.</summary>
    public static bool Agree(string? a, string? b) =>
        a is null || b is null || a == b || a == b.TrimEnd('c', 'm') || b == a.TrimEnd('c', 'm');

    private static string? Read(Match match)
    {
        GroupCollection parts = match.Groups;
        string kind = parts["kind"].Value switch { "crit" => "c", "mean" or "b" => "m", var other => other };
        return !match.Success ? null
            : parts["delta"].Success ? parts["delta"].Value + kind
            : parts["name"].Value is OfTheRun ? OfTheRun
            : Virial;
    }

    [GeneratedRegex($"^{Pattern}$")]
    private static partial Regex Alone();

    [GeneratedRegex($"^((group)?r(adius)?{Pattern}|virialradius)$")]
    private static partial Regex Radius();

    [GeneratedRegex($"^((group)?m(ass)?{Pattern}|virialmass)$")]
    private static partial Regex Mass();

    [GeneratedRegex($"^(c|conc|concentration|cnfw|nfwconc){Pattern}$")]
    private static partial Regex Concentration();
}
