namespace NfwFast.Native;

/// <summary>Work on up to 2⁶³ items, where any range can be done by itself on the calling thread.</summary>
internal interface ISlices
{
    void Run(long first, int count);
}

/// <summary>
/// Shares work between the POSIX threads of c/team.c, which live for one call. The runtime's pool cannot be used:
/// a forked child inherits its bookkeeping but none of its threads, and would wait for them for ever.
/// </summary>
internal unsafe struct Team
{
    /// <summary>A thread costs about as much to start as this many chunks take.</summary>
    private const int ChunksPerThread = 2;

    private const int MostThreads = 1024;

    /// <summary>run_in_team of c/team.c.</summary>
    private static delegate* unmanaged<delegate* unmanaged<Team*, void>, Team*, int, int, void> runInTeam;

    /// <summary>cancellation_flag of c/engine.c, which gives the calling thread's, or null.</summary>
    private static delegate* unmanaged[SuppressGCTransition]<int*> findFlag;

    private delegate*<void*, long, int, void> run;
    private void* work;
    private int* cancelled;
    private long count, claimed;
    private int chunk;
    private bool failed, stopped;

    /// <summary>The first call, which also starts the runtime.</summary>
    [UnmanagedCallersOnly(EntryPoint = "engine_start")]
    public static void Start(
        delegate* unmanaged<delegate* unmanaged<Team*, void>, Team*, int, int, void> threads,
        delegate* unmanaged[SuppressGCTransition]<int*> flag)
    {
        runInTeam = threads;
        findFlag = flag;
    }

    /// <summary>Refuses a bad number of threads, or else does all the work unless it is cancelled.</summary>
    public static Refusal? Share<TWork>(TWork work, long count, long threads, int chunk = Driver.Chunk)
        where TWork : unmanaged, ISlices
    {
        if (threads < 0)
        {
            return new(nameof(threads), "at least 1, or 0 for all cores", threads);
        }

        var team = new Team { run = &RunSlice<TWork>, work = &work, count = count, chunk = chunk };
        team.cancelled = count > chunk ? findFlag() : null;
        int useful = (int)Math.Min(count / (ChunksPerThread * chunk), MostThreads);
        if (useful <= 1 || threads == 1)
        {
            team.Work();
        }
        else
        {
            runInTeam(&Join, &team, (int)threads, useful);
        }

        return team.failed ? throw new InvalidOperationException() : team.stopped ? Report.Cancellation : null;
    }

    /// <summary>Lowers a number that the threads share, unless it is lower already.</summary>
    public static void Lower(long* shared, long value)
    {
        for (long seen = *shared; value < seen;)
        {
            long found = Interlocked.CompareExchange(ref *shared, value, seen);
            seen = found == seen ? value : found;
        }
    }

    private static void RunSlice<TWork>(void* work, long first, int count) where TWork : unmanaged, ISlices =>
        ((TWork*)work)->Run(first, count);

    [UnmanagedCallersOnly]
    private static void Join(Team* team) => team->Work();

    private void Work()
    {
        try
        {
            for (long first; (first = Interlocked.Add(ref claimed, chunk) - chunk) < count;)
            {
                if (cancelled is not null && Volatile.Read(ref *cancelled) != 0)
                {
                    stopped = true;
                    return;
                }

                run(work, first, (int)Math.Min(chunk, count - first));
            }
        }
        catch (Exception)
        {
            failed = true;
        }
    }
}
