using NfwFast.Cli;

namespace NfwFast.Tests;

/// <summary>The tool under the launchers and the limits of a cluster.</summary>
public class BatchSystemTests : ToolTest
{
    private const string Ic = "nfwfast ic --mass 1e12 -c 10 --seed 1 -o halo.hdf5";

    /// <summary>.NET keeps its compiled code in a file of its own, which the limit would stop too.</summary>
    private const string SmallFiles = "ulimit -f 1000; export DOTNET_EnableWriteXorExecute=0";

    private const string StepOfFour = "SLURM_PROCID=3 SLURM_STEP_NUM_TASKS=4";

    [Fact]
    public void A_batch_script_without_srun_is_refused() =>
        Fails($"SLURM_JOB_ID=7 SLURM_PROCID=0 SLURM_NTASKS=64 {Ic} -n 100 --shard mpi", 2, "Start it with srun");

    [Fact]
    public void So_is_one_that_inherited_the_variables_of_a_step() =>
        Fails(Under("slurmstepd: [7.batch]", "PMI_RANK=1 PMI_SIZE=2 " + StepOfFour), 2, "Start it with srun");

    [Theory]
    [InlineData("bash", "PMI_RANK=0 PMI_SIZE=1 " + StepOfFour, 3)]
    [InlineData("slurmstepd: [7.0]", "PMI_RANK=0 PMI_SIZE=1 " + StepOfFour, 3)]
    [InlineData("slurmstepd: [7.0]", "PMI_RANK=3 PMI_SIZE=4 " + StepOfFour, 3)]
    [InlineData("/opt/bin/hydra_pmi_proxy", "PMI_RANK=5 PMI_SIZE=8 " + StepOfFour, 5)]
    [InlineData("orted", "OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=2 PMI_RANK=5 PMI_SIZE=8 " + StepOfFour, 1)]
    [InlineData("bash", "MV2_COMM_WORLD_RANK=6 MV2_COMM_WORLD_SIZE=8", 6)]
    [InlineData("palsd", "PALS_RANKID=2 PMI_SIZE=8", 2)]
    public void The_nearest_launcher_gives_the_rank(string parent, string variables, int rank)
    {
        Succeeds(Under(parent, variables));
        Assert.Equal([$"halo.{rank}.hdf5"], Files);
    }

    [Theory]
    [InlineData("bash", "PMI_RANK=5 PMI_SIZE=8 " + StepOfFour)]
    [InlineData("bash", "OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=2 PMI_RANK=5 PMI_SIZE=8")]
    [InlineData("slurmstepd: [7.0]", "OMPI_COMM_WORLD_RANK=5 OMPI_COMM_WORLD_SIZE=8 " + StepOfFour)]
    public void Ranks_that_disagree_are_refused(string parent, string variables) =>
        Fails(Under(parent, variables), 2, "Unset those that are left over");

    [Fact]
    public void A_single_shard_has_both_names_and_one_copy()
    {
        Succeeds($"{Ic} -n 10 --shard 0/1 && test halo.hdf5 -ef halo.0.hdf5");
        Succeeds($"{Ic} -n 20 --shard 0/1 --force && test halo.hdf5 -ef halo.0.hdf5");
        Assert.Equal(["halo.0.hdf5", "halo.hdf5"], Files);
    }

    [Theory]
    [InlineData("halo.hdf5")]
    [InlineData("halo.0.hdf5")]
    public void Either_name_of_a_single_shard_needs_force(string name)
    {
        File.WriteAllText(PathOf(name), "precious");
        Fails($"{Ic} -n 10 --shard 0/1", 2, $"'{name}' exists");
        Assert.Equal("precious", File.ReadAllText(PathOf(name)));
    }

    [Theory]
    [InlineData(16, Ic + " -n 1e6")]
    [InlineData(128, Ic + " -n 2e6")]
    [InlineData(16, "nfwfast sample -n 1e7 -c 10 -o radii.npy")]
    [InlineData(16, "nfwfast verify -n 1e6 --seed 1 --plot figure.png")]
    public void A_limit_on_addresses_leaves_room_for_every_core(int cores, string command) =>
        Succeeds($"ulimit -v 4000000; DOTNET_PROCESSOR_COUNT={cores} {command}");

    [Theory]
    [InlineData("-o points.npy")]
    [InlineData("-o points.hdf5")]
    [InlineData("--format npy > /dev/null")]
    public void A_limit_on_file_size_is_one_line_wherever_it_strikes(string output)
    {
        var rows = Enumerable.Range(0, 100_000).Select(id => $"{id},{id},0,0,0.1,5");
        File.WriteAllLines(PathOf("haloes.csv"), ["id,x,y,z,rvir,c", .. rows]);
        Fails($"{SmallFiles}; nfwfast populate haloes.csv --count 1 {output}", 1, "ulimit -f");
    }

    [Fact]
    public void A_limit_on_file_size_is_one_line_for_a_redirection_too()
    {
        File.WriteAllText(PathOf("radii.csv"), "");
        Fails($"{SmallFiles}; nfwfast sample -n 1e6 -c 10 > radii.csv", 1, "ulimit -f");
    }

    [Fact]
    public void Without_unnamed_files_the_next_run_clears_what_a_killed_one_left()
    {
        using var alive = new TemporaryFile(PathOf("radii.csv"), "", mayBeUnnamed: false);
        string inUse = Assert.Single(Files);
        File.WriteAllText(PathOf(inUse.Replace(".tmp", "killed.tmp", StringComparison.Ordinal)), "");
        Succeeds("nfwfast sample -n 1 -c 10 -o other.csv");
        Assert.Equal(3, Files.Length);

        Succeeds("nfwfast sample -n 1 -c 10 -o radii.csv");
        Assert.Equal([inUse, "other.csv", "radii.csv"], Files);
        alive.Stream.Write("whole"u8);
        alive.Publish(PathOf("radii.csv"), replace: true);
        Assert.Equal("whole", File.ReadAllText(PathOf("radii.csv")));
    }

    /// <summary>Runs a shard below a process of the given name.</summary>
    private static string Under(string parent, string variables) =>
        $"export -f nfwfast; export tool {variables}; exec -a '{parent}' bash -c '{Ic} -n 100 --shard mpi; exit $?'";
}
