namespace NfwFast.Benchmarks;

/// <summary>The polynomial method, as <see cref="ShortCalls"/> has Halley's.</summary>
[Rounds(150)]
public class PolynomialShortCalls
{
    private const int N = 10_000, Few = 1000;

    private readonly double[] results = new double[N];
    private readonly float[] singles = new float[N];
    private readonly NfwDistribution halley = new(10);
    private readonly NfwDistribution usual = new NfwDistribution(10).WithMethod(QuantileMethod.Polynomial);
    private readonly NfwDistribution extended = new NfwDistribution(40).WithMethod(QuantileMethod.Polynomial);
    private readonly ParallelOptions oneThread = new() { MaxDegreeOfParallelism = 1 };
    private ulong seed;

    [Benchmark(OperationsPerInvoke = N)]
    public void Polynomial() => usual.Sample(results, new RandomStream(seed++), parallel: oneThread);

    [Benchmark(OperationsPerInvoke = N)]
    public void PolynomialIntoFloats() => usual.Sample(singles, new RandomStream(seed++), parallel: oneThread);

    [Benchmark(OperationsPerInvoke = N)]
    public void Polynomial40() => extended.Sample(results, new RandomStream(seed++), parallel: oneThread);

    [Benchmark(OperationsPerInvoke = Few)]
    public void FewByHalley() => halley.Sample(results.AsSpan(0, Few), new RandomStream(seed++));

    [Benchmark(OperationsPerInvoke = Few)]
    public void FewWithSetUp() =>
        halley.WithMethod(QuantileMethod.Polynomial).Sample(results.AsSpan(0, Few), new RandomStream(seed++));
}
