using System.CommandLine;
using System.Globalization;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>
/// An option with one value. Numbers mean the same in every locale, and a comma is never read as part of one.
/// </summary>
internal sealed class Flag : Option<string>
{
    public Flag(string name, string valueName, string description, params string[] aliases) : base(name, aliases)
    {
        HelpName = valueName;
        Description = description;
    }

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    /// <summary>A flag that takes the name of one of an enum's values.</summary>
    public static Flag Of<TEnum>(string name, string description) where TEnum : struct, Enum =>
        new(name, string.Join('|', Enum.GetValues<TEnum>().Select(Word)), description);

    public static Option<bool> Strict() =>
        Switch("--strict", "Stop, before any output, at whatever would have been a warning.");

    public static Flag Decimal() => new("--decimal", "point|comma", "The decimal mark, where it is in doubt.");

    public static string Word<TEnum>(TEnum value) where TEnum : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary>Reads a number, or inf. NaN is not one.</summary>
    public static bool TryParseNumber(ReadOnlySpan<char> text, out double value)
    {
        if (text.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase))
        {
            value = text.StartsWith('-') ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        bool parsed = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return parsed && !double.IsNaN(value);
    }

    /// <summary>Reads 100000000, 1e8 or 100_000_000, exactly.</summary>
    public static bool TryParseWhole(string text, out ulong value)
    {
        string digits = text.Replace("_", "", StringComparison.Ordinal);
        return ulong.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    public static string CommaHint(ReadOnlySpan<char> text) =>
        text.Contains(',') ? " Write decimals with a point, and no commas." : "";

    public string? Text(ParseResult call) => call.GetValue(this);

    public bool IsGiven(ParseResult call) => Text(call) is not null;

    public double? Number(ParseResult call) =>
        Text(call) is not { } text ? null
        : TryParseNumber(text, out double value) ? value
        : throw Wrong("a number", text);

    public double? Within(ParseResult call, ValueRange range) =>
        Number(call) is not { } value ? null : range.Contains(value) ? value : throw Wrong(range.Rule, Text(call)!);

    public double? Positive(ParseResult call) =>
        Within(call, new(double.Epsilon, double.MaxValue, "a positive number"));

    public ulong? Whole(ParseResult call, ulong least = 0, ulong most = ulong.MaxValue) =>
        Text(call) is not { } text ? null
        : TryParseWhole(text, out ulong value) && value >= least && value <= most ? value
        : throw Wrong($"a whole number from {least} to {most}", text);

    public (double X, double Y, double Z) Point(ParseResult call) =>
        Text(call)!.Split(',') is [var first, var second, var third]
        && TryParseNumber(first, out double x)
        && TryParseNumber(second, out double y)
        && TryParseNumber(third, out double z)
            ? (x, y, z)
            : throw new UsageException($"{Name} must be three numbers, such as 50,50,-100, not '{Text(call)}'.");

    public long? Count(ParseResult call, long least = 0) => (long?)Whole(call, (ulong)least, long.MaxValue);

    /// <summary>One of the words in the value's name, which are separated by bars.</summary>
    public string? Choice(ParseResult call)
    {
        if (Text(call) is not { } text)
        {
            return null;
        }

        string? found = Array.Find(HelpName!.Split('|'), word => word.Equals(text, StringComparison.OrdinalIgnoreCase));
        return found ?? throw Wrong($"one of {HelpName}", text);
    }

    public TEnum? Choice<TEnum>(ParseResult call) where TEnum : struct, Enum =>
        Choice(call) is { } word ? Enum.Parse<TEnum>(word, ignoreCase: true) : null;

    /// <summary>The value of <see cref="Decimal"/>.</summary>
    public char? DecimalMark(ParseResult call) => Choice(call) switch { "point" => '.', "comma" => ',', _ => null };

    public UsageException Wrong(string expected, string text) =>
        new($"{Name} must be {expected}, not '{text}'.{CommaHint(text)}");
}
