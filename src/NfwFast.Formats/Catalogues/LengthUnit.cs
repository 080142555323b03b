using System.Text.RegularExpressions;

namespace NfwFast.Formats;

/// <summary>A unit of length. The factor 1/h is only carried along: it cancels against that of the masses.</summary>
internal sealed partial record LengthUnit(double Kpc, bool PerH)
{
    public static readonly LengthUnit KpcPerH = new(1, true), MpcPerH = new(1000, true);

    /// <summary>Reads pc, kpc or Mpc, with or without /h, and with or without the c for comoving.</summary>
    public static LengthUnit? Parse(string text) => Pattern().Match(text.Replace(" ", "", StringComparison.Ordinal)) is { Success: true } match
        ? new(match.Groups["prefix"].Value switch { "" => 1e-3, "k" or "K" => 1, _ => 1000 }, match.Groups["h"].Success)
        : null;

    public override string ToString() => (Kpc switch { < 1 => "pc", 1 => "kpc", _ => "Mpc" }) + (PerH ? "/h" : "");

    [GeneratedRegex(@"^(?<h>h\^?-1)?c?(?<prefix>[km]?)pc(?<h>/h|h\^?-1)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
