namespace NfwFast.Cli;

/// <summary>
/// A program that starts ranks. Each passes its whole environment on, so the variables of an outer or an earlier
/// launcher can stand beside the right ones, and no fixed order of them is safe.
/// </summary>
/// <param name="Rank">The variable that holds this process's rank.</param>
/// <param name="Size">The variable that holds the number of ranks.</param>
/// <param name="Daemons">How the names of its processes start, one of which is the parent of each rank.</param>
internal sealed record Launcher(string Rank, string Size, params string[] Daemons)
{
    private const string SlurmDaemon = "slurmstepd";

    /// <summary>SLURM_NTASKS will not do: a batch script has that and a rank of 0 too, but runs only once.</summary>
    private static readonly Launcher Slurm = new("SLURM_PROCID", "SLURM_STEP_NUM_TASKS", SlurmDaemon);

    /// <summary>MPICH and Intel MPI set these. So do srun, PALS and Flux, so they are often left over.</summary>
    private static readonly Launcher Pmi =
        new("PMI_RANK", "PMI_SIZE", "hydra_pmi_proxy", "pmi_proxy", "mpiexec.hydra", "flux-shell", "mpispawn", "palsd");

    private static readonly Launcher[] All =
    [
        new("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", "orte", "prte", "mpirun", "mpiexec"),
        new("MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE", "mpispawn", "hydra_pmi_proxy"),
        new("MVP_COMM_WORLD_RANK", "MVP_COMM_WORLD_SIZE", "mpispawn", "hydra_pmi_proxy"),
        new("PALS_RANKID", "PMI_SIZE", "palsd"),
        new("PALS_RANKID", "PALS_NRANKS", "palsd"),
        Pmi,
        Slurm,
    ];

    private string Variables => $"{Rank}={Variable(Rank)} and {Size}={Variable(Size)}";

    private Shard Shard => Shard.Of(Variable(Rank)!, Variable(Size)!)
        ?? throw new UsageException($"--shard mpi found {Variables}, which is not a rank among that many.");

    /// <summary>This process's rank, and the number of ranks. Where that is in doubt, it refuses.</summary>
    public static Shard FindShard()
    {
        string? daemon = NearestDaemon();
        bool isSlurms = daemon?.StartsWith(SlurmDaemon, StringComparison.Ordinal) == true;
        Launcher[] found = Array.FindAll(All, one => Variable(one.Rank) is not null && Variable(one.Size) is not null);

        if (found.Length == 0 && Array.Find(All, one => one != Slurm && Variable(one.Rank) is not null) is { } sizeless)
        {
            string sizes = string.Join(" or ", All.Where(one => one.Rank == sizeless.Rank).Select(one => one.Size));
            string fault = $"found {sizeless.Rank}={Variable(sizeless.Rank)}, but no number of ranks in {sizes}";
            throw new UsageException($"--shard mpi {fault}. Export that, or give --shard K/N.");
        }

        // A script that was submitted from within a step inherits its variables. The title is "slurmstepd: [7.batch]".
        if (found.Length == 0 || (isSlurms && daemon!.Contains(".batch", StringComparison.Ordinal)))
        {
            string fault = isSlurms || (Variable("SLURM_JOB_ID") ?? Variable(Slurm.Rank)) is not null
                ? "is in a Slurm job but not in a step, so only one shard would be written. Start it with srun"
                : "found no rank from Open MPI, MPICH, MVAPICH, PALS or Slurm. Start it with mpirun or srun";
            throw new UsageException($"--shard mpi {fault}, or give --shard K/N.");
        }

        // The daemon of an MPI launcher shows which launcher started us. Slurm's daemon does not, because an unknown
        // launcher may be running below it.
        found = Narrow(found, one => !isSlurms && one.Owns(daemon));
        found = Narrow(found, one => one.Shard.Count > 1);
        if (daemon is null && found is [var mpi, var outer] && mpi != Pmi && outer == Slurm)
        {
            // In a Slurm job, mpirun starts its daemons as a step, with at most one task for each of its ranks.
            found = mpi.Shard.Count >= Slurm.Shard.Count ? [mpi] : found;
        }

        if (Array.Find(found, one => one.Shard != found[0].Shard) is { } rival)
        {
            string fault = $"--shard mpi found {found[0].Variables}, but also {rival.Variables}";
            throw new UsageException($"{fault}. Unset those that are left over, or give --shard K/N.");
        }

        return found[0].Shard;
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name);

    private static Launcher[] Narrow(Launcher[] launchers, Predicate<Launcher> keeps) =>
        Array.FindAll(launchers, keeps) is { Length: > 0 } kept ? kept : launchers;

    /// <summary>The name of the nearest launcher's process above this one; null if none can be seen.</summary>
    private static string? NearestDaemon()
    {
        try
        {
            for (string process = "self"; process is not "0"; process = ParentOf(process))
            {
                string name = Path.GetFileName(File.ReadAllText($"/proc/{process}/cmdline").Split('\0')[0]);
                if (All.Any(launcher => launcher.Owns(name)))
                {
                    return name;
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // There is no /proc, or it hides other users' processes.
        }

        return null;
    }

    private static string ParentOf(string process)
    {
        const string Label = "PPid:";
        var lines = File.ReadLines($"/proc/{process}/status");
        return lines.First(line => line.StartsWith(Label, StringComparison.Ordinal))[Label.Length..].Trim();
    }

    private bool Owns(string? process) =>
        process is not null && Daemons.Any(daemon => process.StartsWith(daemon, StringComparison.Ordinal));
}
