using System.Buffers;
using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>The kinds of line that hold no data.</summary>
internal static partial class Lines
{
    public const string Filler = " \t,;|\"\u00A0\0";

    private static readonly SearchValues<char> FillerValues = SearchValues.Create(Filler);

    public static bool IsBlank(ReadOnlySpan<char> line) => !line.ContainsAnyExcept(FillerValues);

    /// <summary>A spreadsheet's error values start with # too, and those rows must not vanish.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart(" \t\"") is ['#', ..] marked && !ErrorValue().IsMatch(marked);

    public static bool IsData(ReadOnlySpan<char> line) =>
        line is [>= '0' and <= '9', ..] || !(IsBlank(line) || IsComment(line));

    /// <summary>In any language: #DIV/0!, #NAME?, #WERT!, #N/A, #NV, and the ##### of a narrow column.</summary>
    [GeneratedRegex(
        @"^#(¡?¿?[\p{Lu}/_.0]+[!?]|N/[ABD]|NV|GETTING_DATA)([\s,;|""]|$)|^#{4,}[,;|\t""]+\s*[-\d]")]
    private static partial Regex ErrorValue();
}
