namespace NfwFast;

/// <summary>Makes a caller's fractions safe to look up.</summary>
internal static class Fractions
{
    /// <summary>Copies them, with 0 for each that is not strictly between 0 and 1. No table has a row for 0.</summary>
    [MethodImpl(Jit.Loop)]
    public static Span<TReal> KeepOrdinary<T, TReal>(ReadOnlySpan<TReal> fractions, Span<TReal> kept)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < kept.Length; i += T.Count)
        {
            T p = T.Load(fractions, i);
            (p & (p > 0) & (p < 1)).Store(kept, i);
        }

        return kept;
    }
}
