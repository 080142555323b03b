namespace NfwFast.Catalogues;

/// <summary>
/// Follows the quotes of delimited text, in which a field may hold line ends. Sep lets any quote open a field, so an
/// inch mark in a note would swallow the rows below it; here a quote within an unquoted field opens nothing.
/// </summary>
internal static class Quotes
{
    /// <summary>The length of the text up to the last line end that is outside quotes.</summary>
    public static int WholeRows(Span<char> text, char separator)
    {
        int whole = 0;
        bool quoted = false;
        for (int from = 0, length; (length = text[from..].IndexOfAny('\r', '\n')) >= 0; from += length + 1)
        {
            Span<char> line = text.Slice(from, length).TrimStart('\uFEFF');
            quoted = (quoted || Lines.IsData(line)) && Follow(line, separator, quoted);
            whole = quoted ? whole : from + length + 1;
        }

        return whole;
    }

    /// <summary>Returns whether the line ends within quotes, and makes each stray quote an apostrophe.</summary>
    public static bool Follow(Span<char> line, char separator, bool quoted)
    {
        for (int from = 0, closed = -2, next; (next = line[from..].IndexOf('"')) >= 0; from += next + 1)
        {
            int at = from + next;
            ReadOnlySpan<char> before = line[..at].TrimEnd(' ');
            bool startsField = before.IsEmpty || before[^1] == separator;
            if (quoted || at == closed + 1 || startsField)
            {
                (quoted, closed) = (!quoted, at);
            }
            else
            {
                line[at] = '\'';
            }
        }

        return quoted;
    }
}
