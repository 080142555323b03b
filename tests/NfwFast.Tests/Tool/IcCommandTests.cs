using NfwFast.Cli;
using NfwFast.Haloes;

namespace NfwFast.Tests;

public class IcCommandTests : ToolTest
{
    private const string Ic = "nfwfast ic --mass 1e12 -c 10 ";

    [Fact]
    public void The_table_holds_the_particles_of_the_library()
    {
        Outcome outcome = Succeeds(Ic + "-n 1000 --seed 1 --plot halo.png");
        var halo = new EquilibriumHalo(1e12, EquilibriumHalo.VirialRadiusOf(1e12), 10);
        double[] positions = new double[3000],
            velocities = new double[3000];
        halo.Sample(positions, velocities, new RandomStream(1));
        Assert.Equal(["id,x,y,z,vx,vy,vz,mass"], outcome.Lines[..^1000]);
        Assert.All(
            outcome.Lines[1..],
            (line, i) =>
                Check.SameBits(
                    [i + 1, .. positions.AsSpan(3 * i, 3), .. velocities.AsSpan(3 * i, 3), halo.TotalMass / 1000],
                    Check.Numbers(line.Split(','))
                )
        );
        Assert.Contains("within 206.2", outcome.Error, StringComparison.Ordinal);
        Assert.Equal("PNG"u8, File.ReadAllBytes(PathOf("halo.png")).AsSpan(1, 3));
    }

    [Fact]
    public void Each_launchers_variables_give_the_shard_and_only_with_the_flag()
    {
        const string Job = Ic + "-n 1001 --seed 1 -o halo.csv";
        Succeeds(
            $"""
            set -e
            OMPI_COMM_WORLD_RANK=0 OMPI_COMM_WORLD_SIZE=3 SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=2 {Job} --shard mpi
            PMI_RANK=1 PMI_SIZE=3 {Job} --shard mpi
            SLURM_PROCID=2 SLURM_NTASKS=64 SLURM_STEP_NUM_TASKS=3 {Job} --shard mpi
            PMI_RANK=1 PMI_SIZE=3 {Job}
            """
        );
        Assert.Equal(
            File.ReadLines(PathOf("halo.csv")).Skip(1),
            Enumerable.Range(0, 3).SelectMany(k => File.ReadLines(PathOf($"halo.{k}.csv")).Skip(1))
        );
    }

    [Theory]
    [InlineData("-n 0", "-n")]
    [InlineData("-n 11 --mirrored", "even")]
    [InlineData("-n 10 --taper 0.02", "--taper must be")]
    [InlineData("-n 1e6 --box-size 500", "would cut the halo")]
    [InlineData("-n 1e7 --virial-radius 200 --box-size 3000", "1 run in 12 would have a particle outside it. 3600 kpc")]
    [InlineData("-n 10 --tidal-radius 0", "--tidal-radius must be")]
    [InlineData("-n 10 --bulge-particles 10", "needs a bulge")]
    [InlineData("-n 10 --black-hole-particle", "needs a black hole")]
    [InlineData("-n 10 --black-hole 1e8 --black-hole-particle --particle-types 5", "from 6 to 256")]
    [InlineData("-n 10 --bulge-mass 1e10 --bulge-radius 1 --bulge-particles 3 --mirrored", "must be even")]
    [InlineData("-n 10 --softening 1", "only tipsy")]
    [InlineData("-n 10 --format tipsy --precision double", "only single")]
    [InlineData("-n 10 --format tipsy --box-size 9000", "no box")]
    [InlineData("-n 2147483648 --format tipsy", "particles. Use hdf5.")]
    [InlineData("-n 178956970 --format gadget2", "Write 2 or more files")]
    [InlineData("-n 178956970 --format gadget2", "at most 178,956,969")]
    [InlineData("-n 4294967296 --format gadget2 --seed 1 --shard 0/100", "at most 4,294,967,295")]
    [InlineData("-n 10 --virial-radius -1", "--virial-radius")]
    [InlineData("-n 10 --virial-radius 200 --overdensity 100", "--overdensity")]
    [InlineData("-n 10 --box-size 1e9 --precision single", "single precision cannot")]
    [InlineData("-n 10 --shard 0/2", "--seed")]
    [InlineData("-n 10 --seed 1 --shard 2/2", "K/N")]
    [InlineData("-n 10 --seed 1 --shard 0/11", "cannot fill")]
    [InlineData("-n 10 --seed 1 --shard mpi", "found no rank")]
    public void A_wrong_call_names_its_cause_and_leaves_no_file(string arguments, string message) =>
        Fails($"unset ${{!SLURM_*}} ${{!PMI_*}} ${{!OMPI_*}}; {Ic} {arguments} -o halo.hdf5", 2, message);

    [Fact]
    public void A_rank_without_a_size_is_named() => Fails(
        $"unset ${{!SLURM_*}} ${{!PMI_*}} ${{!OMPI_*}}; PALS_RANKID=3 {Ic} -n 10 --seed 1 --shard mpi -o halo.hdf5",
        2,
        "found PALS_RANKID=3, but no number of ranks");

    /// <summary>In the cusp, the mass within r is (c·r/rvir)²/(2·M(c)) of the virial mass.</summary>
    [Fact]
    public void The_figure_starts_where_fifty_particles_are_enclosed()
    {
        var halo = new EquilibriumHalo(1e12, 200, 10);
        Check.Relative(
            20 * Math.Sqrt(2 * Check.Mass(10) * 50 / 2e8 * halo.TotalMass / 1e12),
            new Shells(halo.Profile, 200_000_000).Range.Inner,
            0.01
        );
    }
}
