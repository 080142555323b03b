using System.Runtime.CompilerServices;

namespace NfwFast.Formats;

/// <summary>Columns between runs of white space, as halo finders write them. Sep cannot merge separators.</summary>
internal sealed class SpacedRows(LineReader lines, string? firstRow) : Rows(lines, firstRow)
{
    /// <summary>Where each field starts and ends. A row that fills it is too wide for any header.</summary>
    private readonly int[] edges = new int[(2 * Preamble.MaxColumns) + 4];
    private char[] text = [];

    public override ReadOnlySpan<char> this[int column] => text.AsSpan(edges[2 * column]..edges[(2 * column) + 1]);

    public override bool Read()
    {
        while (ReadLine(out ReadOnlySpan<char> line))
        {
            if (!IsBlank(line) && !IsComment(line))
            {
                text = text.Length >= line.Length ? text : new char[2 * line.Length];
                line.CopyTo(text);
                (Line, Count) = (LinesRead, FindEdges(line, edges) / 2);
                return true;
            }
        }

        return false;
    }

    /// <summary>Without a branch on the text: every position is written down, and kept only where space and field change places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindEdges(ReadOnlySpan<char> line, Span<int> edges)
    {
        int count = 0, wasInField = 0;
        for (int i = 0; i < line.Length && count < edges.Length - 1; i++)
        {
            int inField = (' ' - line[i]) >>> 31;
            edges[count] = i;
            count += inField ^ wasInField;
            wasInField = inField;
        }

        edges[count] = line.Length;
        return count + wasInField;
    }
}
