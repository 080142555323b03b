namespace NfwFast.Catalogues;

/// <summary>
/// The numbers that finders print, without a general parser's overhead. Up to 15 digits and a power of ten up to 22
/// are both exact in a double, so one division or multiplication rounds the result correctly (Clinger 1990).
/// </summary>
internal static class ShortDecimal
{
    private const int MostDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    /// <summary>False for anything but such a number, with digits and an optional minus, point and exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        int signs = text is ['-', ..] ? 1 : 0, at = signs, power = 0;
        long digits = 0;
        int count = ReadDigits(text, ref at, ref digits);
        if (at < text.Length && text[at] == '.')
        {
            at++;
            power = -ReadDigits(text, ref at, ref digits);
            count -= power;
        }

        if (text[at..] is ['e' or 'E', '+' or '-', >= '0' and <= '9', >= '0' and <= '9'] exponent)
        {
            int size = (10 * (exponent[2] - '0')) + (exponent[3] - '0');
            power += exponent[1] == '-' ? -size : size;
            at = text.Length;
        }

        bool isShort = at == text.Length && count is > 0 and <= MostDigits && Math.Abs(power) < PowersOfTen.Length;
        double magnitude = !isShort ? 0 : power < 0 ? digits / PowersOfTen[-power] : digits * PowersOfTen[power];
        value = magnitude * (1 - (2 * signs));
        return isShort;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParseWhole(ReadOnlySpan<char> text, out long value)
    {
        int signs = text is ['-', ..] ? 1 : 0, at = signs;
        long digits = 0;
        int count = ReadDigits(text, ref at, ref digits);
        value = digits * (1 - (2 * signs));
        return at == text.Length && count is > 0 and <= MostDigits;
    }

    /// <summary>Appends the digits from a place on, and returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadDigits(ReadOnlySpan<char> text, ref int at, ref long digits)
    {
        int first = at;
        for (; (uint)at < (uint)text.Length && char.IsAsciiDigit(text[at]); at++)
        {
            digits = (10 * digits) + (text[at] - '0');
        }

        return at - first;
    }
}
