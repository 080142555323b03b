namespace NfwFast.Cli;

/// <summary>Slice <paramref name="Index"/>, from 0, of <paramref name="Count"/> nearly equal ones.</summary>
internal sealed record Shard(int Index, int Count)
{
    /// <summary>
    /// The variables of Open MPI, of MPICH's Hydra and of srun. Slurm's come last, since mpirun passes them on.
    /// SLURM_NTASKS will not do: a batch script has that and a rank of 0 too, but runs only once.
    /// </summary>
    private static readonly (string Rank, string Size)[] Launchers =
    [
        ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
        ("PMI_RANK", "PMI_SIZE"),
        ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"),
    ];

    public static Shard Parse(string text)
    {
        if (text.Equals("mpi", StringComparison.OrdinalIgnoreCase))
        {
            return FromLauncher();
        }

        Shard? shard = text.Split('/') is [var index, var count] ? Of(index, count) : null;
        return shard ?? throw new UsageException($"--shard must be mpi, or K/N with K from 0 to N - 1, not '{text}'.");
    }

    public (long First, long Length) Slice(long total)
    {
        long first = (long)((Int128)total * Index / Count);
        long end = (long)((Int128)total * (Index + 1) / Count);
        return (first, end - first);
    }

    /// <summary>halo.hdf5 becomes halo.K.hdf5.</summary>
    public string Rename(string path) => Path.ChangeExtension(path, $"{Index}{Path.GetExtension(path)}");

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name);

    private static Shard FromLauncher()
    {
        foreach ((string rank, string size) in Launchers)
        {
            if (Variable(rank) is { } index && Variable(size) is { } count)
            {
                string found = $"--shard mpi found {rank}={index} and {size}={count}";
                return Of(index, count) ?? throw new UsageException($"{found}, which is not a rank among that many.");
            }
        }

        bool inSlurmJob = (Variable("SLURM_JOB_ID") ?? Variable("SLURM_PROCID")) is not null;
        string fault = inSlurmJob
            ? "is in a Slurm job but not in a step, so only one shard would be written. Start it with srun"
            : "found no rank from Open MPI, MPICH or Slurm. Start it with mpirun or srun";
        throw new UsageException($"--shard mpi {fault}, or give --shard K/N.");
    }

    private static Shard? Of(string indexText, string countText)
    {
        if (!Flag.TryParseWhole(indexText, out ulong index) || !Flag.TryParseWhole(countText, out ulong count))
        {
            return null;
        }

        return index < count && count <= int.MaxValue ? new((int)index, (int)count) : null;
    }
}
