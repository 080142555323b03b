using System.Globalization;

namespace NfwFast.Haloes;

/// <summary>The density that a halo's mean density is a multiple of.</summary>
public enum ReferenceDensity
{
    /// <summary>The critical density, as in 200c.</summary>
    Critical,

    /// <summary>The mean density of matter, as in 200m.</summary>
    Mean,

    /// <summary>The critical density, times the virial overdensity of Bryan and Norman (1998).</summary>
    Virial,
}

/// <summary>The mean density within which a halo's mass is counted.</summary>
/// <param name="Reference">The density that it is a multiple of.</param>
/// <param name="Overdensity">The multiple, from 1 to 1e6. The virial definition has its own, and ignores this.</param>
public readonly record struct MassDefinition(ReferenceDensity Reference, double Overdensity = 0)
{
    /// <summary>Reads "vir", or a number and c or m, as in "200c".</summary>
    /// <param name="text">In either case.</param>
    /// <returns>Null for anything else.</returns>
    public static MassDefinition? TryParse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return text.ToUpperInvariant() switch
        {
            "VIR" => new(ReferenceDensity.Virial),
            [.. var number, 'C'] when IsMultiple(number, out double delta) => new(ReferenceDensity.Critical, delta),
            [.. var number, 'M'] when IsMultiple(number, out double delta) => new(ReferenceDensity.Mean, delta),
            _ => null,
        };
    }

    /// <summary>As <see cref="TryParse"/> reads it.</summary>
    public override string ToString() => Reference == ReferenceDensity.Virial
        ? "vir"
        : FormattableString.Invariant($"{Overdensity}{(Reference == ReferenceDensity.Mean ? 'm' : 'c')}");

    internal Refusal? Check() =>
        Refusal.Outside((int)Reference, 0, (int)ReferenceDensity.Virial, "reference", "critical, mean or virial")
        ?? (Reference == ReferenceDensity.Virial
            ? null
            : Refusal.Outside(Overdensity, 1, 1e6, "overdensity", "given, from 1 to 1e6"));

    private static bool IsMultiple(string text, out double value) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out value)
        && value is >= 1 and <= 1e6;
}
