namespace NfwFast.Native;

/// <summary>Work on up to 2⁶³ items, where any range can be done by itself on the calling thread.</summary>
internal interface ISlices
{
    void Run(long first, int count);
}

/// <summary>
/// Shares work between POSIX threads that live for one call. The runtime's pool cannot serve:
/// a forked child inherits its bookkeeping but none of its threads, and would wait for them for ever.
/// </summary>
internal unsafe partial struct Team
{
    private const int MostThreads = 1024;

    /// <summary>A thread costs about as much to start as this many chunks take.</summary>
    private const int ChunksPerThread = 2;

    private delegate*<void*, long, int, void> run;
    private void* work;
    private long count, claimed;
    private int chunk;
    private bool failed;

    /// <summary>Returns null, so that a call can end with it.</summary>
    public static Refusal? Share<TWork>(TWork work, long count, int threads, int chunk = Driver.Chunk) where TWork : unmanaged, ISlices
    {
        if (threads < 1)
        {
            return new(nameof(threads), "at least 1, or 0 for all cores", threads);
        }

        var team = new Team { run = &RunSlice<TWork>, work = &work, count = count, chunk = chunk };
        int wanted = (int)Math.Clamp(count / (ChunksPerThread * chunk), 1, Math.Min(threads, MostThreads)) - 1, started = 0;
        nuint* helpers = stackalloc nuint[wanted];

        // If the system grants fewer threads, those that exist do all the work.
        while (started < wanted && CreateThread(helpers + started, null, &Help, &team) == 0)
        {
            started++;
        }

        team.Work();
        while (started > 0)
        {
            _ = JoinThread(helpers[--started], null);
        }

        return team.failed ? throw new InvalidOperationException() : null;
    }

    private static void RunSlice<TWork>(void* work, long first, int count) where TWork : unmanaged, ISlices => ((TWork*)work)->Run(first, count);

    [UnmanagedCallersOnly]
    private static void* Help(Team* team)
    {
        team->Work();
        return null;
    }

    [LibraryImport("libc", EntryPoint = "pthread_create")]
    private static partial int CreateThread(nuint* thread, void* attributes, delegate* unmanaged<Team*, void*> start, Team* argument);

    [LibraryImport("libc", EntryPoint = "pthread_join")]
    private static partial int JoinThread(nuint thread, void** result);

    private void Work()
    {
        try
        {
            for (long first; (first = Interlocked.Add(ref claimed, chunk) - chunk) < count;)
            {
                run(work, first, (int)Math.Min(chunk, count - first));
            }
        }
        catch (Exception)
        {
            failed = true;
        }
    }
}
