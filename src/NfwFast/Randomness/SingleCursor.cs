using System.Runtime.InteropServices;

namespace NfwFast;

/// <summary>Reads a stream of floats from any index onwards. Value i comes from half i mod 2 of word i/2.</summary>
internal struct SingleCursor
{
    private const int Turn = 2 * StreamCursor.Turn;

    private StreamCursor words;

    /// <summary>The values of the first turn that come before the index.</summary>
    private int unwanted;

    [MethodImpl(Jit.Inline)]
    public SingleCursor(RandomStream random, long position, Purpose purpose)
    {
        unwanted = (int)(position % Turn);
        words = new(random, (position - unwanted) / 2, purpose);
    }

    /// <summary>
    /// Writes a formula of the next values to the start of the results, and returns how many: at least 1. Two cursors
    /// at one index return the same count. Only the last read may ask for less than the rest of a turn.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public int Read<T, TFormula>(in TFormula formula, Span<float> results, Span<double> spareTile)
        where T : struct, ILanes<T>
        where TFormula : struct, IOfUniform
    {
        bool isPartOfTurn = unwanted > 0 || results.Length < Turn;
        Span<double> oneTurn = spareTile[..StreamCursor.Turn];
        Span<double> target = isPartOfTurn ? oneTurn : MemoryMarshal.Cast<float, double>(results);
        int count = 2 * words.ReadFused<T, TFormula, double>(formula, target, spareTile);
        if (isPartOfTurn)
        {
            count = Math.Min(Turn - unwanted, results.Length);
            MemoryMarshal.Cast<double, float>(target).Slice(unwanted, count).CopyTo(results);
            unwanted = 0;
        }

        return count;
    }
}
