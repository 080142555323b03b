using nietras.SeparatedValues;

namespace NfwFast.Catalogues;

/// <summary>Columns between single separators, with quotes as in RFC 4180. Sep splits them.</summary>
internal sealed class DelimitedRows(LineReader lines, Preamble preamble, char? decimalMark, char separator)
    : TextRows(lines, preamble, decimalMark)
{
    private readonly char separator = separator;

    /// <summary>It starts to read as soon as it is made, so the thread that parses the block makes it.</summary>
    private SepReader? reader;

    /// <summary>The line on which each row starts that Sep has been given and has not yet returned.</summary>
    private readonly Queue<long> starts = new();

    protected override ReadOnlySpan<char> this[int column] => reader!.Current[column].Span.Trim();

    public static SepReaderOptions Options(char separator) => new(Sep.New(separator))
    {
        HasHeader = false,
        Unescape = true,
        Trim = SepTrim.Outer,
        DisableColCountCheck = true,
    };

    public override bool Read()
    {
        reader ??= Options(this.separator).From(new Feed(this));
        if (!reader.MoveNext())
        {
            return false;
        }

        (Line, Count) = (starts.Dequeue(), reader.Current.ColCount);
        return true;
    }

    public override void Dispose()
    {
        reader?.Dispose();
        base.Dispose();
    }

    /// <summary>Gives Sep the lines of data, and holds a row of many lines to the limit of one.</summary>
    private sealed class Feed(DelimitedRows rows) : TextReader
    {
        private char[] text = [];
        private int position, length;
        private long rowStart, rowLength;
        private bool quoted;
        private InvalidDataException? fault;

        public override int Read(Span<char> buffer)
        {
            int written = 0;
            while (written < buffer.Length && (position < length || NextLine(written > 0)))
            {
                int count = Math.Min(buffer.Length - written, length - position);
                text.AsSpan(position, count).CopyTo(buffer[written..]);
                (position, written) = (position + count, written + count);
            }

            return written;
        }

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        /// <summary>A fault waits until Sep has had the rows before it, since one of those may be wrong too.</summary>
        private bool NextLine(bool hasRows)
        {
            try
            {
                if (fault is null)
                {
                    return NextLine();
                }
            }
            catch (InvalidDataException error)
            {
                fault = error;
            }

            return hasRows ? false : throw fault;
        }

        private bool NextLine()
        {
            ReadOnlySpan<char> line;
            do
            {
                if (!rows.Source.TryRead(out line))
                {
                    return quoted ? throw Unclosed() : false;
                }
            }
            while (!quoted && !rows.IsRow(line));

            if (!quoted)
            {
                (rowStart, rowLength) = (rows.Source.Number, 0);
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
            quoted = Quotes.Follow(text.AsSpan(0, line.Length), rows.separator, quoted);
            return true;
        }

        private InvalidDataException Unclosed() =>
            new($"line {rowStart} opens a quote that is never closed. Is the file cut off?");
    }
}
