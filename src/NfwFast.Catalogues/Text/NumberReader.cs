using System.Globalization;
using System.Text.RegularExpressions;
using csFastFloat;

namespace NfwFast.Catalogues;

/// <summary>Reads the numbers of a block, however people write them, and notes their decimal mark.</summary>
/// <param name="declared">The mark, if the user gave it.</param>
internal sealed partial class NumberReader(char? declared)
{
    /// <summary>Whole numbers up to here survive being stored as doubles.</summary>
    private const long ExactInDouble = 1L << 53;

    /// <summary>A spreadsheet shows numbers from here on as 1.23457E+11, and saves them so.</summary>
    private const long ShownRounded = 100_000_000_000;

    private const string OtherGroupers = "'’ \u00A0\u202F";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly char? declared = declared;

    public DecimalMark Mark { get; } = new(declared);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNumber(ReadOnlySpan<char> text, long line, out double value) =>
        ((Mark.Mark == '.' || !text.Contains('.')) && TryPlain(text, out value)) || TryAnyForm(text, line, out value);

    /// <summary>A number that is no evidence of the mark, or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Peek(ReadOnlySpan<char> text) =>
        (declared != ',' && TryPlain(text, out double value)) || TryAnyForm(text, line: null, out value)
            ? value
            : double.NaN;

    /// <summary>Reads a signed or unsigned 64-bit number, also as 12.0 or 1.2e1 if that has lost no digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWhole(ReadOnlySpan<char> text, long line, out Int128 value)
    {
        bool isPlain = ShortDecimal.TryParseWhole(text, out long plain)
            || long.TryParse(text, NumberStyles.AllowLeadingSign, Invariant, out plain);
        value = plain;
        return isPlain || TryWholeInAnyForm(text, line, out value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryPlain(ReadOnlySpan<char> text, out double value) =>
        ShortDecimal.TryParse(text, out value) || TryLong(text, out value);

    private static bool TryLong(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        return text is [.., >= '0' and <= '9']
            && FastDoubleParser.TryParseDouble(text, out int length, out value)
            && length == text.Length;
    }

    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}(?<mark>[.,'’ \u00A0\u202F])\d{3}(\k<mark>\d{3})*((?!\k<mark>)[.,]\d*)?$")]
    private static partial Regex Grouped();

    private bool TryAnyForm(ReadOnlySpan<char> text, long? line, out double value)
    {
        Span<char> plain = text.Length <= 128 ? stackalloc char[128] : new char[text.Length];
        return double.TryParse(plain[..Simplify(text, plain, line)], NumberStyles.Float, Invariant, out value);
    }

    private bool TryWholeInAnyForm(ReadOnlySpan<char> text, long line, out Int128 value)
    {
        Span<char> simple = new char[text.Length];
        simple = simple[..Simplify(text, simple, line)];
        bool parsed = Int128.TryParse(simple, NumberStyles.Float, Invariant, out value);
        if (!parsed || value < long.MinValue || value > ulong.MaxValue)
        {
            return false;
        }

        Int128 size = Int128.Abs(value);
        int exponent = simple.IndexOfAny('e', 'E'), digits = exponent - (simple.Contains('.') ? 1 : 0);
        bool showsEveryDigit = exponent < 0 || size < ShownRounded || digits >= size.ToString(Invariant).Length;
        return !simple.ContainsAny('.', 'e', 'E') || (size < ExactInDouble && showsEveryDigit);
    }

    /// <summary>
    /// Rewrites a number with a decimal point, no grouping, an ASCII minus and no Fortran exponent, and returns its
    /// length. With a line, its mark counts as evidence.
    /// </summary>
    private int Simplify(ReadOnlySpan<char> text, Span<char> plain, long? line)
    {
        text = text.Trim('"').Trim();
        bool grouped = Grouped().IsMatch(text);
        int last = text.LastIndexOfAny('.', ','), marks = text.Count('.') + text.Count(',');
        char? own = last < 0 ? null : text[last];
        if (own is { } written && grouped)
        {
            bool isNotDeclared = marks == 1 && declared is not null && written != declared;
            bool onlyGroups = text.Count(written) > 1 || (isNotDeclared && text.IndexOfAny(OtherGroupers) < 0);
            own = onlyGroups ? null : own;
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

        if (own is { } mark && line is { } at && double.TryParse(plain[..length], NumberStyles.Float, Invariant, out _))
        {
            Mark.See(text, mark, at, couldGroup: grouped && marks == 1);
        }

        return length;
    }
}
