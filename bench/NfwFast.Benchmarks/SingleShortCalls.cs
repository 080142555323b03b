using NfwFast.Haloes;

namespace NfwFast.Benchmarks;

/// <summary>The 32-bit method and its rivals, as <see cref="ShortCalls"/> has Halley's.</summary>
[Rounds(150)]
public class SingleShortCalls
{
    private const int N = 10_000;

    private readonly float[] results = new float[N], triples = new float[3 * N];
    private readonly NfwDistribution halo = new NfwDistribution(10).WithMethod(QuantileMethod.Polynomial32);
    private readonly AcceptReject32 rejection = new(10);
    private readonly InterpolatedTable32 table = new(10);
    private readonly ParallelOptions oneThread = new() { MaxDegreeOfParallelism = 1 };
    private ulong seed;

    [Benchmark(OperationsPerInvoke = N)]
    public void Polynomial32() => halo.Sample(results, new RandomStream(seed++), parallel: oneThread);

    [Benchmark(OperationsPerInvoke = N)]
    public void Positions32() => HaloPoints.Sample(halo, triples, new RandomStream(seed++), parallel: oneThread);

    [Benchmark(OperationsPerInvoke = N)]
    public void Rejection32() => rejection.Sample(results, new RandomStream(seed++));

    [Benchmark(OperationsPerInvoke = N)]
    public void Table32() => table.Sample(results, new RandomStream(seed++));

    [Benchmark(OperationsPerInvoke = N)]
    public void Uniform32() => new RandomStream(seed++).FillUniform(results);
}
