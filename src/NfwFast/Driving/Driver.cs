namespace NfwFast;

/// <summary>Work on numbered items, where any range can be done by itself with the same result.</summary>
internal interface IJob
{
    /// <summary>Whether it runs on vectors of floats.</summary>
    static virtual bool IsSingle => false;

    void Run<T>(int first, int count) where T : struct, ILanes<T>;
}

/// <summary>Cuts a job into chunks, shares them between threads and chooses the lanes.</summary>
internal static class Driver
{
    /// <summary>
    /// About 50 µs of sampling: long enough to pay for a hand-over, short enough to balance and to cancel.
    /// </summary>
    public const int Chunk = 1 << 15;

    /// <remarks>
    /// The job comes by reference, because a wide copy of fields that were just written stalls a short call.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run<TJob>(in TJob job, int count, Execution execution, int chunk = Chunk)
        where TJob : struct, IJob
    {
        CancellationToken token = execution.Parallel?.CancellationToken ?? default;
        token.ThrowIfCancellationRequested();
        if (execution.Threads != 1 && count >= 2 * chunk)
        {
            RunInParallel(job, count, execution, chunk);
            return;
        }

        LaneWidth width = execution.WidthFor(count);
        for (long first = 0; first < count; first += chunk)
        {
            token.ThrowIfCancellationRequested();
            RunRange(ref Unsafe.AsRef(in job), (int)first, (int)Math.Min(chunk, count - first), width);
        }
    }

    /// <summary>Runs a range on this thread. A job may call it for a step in the other precision.</summary>
    [MethodImpl(Jit.Inline)]
    public static void RunRange<TJob>(ref TJob job, int first, int count, LaneWidth width)
        where TJob : struct, IJob, allows ref struct
    {
        if (TJob.IsSingle)
        {
            RunOn<TJob, float>(ref job, first, count, width);
        }
        else
        {
            RunOn<TJob, double>(ref job, first, count, width);
        }
    }

    // A method of its own, because the lambda's closure is allocated on entry.
    private static void RunInParallel<TJob>(TJob job, int count, Execution execution, int chunk)
        where TJob : struct, IJob
    {
        var options = execution.Parallel ?? new ParallelOptions { MaxDegreeOfParallelism = execution.Threads };
        Parallel.For(0, ((count - 1) / chunk) + 1, options,
            i => RunRange(ref job, i * chunk, Math.Min(chunk, count - (i * chunk)), execution.Width));
    }

    [MethodImpl(Jit.Inline)]
    private static void RunOn<TJob, TReal>(ref TJob job, int first, int count, LaneWidth width)
        where TJob : struct, IJob, allows ref struct
    {
        switch (width)
        {
            case LaneWidth.Vector512:
                job.Run<Lanes512<TReal>>(first, count);
                break;
            case LaneWidth.Vector256:
                job.Run<Lanes256<TReal>>(first, count);
                break;
            case LaneWidth.Scalar when typeof(TReal) == typeof(double):
                job.Run<Scalar>(first, count);
                break;
            default: // A float is only half of the generator's word, so floats have no narrower vector.
                job.Run<Lanes128<TReal>>(first, count);
                break;
        }
    }
}
