namespace NfwFast.Cli;

/// <summary>Slice <paramref name="Index"/>, from 0, of <paramref name="Count"/> nearly equal ones.</summary>
internal sealed record Shard(int Index, int Count)
{
    /// <summary>The variables of Open MPI, of MPICH and of Slurm. Slurm's come last, since mpirun passes them on unchanged.</summary>
    private static readonly (string Rank, string Size)[] Launchers =
        [("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"), ("PMI_RANK", "PMI_SIZE"), ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"), ("SLURM_PROCID", "SLURM_NTASKS")];

    public static Shard Parse(string text)
    {
        if (!text.Equals("mpi", StringComparison.OrdinalIgnoreCase))
        {
            return Of(text.Split('/')) ?? throw new UsageException($"--shard must be mpi, or K/N with K from 0 to N - 1, not '{text}'.");
        }

        foreach ((string rank, string size) in Launchers)
        {
            if (Environment.GetEnvironmentVariable(rank) is { } index && Environment.GetEnvironmentVariable(size) is { } count)
            {
                return Of([index, count]) ?? throw new UsageException($"--shard mpi found {rank}={index} and {size}={count}, which is not a rank among that many.");
            }
        }

        throw new UsageException("--shard mpi found no rank from Open MPI, MPICH or Slurm. Start it with mpirun or srun, or give --shard K/N.");
    }

    public (long First, long Length) Slice(long total)
    {
        long first = (long)((Int128)total * Index / Count);
        return (first, (long)((Int128)total * (Index + 1) / Count) - first);
    }

    /// <summary>halo.hdf5 becomes halo.K.hdf5.</summary>
    public string Rename(string path) => Path.ChangeExtension(path, $"{Index}{Path.GetExtension(path)}");

    private static Shard? Of(string[] parts) =>
        parts is [var first, var second] && Flag.TryParseWhole(first, out ulong index) && Flag.TryParseWhole(second, out ulong count) && index < count && count <= int.MaxValue
            ? new((int)index, (int)count)
            : null;
}
