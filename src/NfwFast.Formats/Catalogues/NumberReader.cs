using System.Globalization;
using System.Text.RegularExpressions;
using csFastFloat;

namespace NfwFast.Formats;

/// <summary>Reads the numbers of one file, and works out from them whether its decimal mark is a point or a comma.</summary>
/// <param name="declared">The mark, if the user gave it.</param>
internal sealed partial class NumberReader(char? declared)
{
    /// <summary>Whole numbers up to here survive being stored as doubles.</summary>
    private const long ExactInDouble = 1L << 53;

    private readonly char? declared = declared;
    private char? mark = declared;
    private bool isCertain = declared is not null;
    private string? evidence;

    /// <summary>Set when a number contradicts an earlier one. Rows cannot be skipped for that, since either may be the wrong one.</summary>
    public string? Conflict { get; private set; }

    /// <summary>Set if every comma read could as well have separated thousands.</summary>
    public string? Doubt => mark == ',' && !isCertain ? $"{evidence} could have a decimal comma or a thousands separator. Say which with --decimal comma or --decimal point." : null;

    public bool TryNumber(ReadOnlySpan<char> text, out double value)
    {
        if (mark == '.' && text is [.., >= '0' and <= '9'] && FastDoubleParser.TryParseDouble(text, out int length, out value) && length == text.Length)
        {
            return true;
        }

        Span<char> plain = text.Length <= 128 ? stackalloc char[128] : new char[text.Length];
        return double.TryParse(plain[..Simplify(text, plain)], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Reads a signed or unsigned 64-bit number, also as 12.0 or 1.2e1 where that form cannot have lost a digit.</summary>
    public bool TryWhole(ReadOnlySpan<char> text, out Int128 value)
    {
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long plain))
        {
            value = plain;
            return true;
        }

        Span<char> simple = new char[text.Length];
        simple = simple[..Simplify(text, simple)];
        if (!Int128.TryParse(simple, NumberStyles.Float, CultureInfo.InvariantCulture, out value) || value < long.MinValue || value > ulong.MaxValue)
        {
            return false;
        }

        // A spreadsheet shows numbers of twelve digits and more as 1.23457E+11, and saves them so.
        int exponent = simple.IndexOfAny('e', 'E'), digits = exponent - (simple.Contains('.') ? 1 : 0);
        return !simple.ContainsAny('.', 'e', 'E')
            || (Int128.Abs(value) < ExactInDouble && (exponent < 0 || Int128.Abs(value) < 100_000_000_000 || digits >= Int128.Abs(value).ToString(CultureInfo.InvariantCulture).Length));
    }

    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}(?<mark>[.,'’ \u00A0\u202F])\d{3}(\k<mark>\d{3})*((?!\k<mark>)[.,]\d*)?$")]
    private static partial Regex Grouped();

    /// <summary>Rewrites a number with a decimal point, no grouping, an ASCII minus and no Fortran exponent, and returns its length.</summary>
    private int Simplify(ReadOnlySpan<char> text, Span<char> plain)
    {
        text = text.Trim('"').Trim();
        bool grouped = Grouped().IsMatch(text);
        int last = text.LastIndexOfAny('.', ','), marks = text.Count('.') + text.Count(',');
        char? own = last < 0 ? null : text[last];
        if (own is { } written && grouped && (text.Count(written) > 1 || (marks == 1 && declared is not null && written != declared && text.IndexOfAny("'’ \u00A0\u202F") < 0)))
        {
            own = null;
        }

        int length = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (i == last && own is not null)
            {
                plain[length++] = '.';
            }
            else if (!grouped || char.IsAsciiDigit(text[i]) || text[i] is '-' or '−')
            {
                plain[length++] = text[i] switch { '−' => '-', 'd' or 'D' => 'e', var other => other };
            }
        }

        if (own is not null && double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            Witness(text, own.Value, couldGroup: grouped && marks == 1);
        }

        return length;
    }

    private void Witness(ReadOnlySpan<char> text, char seen, bool couldGroup)
    {
        if (mark is not null && mark != seen)
        {
            Conflict ??= declared is null
                ? $"{TextSource.Quote(text)} and the earlier {evidence} have different decimal marks. If one separates thousands, say which is decimal with --decimal point or --decimal comma."
                : $"{TextSource.Quote(text)} does not have the decimal mark that --decimal gave.";
        }

        (mark, evidence, isCertain) = (mark ?? seen, evidence ?? TextSource.Quote(text), isCertain || !couldGroup);
    }
}
