namespace NfwFast.Cli;

/// <summary>Finds this process's rank, and the number of ranks, from whatever started it.</summary>
internal static class Launcher
{
    public static Shard FindShard()
    {
        // Slurm comes last, since mpirun passes its variables on unchanged.
        // SLURM_NTASKS will not do: a batch script has that and a rank of 0 too, but runs only once.
        Shard? shard = From("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE")
            ?? From("PMI_RANK", "PMI_SIZE")
            ?? (IsInBatchScript() ? null : From("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"));
        bool inSlurmJob = (Variable("SLURM_JOB_ID") ?? Variable("SLURM_PROCID")) is not null;
        string fault = inSlurmJob
            ? "is in a Slurm job but not in a step, so only one shard would be written. Start it with srun"
            : "found no rank from Open MPI, MPICH or Slurm. Start it with mpirun or srun";
        return shard ?? throw new UsageException($"--shard mpi {fault}, or give --shard K/N.");
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name);

    private static Shard? From(string rank, string size)
    {
        if (Variable(rank) is not { } index || Variable(size) is not { } count)
        {
            return null;
        }

        string found = $"--shard mpi found {rank}={index} and {size}={count}";
        return Shard.Of(index, count) ?? throw new UsageException($"{found}, which is not a rank among that many.");
    }

    /// <summary>
    /// A script that was submitted from within a step inherits that step's variables, so they cannot tell.
    /// The title of Slurm's nearest daemon above this process can: "slurmstepd: [7.batch]".
    /// </summary>
    private static bool IsInBatchScript()
    {
        try
        {
            for (string process = "self"; process is not "0"; process = ParentOf(process))
            {
                string title = File.ReadAllText($"/proc/{process}/cmdline");
                if (title.StartsWith("slurmstepd", StringComparison.Ordinal))
                {
                    return title.Contains(".batch", StringComparison.Ordinal);
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // There is no /proc, or it hides other users' processes.
        }

        return false;
    }

    private static string ParentOf(string process)
    {
        const string Label = "PPid:";
        var lines = File.ReadLines($"/proc/{process}/status");
        return lines.First(line => line.StartsWith(Label, StringComparison.Ordinal))[Label.Length..].Trim();
    }
}
