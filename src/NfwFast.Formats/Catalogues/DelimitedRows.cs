using nietras.SeparatedValues;

namespace NfwFast.Formats;

/// <summary>Columns between single separators, with quotes as in RFC 4180. Sep splits them.</summary>
internal sealed class DelimitedRows : Rows
{
    private readonly SepReader reader;
    private readonly char separator;

    /// <summary>The line on which each row starts that Sep has been given and has not yet returned.</summary>
    private readonly Queue<long> starts = new();

    public DelimitedRows(LineReader lines, string? firstRow, char separator) : base(lines, firstRow)
    {
        this.separator = separator;
        reader = Options(separator).From(new Feed(this));
    }

    public override ReadOnlySpan<char> this[int column] => reader.Current[column].Span.Trim();

    public static SepReaderOptions Options(char separator) =>
        Sep.New(separator).Reader(options => options with { HasHeader = false, Unescape = true, Trim = SepTrim.Outer, DisableColCountCheck = true });

    public override bool Read()
    {
        if (!reader.MoveNext())
        {
            return false;
        }

        (Line, Count) = (starts.Dequeue(), reader.Current.ColCount);
        return true;
    }

    public override void Dispose()
    {
        reader.Dispose();
        base.Dispose();
    }

    /// <summary>
    /// Gives Sep the lines of data. Sep lets any quote open a field, so an inch mark in a note would swallow the rows below it;
    /// here a quote within an unquoted field becomes an apostrophe, and a row of many lines is held to the limit of one.
    /// </summary>
    private sealed class Feed(DelimitedRows rows) : TextReader
    {
        private char[] text = [];
        private int position, length;
        private long rowStart, rowLength;
        private bool quoted;

        public override int Read(Span<char> buffer)
        {
            int written = 0;
            while (written < buffer.Length && (position < length || NextLine()))
            {
                int count = Math.Min(buffer.Length - written, length - position);
                text.AsSpan(position, count).CopyTo(buffer[written..]);
                (position, written) = (position + count, written + count);
            }

            return written;
        }

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        private bool NextLine()
        {
            ReadOnlySpan<char> line;
            do
            {
                if (!rows.ReadLine(out line))
                {
                    return quoted ? throw Unclosed() : false;
                }
            }
            while (!quoted && (IsBlank(line) || IsComment(line)));

            if (!quoted)
            {
                (rowStart, rowLength) = (rows.LinesRead, 0);
                rows.starts.Enqueue(rowStart);
            }

            if ((rowLength += line.Length + 1) > LineReader.MaxLength + 1)
            {
                throw Unclosed();
            }

            text = text.Length > line.Length ? text : new char[(2 * line.Length) + 1];
            line.CopyTo(text);
            text[line.Length] = '\n';
            (position, length) = (0, line.Length + 1);
            FollowQuotes(text.AsSpan(0, line.Length));
            return true;
        }

        private void FollowQuotes(Span<char> line)
        {
            for (int from = 0, closed = -2, next; (next = line[from..].IndexOf('"')) >= 0; from += next + 1)
            {
                int at = from + next;
                ReadOnlySpan<char> before = line[..at].TrimEnd(' ');
                if (quoted || at == closed + 1 || before.IsEmpty || before[^1] == rows.separator)
                {
                    (quoted, closed) = (!quoted, at);
                }
                else
                {
                    line[at] = '\'';
                }
            }
        }

        private InvalidDataException Unclosed() => new($"line {rowStart} opens a quote that is never closed. Is the file cut off?");
    }
}
