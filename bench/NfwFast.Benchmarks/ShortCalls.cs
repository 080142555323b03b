using MathNet.Numerics.Distributions;
using NfwFast.Haloes;

namespace NfwFast.Benchmarks;

/// <summary>
/// One thread and the paper's 10⁴ samples a call, at c = 10. The formula on Boost and GSL is not charged for its
/// uniforms.
/// </summary>
[Rounds(150)]
public class ShortCalls
{
    private const int N = 10_000;

    /// <summary>
    /// Calls take turns with this many sets of inputs. Given one set again and again, a CPU learns Boost's branches by
    /// heart.
    /// </summary>
    private const int Sets = 16;

    private readonly double[] results = new double[N],
        triples = new double[3 * N],
        uniforms = new double[Sets * N],
        concentrations,
        negative,
        positive;
    private readonly NfwDistribution halo = new(10);
    private readonly AcceptReject rejection = new(10);
    private readonly InterpolatedTable table = new(10);
    private readonly ParallelOptions oneThread = new() { MaxDegreeOfParallelism = 1 };
    private readonly Random system = new();
    private ulong seed;

    public ShortCalls()
    {
        new RandomStream(1).FillUniform(uniforms);
        concentrations = [.. uniforms[..N].Select(u => 2 + (38 * u))];
        negative = [.. uniforms.Select(u => -u / Math.E)];
        positive = [.. uniforms.Select(u => 1e6 * u)];
    }

    [Benchmark(OperationsPerInvoke = N, Baseline = true)]
    public void Boost() => NativeCode.Boost(Next(uniforms), results, N, 10);

    [Benchmark(OperationsPerInvoke = N)]
    public void BoostReplayed() => NativeCode.Boost(uniforms, results, N, 10);

    [Benchmark(OperationsPerInvoke = N)]
    public void Sample() => halo.Sample(results, new RandomStream(seed++), parallel: oneThread);

    [Benchmark(OperationsPerInvoke = N)]
    public void SampleEach() => Nfw.Sample(concentrations, results, new RandomStream(seed++), parallel: oneThread);

    [Benchmark(OperationsPerInvoke = N)]
    public int SampleFromC() => NativeCode.Sample([10, 1, 0, 1], results, N, seed++, 0, 0, 1);

    [Benchmark(OperationsPerInvoke = 8)]
    public void NewHaloAndEight() =>
        new NfwDistribution(concentrations[seed % 1024]).Sample(results.AsSpan(0, 8), new RandomStream(1, seed++));

    [Benchmark(OperationsPerInvoke = N)]
    public void Positions() => HaloPoints.Sample(halo, triples, new RandomStream(seed++), parallel: oneThread);

    [Benchmark(OperationsPerInvoke = N)]
    public void Gsl() => NativeCode.Gsl(Next(uniforms), results, N, 10);

    [Benchmark(OperationsPerInvoke = N)]
    public void Rejection() => rejection.Sample(results, new RandomStream(seed++));

    [Benchmark(OperationsPerInvoke = N)]
    public void Table() => table.Sample(results, new RandomStream(seed++));

    [Benchmark(OperationsPerInvoke = N)]
    public void Uniform() => new RandomStream(seed++).FillUniform(results);

    [Benchmark(OperationsPerInvoke = N)]
    public void SystemUniform()
    {
        foreach (ref double value in results.AsSpan())
        {
            value = system.NextDouble();
        }
    }

    [Benchmark(OperationsPerInvoke = N)]
    public void MathNetNormal() => Normal.Samples(system, results, 0, 1);

    [Benchmark(OperationsPerInvoke = N)]
    public void W0Negative() => LambertW.W0(Next(negative), results);

    [Benchmark(OperationsPerInvoke = N)]
    public void BoostW0Negative() => NativeCode.BoostW0(Next(negative), results, N);

    [Benchmark(OperationsPerInvoke = N)]
    public void BoostW0Replayed() => NativeCode.BoostW0(negative, results, N);

    [Benchmark(OperationsPerInvoke = N)]
    public void W0Positive() => LambertW.W0(Next(positive), results);

    [Benchmark(OperationsPerInvoke = N)]
    public void BoostW0Positive() => NativeCode.BoostW0(Next(positive), results, N);

    private ReadOnlySpan<double> Next(double[] inputs) => inputs.AsSpan((int)(seed++ % Sets) * N, N);
}
