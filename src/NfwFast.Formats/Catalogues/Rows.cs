using System.Buffers;

namespace NfwFast.Formats;

/// <summary>The rows of data below a header, without comments and blank lines.</summary>
internal abstract class Rows(LineReader lines, string? firstRow) : IDisposable
{
    private static readonly SearchValues<char> Filler = SearchValues.Create(" \t,;|\"\u00A0\0");

    private string? pending = firstRow;

    /// <summary>Where the row starts, from 1.</summary>
    public long Line { get; protected set; }

    public int Count { get; protected set; }

    protected long LinesRead => lines.Number;

    /// <summary>Valid until the next row is read.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public static bool IsBlank(ReadOnlySpan<char> line) => !line.ContainsAnyExcept(Filler);

    /// <summary>A spreadsheet's error values start with # too, and those rows must not vanish.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart(" \t\"") is ['#', .. var rest] && !IsErrorValue(rest);

    public abstract bool Read();

    public virtual void Dispose()
    {
    }

    protected bool ReadLine(out ReadOnlySpan<char> line)
    {
        if (pending is null)
        {
            return lines.TryRead(out line);
        }

        line = pending;
        pending = null;
        return true;
    }

    private static bool IsErrorValue(ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAny(Filler);
        return (end < 0 ? text : text[..end]) is "N/A" or "NUM!" or "VALUE!" or "REF!" or "DIV/0!" or "NAME?" or "NULL!" or "SPILL!";
    }
}
