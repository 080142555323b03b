namespace NfwFast;

/// <summary>How to run a job. It decides the speed and never the result.</summary>
/// <param name="Width">Of the vectors.</param>
/// <param name="Threads">The most threads to use, or −1 for all cores.</param>
/// <param name="Parallel">The caller's scheduler and cancellation token, if any.</param>
internal readonly record struct Execution(LaneWidth Width, int Threads, ParallelOptions? Parallel = null)
{
    /// <summary>The calling thread alone. Nothing is allocated.</summary>
    public static Execution Serial => new(LaneOptions.Widest, 1);

    public static Execution From(ParallelOptions? parallel)
    {
        LaneWidth width = parallel is LaneOptions lanes ? lanes.Width : LaneOptions.Widest;
        return new(width, parallel?.MaxDegreeOfParallelism ?? -1, parallel);
    }
}
