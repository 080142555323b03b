namespace NfwFast.Formats;

/// <summary>Reads lines of bounded length without allocating, whether they end in LF, CRLF or CR.</summary>
internal sealed class LineReader(TextReader text) : IDisposable
{
    /// <summary>In characters. The widest halo finders write under 2,000.</summary>
    public const int MaxLength = 1 << 20;

    private char[] buffer = new char[1 << 16];
    private int start, end;
    private bool afterCarriageReturn;

    /// <summary>The number of the last line read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The line is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        if (afterCarriageReturn && (start < end || Refill()) && buffer[start] == '\n')
        {
            start++;
        }

        int length = 0, found;
        while ((found = buffer.AsSpan((start + length)..end).IndexOfAny('\r', '\n')) < 0)
        {
            length = end - start;
            if (length > MaxLength || !Refill())
            {
                break;
            }
        }

        bool ended = found >= 0;
        length += Math.Max(found, 0);
        if (length > MaxLength)
        {
            string fault = $"line {Number + 1} is longer than the limit of {MaxLength:N0} characters";
            throw new InvalidDataException($"{fault}. Is it a text file?");
        }

        afterCarriageReturn = ended && buffer[start + length] == '\r';

        // Joined files repeat the byte-order mark, and DOS programs end a file with Ctrl-Z.
        line = buffer.AsSpan(start, length).TrimStart('\uFEFF').TrimEnd('\u001A');
        start += length + (ended ? 1 : 0);
        Number++;
        return ended || length > 0;
    }

    public void Dispose() => text.Dispose();

    private bool Refill()
    {
        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        if (end == buffer.Length)
        {
            Array.Resize(ref buffer, 2 * buffer.Length);
        }

        int count = text.Read(buffer, end, buffer.Length - end);
        end += count;
        return count > 0;
    }
}
