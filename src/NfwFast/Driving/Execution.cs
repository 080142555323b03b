namespace NfwFast;

/// <summary>How to run a job. It decides the speed and never the result.</summary>
/// <param name="Width">Of the vectors.</param>
/// <param name="Threads">The most threads to use, or −1 for all cores.</param>
/// <param name="Parallel">The caller's scheduler and cancellation token, if any.</param>
internal readonly record struct Execution(LaneWidth Width, int Threads, ParallelOptions? Parallel = null)
{
    /// <summary>With fewer items, a call is over before a CPU that lowers its clock for AVX-512 has done so.</summary>
    private const int LongCall = 4096;

    /// <summary>The calling thread alone. Nothing is allocated.</summary>
    public static Execution Serial => new(LaneOptions.Widest, 1);

    public static Execution From(ParallelOptions? parallel)
    {
        LaneWidth width = parallel is LaneOptions lanes ? lanes.Width : LaneOptions.Widest;
        return new(width, parallel?.MaxDegreeOfParallelism ?? -1, parallel);
    }

    /// <summary>The width for a call of some length. One that the caller chose is kept.</summary>
    [MethodImpl(Jit.Inline)]
    public LaneWidth WidthFor(int count) =>
        LaneOptions.Widest != LaneOptions.Preferred && count < LongCall && Parallel is not LaneOptions
            ? LaneOptions.Preferred
            : Width;
}
