using System.Buffers;

namespace NfwFast.Catalogues;

/// <summary>Reads lines of bounded length without allocating, whether they end in LF, CRLF or CR.</summary>
internal sealed class LineReader : IDisposable
{
    /// <summary>In characters. The widest halo finders write under 2,000.</summary>
    public const int MaxLength = 1 << 20;

    /// <summary>With its parsed rows, a block fits the L2 cache.</summary>
    private const int BlockLength = 1 << 17;

    private const int Sector = 512;

    private readonly TextReader? text;
    private char[] buffer;
    private int start, end, lastStart;
    private bool afterCarriageReturn;

    public LineReader(TextReader text) => (this.text, buffer) = (text, Rent(BlockLength));

    private LineReader(char[] buffer, int start, int end, long linesBefore) =>
        (this.buffer, this.start, this.end, Number) = (buffer, start, end, linesBefore);

    /// <summary>The number of the last line read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The line is valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        FinishLineEnd();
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
        if (HasZeroFill(buffer.AsSpan(start, length), ended))
        {
            string fault = $"line {Number + 1} has zero bytes in place of text, so the file is damaged";
            throw new InvalidDataException($"{fault}. Write it or copy it again.");
        }

        if (length > MaxLength)
        {
            string fault = $"line {Number + 1} is longer than the limit of {MaxLength:N0} characters";
            throw new InvalidDataException($"{fault}. Is it a text file?");
        }

        afterCarriageReturn = ended && buffer[start + length] == '\r';

        // Joined files repeat the byte-order mark, and DOS programs end a file with Ctrl-Z.
        line = buffer.AsSpan(start, length).TrimStart('\uFEFF').TrimEnd('\u001A');
        lastStart = start;
        start += length + (ended ? 1 : 0);
        Number++;
        return ended || length > 0;
    }

    /// <summary>Makes the last line the next one again.</summary>
    public void Unread() => (start, afterCarriageReturn, Number) = (lastStart, false, Number - 1);

    /// <summary>Hands over the next lines, for another thread to read. Null at the end.</summary>
    /// <param name="wholeRows">How much of some text is whole rows, up to the end of a line; 0 for none.</param>
    public LineReader? TakeBlock(Func<Span<char>, int> wholeRows)
    {
        FinishLineEnd();
        int length = 0;
        for (bool more = true; length == 0 && more;)
        {
            // A row past the limit is handed over as it is, and its reader says what is wrong.
            more = end - start <= MaxLength + 1 && Refill();
            length = more ? wholeRows(buffer.AsSpan(start..end)) : end - start;
        }

        if (length == 0)
        {
            return null;
        }

        Span<char> taken = buffer.AsSpan(start, length), rest = buffer.AsSpan((start + length)..end);
        var block = new LineReader(buffer, start, start + length, Number);
        Number += taken.Count('\n') + (taken.Contains('\r') ? taken.Count('\r') - taken.Count("\r\n") : 0);
        afterCarriageReturn = taken[^1] == '\r';
        buffer = Rent(Math.Max(BlockLength, rest.Length));
        rest.CopyTo(buffer);
        (start, end) = (0, rest.Length);
        return block;
    }

    public void Dispose()
    {
        text?.Dispose();
        ArrayPool<char>.Shared.Return(buffer);
        buffer = [];
    }

    /// <summary>A crash leaves zeros at the end, or in whole sectors. A few in a line may pad a text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasZeroFill(ReadOnlySpan<char> line, bool ended) =>
        line is ['\0', ..] || (!ended && line is [.., '\0']) || (line.Length > Sector && line.Count('\0') >= Sector);

    private static char[] Rent(int length) => ArrayPool<char>.Shared.Rent(length);

    private void FinishLineEnd()
    {
        if (afterCarriageReturn && (start < end || Refill()) && buffer[start] == '\n')
        {
            start++;
        }

        afterCarriageReturn = false;
    }

    private bool Refill()
    {
        if (text is null)
        {
            return false;
        }

        char[] next = end - start == buffer.Length ? Rent(2 * buffer.Length) : buffer;
        buffer.AsSpan(start..end).CopyTo(next);
        (buffer, start, end) = (next, 0, end - start);
        int count = text.Read(buffer, end, buffer.Length - end);
        end += count;
        return count > 0;
    }
}
