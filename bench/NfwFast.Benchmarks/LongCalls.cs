namespace NfwFast.Benchmarks;

/// <summary>10⁸ radii in memory, and up to 10⁹ through a buffer that is used again.</summary>
[Rounds(3)]
public class LongCalls
{
    private const int N = 100_000_000, Buffer = 1_000_000;

    private readonly double[] radii = new double[N];
    private readonly NfwDistribution halo = new(10);

    [GlobalSetup]
    public void Touch() => Array.Fill(radii, 1);

    [Benchmark(OperationsPerInvoke = N, Baseline = true)]
    public void OneThread() => Draw(N, N, threads: 1);

    [Benchmark(OperationsPerInvoke = N)]
    public void TwoThreads() => Draw(N, N, threads: 2);

    [Benchmark(OperationsPerInvoke = N)]
    public void Streamed1e8() => Draw(N, Buffer, threads: -1);

    [Benchmark(OperationsPerInvoke = 10 * N)]
    public void Streamed1e9() => Draw(10 * N, Buffer, threads: -1);

    private void Draw(int total, int length, int threads)
    {
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads };
        for (long start = 0; start < total; start += length)
        {
            halo.Sample(radii.AsSpan(0, length), new RandomStream(1), start, parallel);
        }
    }
}
