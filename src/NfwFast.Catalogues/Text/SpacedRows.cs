using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NfwFast.Catalogues;

/// <summary>Columns between runs of white space, as halo finders write them. Sep cannot merge separators.</summary>
internal sealed class SpacedRows(LineReader lines, Preamble preamble, char? decimalMark)
    : TextRows(lines, preamble, decimalMark)
{
    /// <summary>The characters that one word of bits describes.</summary>
    private const int Stretch = 64;

    private char[] text = [];

    /// <summary>For each stretch of the row, a bit wherever space and field change places.</summary>
    private ulong[] changes = [];

    /// <summary>Where each field starts and ends. They are listed only as far as a field is asked for.</summary>
    private int[] edges = [];
    private int listedEdges, listedStretches;

    protected override ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            while (listedEdges <= (2 * column) + 1)
            {
                ListEdges(listedStretches++);
            }

            return text.AsSpan(edges[2 * column]..edges[(2 * column) + 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Read()
    {
        while (Source.TryRead(out ReadOnlySpan<char> line))
        {
            if (IsRow(line))
            {
                int padded = (line.Length + Stretch) & -Stretch;
                if (text.Length < padded)
                {
                    (text, edges) = (new char[2 * padded], new int[2 * padded]);
                    changes = new ulong[2 * padded / Stretch];
                }

                line.CopyTo(text);
                text.AsSpan(line.Length..padded).Fill(' ');
                JoinQuoted(text.AsSpan(0, line.Length + 1));
                (Line, Count) = (Source.Number, FindChanges(text.AsSpan(0, padded), changes) / 2);
                (listedEdges, listedStretches) = (0, 0);
                return true;
            }
        }

        return false;
    }

    /// <summary>R and astropy quote a text that has spaces. Those become underscores, so it stays one field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void JoinQuoted(Span<char> line)
    {
        for (int open; (open = line.IndexOf('"')) >= 0;)
        {
            bool startsField = open == 0 || line[open - 1] <= ' ';
            int length = startsField ? line[(open + 1)..].IndexOfAny('"', '\t') : -1;
            int end = open + 1 + Math.Max(length, 0);
            while (length >= 0 && line[end] == '"' && line[end + 1] > ' ' && line[(end + 1)..].Contains('"'))
            {
                // A quote within the text, doubled or escaped, has no space after it.
                end += 1 + line[(end + 1)..].IndexOf('"');
            }

            bool closes = length >= 0 && line[end] == '"' && line[end + 1] <= ' ';
            line[open..(closes ? end : open)].Replace(' ', '_');
            line = line[(closes ? end + 1 : open + 1)..];
        }
    }

    /// <summary>Marks the edges of a line that is padded with spaces, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindChanges(ReadOnlySpan<char> line, Span<ulong> changes)
    {
        ReadOnlySpan<Vector256<ushort>> quarters = MemoryMarshal.Cast<char, Vector256<ushort>>(line);
        int count = 0;
        ulong before = 0;
        for (int stretch = 0; stretch < line.Length / Stretch; stretch++)
        {
            ReadOnlySpan<Vector256<ushort>> own = quarters.Slice(4 * stretch, 4);
            ulong inField = FieldBits(own[0], own[1]) | (FieldBits(own[2], own[3]) << (Stretch / 2));
            changes[stretch] = inField ^ ((inField << 1) | before);
            count += BitOperations.PopCount(changes[stretch]);
            before = inField >> (Stretch - 1);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FieldBits(Vector256<ushort> lower, Vector256<ushort> upper)
    {
        Vector256<byte> characters = Vector256.NarrowWithSaturation(lower, upper);
        return Vector256.GreaterThan(characters, Vector256.Create((byte)' ')).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ListEdges(int stretch)
    {
        (int[] list, int count) = (edges, listedEdges);
        for (ulong bits = changes[stretch]; bits != 0; bits &= bits - 1)
        {
            list[count++] = (stretch * Stretch) + BitOperations.TrailingZeroCount(bits);
        }

        listedEdges = count;
    }
}
