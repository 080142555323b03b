using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>The unit that the user states for a column of a profile's table.</summary>
/// <param name="Text">The unit, without any logarithm.</param>
/// <param name="LogarithmBase">Null unless the column holds logarithms.</param>
internal sealed partial record ProfileUnit(string Text, double? LogarithmBase)
{
    public const string Example = "--profile-units 'pc,log10(Msun/pc^3)'";

    /// <summary>Reads the units of the radii and of the values.</summary>
    public static (ProfileUnit Radius, ProfileUnit Value) ParsePair(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries) is [not "" and var radius, not "" and var value]
            ? (Parse(radius), Parse(value))
            : throw new InvalidDataException($"its units, {TextSource.Quote(text)}, must be two, as in {Example}.");

    public double ToLinear(double stored) => LogarithmBase is { } logBase ? Math.Pow(logBase, stored) : stored;

    private static ProfileUnit Parse(string text) => Logarithm().Match(text) switch
    {
        { Success: false } => new(text, null),
        var found => new(found.Groups["unit"].Value.Trim(), found.Groups["function"].Value.ToLowerInvariant() switch
        {
            "log10" or "lg" or "dex" => 10,
            "ln" => Math.E,
            _ => throw new InvalidDataException($"{TextSource.Quote(text)} has no base. Write log10(...) or ln(...)."),
        }),
    };

    [GeneratedRegex(@"^(?<function>log10|log|lg|ln|dex)(\s*\((?<unit>.+)\)|\s+(?<unit>.+))$", RegexOptions.IgnoreCase)]
    private static partial Regex Logarithm();
}
