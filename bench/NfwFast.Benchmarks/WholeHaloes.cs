using NfwFast.Haloes;

namespace NfwFast.Benchmarks;

/// <summary>
/// Positions and velocities of 10⁷ points in memory, on one thread. bench/peers/peers.py makes the same catalogue.
/// </summary>
[Rounds(8)]
public class WholeHaloes
{
    private const int Haloes = 1_000_000,
        N = 10_000_000;

    private readonly double[] positions = new double[3 * N],
        velocities = new double[3 * N];
    private readonly double[] centres = Column(3 * Haloes, 1, u => 1000 * u),
        motions = Column(3 * Haloes, 2, u => 600 * (u - 0.5));
    private readonly double[] radii = Column(Haloes, 3, u => 0.2 + u),
        concentrations = Column(Haloes, 4, u => 3 + (17 * u)),
        masses = Column(Haloes, 3, u => 1e14 * Math.Pow(0.2 + u, 3));
    private readonly long[] ids = [.. Enumerable.Range(0, Haloes)],
        counts = [.. Column(Haloes, 5, u => -10.51 * Math.Log(u)).Select(count => (long)count)];
    private readonly EquilibriumHalo halo = new(1e12, 200, 10);
    private readonly ParallelOptions oneThread = new() { MaxDegreeOfParallelism = 1 };

    [Benchmark(OperationsPerInvoke = N)]
    public void Catalogue() =>
        HaloPoints.Populate(
            new()
            {
                Ids = ids,
                Positions = centres,
                VirialRadii = radii,
                Concentrations = concentrations,
                Counts = counts,
                Velocities = motions,
                Masses = masses,
            },
            positions,
            velocities,
            seed: 1,
            new() { BoxSize = 1000, KpcPerUnit = 1000 },
            start: 0,
            oneThread
        );

    [Benchmark(OperationsPerInvoke = N)]
    public void Particles() => halo.Sample(positions, velocities, new RandomStream(1), parallel: oneThread);

    [Benchmark]
    public void SetUp() => GC.KeepAlive(new EquilibriumHalo(halo.VirialMass, halo.VirialRadius, 10));

    internal static double[] Column(int length, ulong stream, Func<double, double> shape)
    {
        double[] uniforms = new double[length];
        new RandomStream(1, stream).FillUniform(uniforms);
        return [.. uniforms.Select(shape)];
    }
}
