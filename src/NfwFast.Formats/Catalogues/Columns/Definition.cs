using System.Text.RegularExpressions;

namespace NfwFast.Formats;

/// <summary>The overdensity that a column's name ties it to: "vir", "halo", "200c", "200m", or just "200".</summary>
internal static partial class Definition
{
    public const string Virial = "vir";

    private const string Pattern =
        @"((?<name>vir|halo)|(?<name>bn98|tophat200)|(?<kind>crit|mean)(?<delta>\d+)|(?<delta>\d+)(?<kind>[a-z]*))";

    /// <summary>Null unless the key is that of a radius, a mass or a concentration, with a definition.</summary>
    public static string? Of(Role role, ColumnName column)
    {
        Regex pattern = role switch { Role.Rvir => Radius(), Role.Mvir => Mass(), _ => Concentration() };
        Match match = pattern.Match(column.ShortKey);
        return match.Success ? Read(match) : null;
    }

    /// <summary>For a column that has the role already. A path may hold it too, as in SO/200_crit/TotalMass.</summary>
    public static string? OfAny(Role role, ColumnName column) =>
        Of(role, column) ?? (InPath().Match(column.Key) is { Success: true } match ? Read(match) : null);

    /// <summary>Whether two can be the same. A name that says less agrees with one that says more.</summary>
    public static bool Agree(string? a, string? b) =>
        a is null || b is null || a == b || a == b.TrimEnd('c', 'm') || b == a.TrimEnd('c', 'm');

    private static string Read(Match match)
    {
        GroupCollection parts = match.Groups;
        string kind = parts["kind"].Value switch { "crit" => "c", "mean" or "b" => "m", var other => other };
        return parts["delta"].Success ? parts["delta"].Value + kind : parts["name"].Value is "halo" ? "halo" : Virial;
    }

    [GeneratedRegex($"^(group)?r(adius)?{Pattern}$")]
    private static partial Regex Radius();

    [GeneratedRegex($"^(group)?m(ass)?{Pattern}$")]
    private static partial Regex Mass();

    [GeneratedRegex($"^(c|conc|concentration|cnfw|nfwconc){Pattern}$")]
    private static partial Regex Concentration();

    [GeneratedRegex($"/{Pattern}/")]
    private static partial Regex InPath();
}
