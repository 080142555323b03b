using System.Runtime.InteropServices;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using NfwFast;
using NfwFast.Benchmarks;

if (args is ["--against", string earlier, .. string[] only])
{
    new Against(earlier).PrintRows(only);
    return 0;
}

if (args is ["--profiles"])
{
    AnyProfile.PrintRows();
    OwnProfiles.PrintRows();
    return 0;
}

if (args is ["--satellites"])
{
    Satellites.PrintRows();
    return 0;
}

if (args is ["--galaxies"])
{
    AnyGalaxy.PrintRows();
    return 0;
}

// bench/run starts this in the folder of results, with the peers' libraries on the path. The arguments are
// BenchmarkDotNet's.
IConfig config = ManualConfig.CreateMinimumViable().AddDiagnoser(MemoryDiagnoser.Default);
var summaries = BenchmarkSwitcher.FromAssembly(typeof(ShortCalls).Assembly).Run(args, config);
BenchmarkReport[] reports = [.. summaries.SelectMany(summary => summary.Reports)];
if (reports.Length == 0 || reports.Any(report => !report.Success))
{
    return 1;
}

// A busy machine only ever adds time, so every contender is given its best.
File.AppendAllLines($"dotnet-{64 * (int)LaneOptions.Widest}.tsv", reports.SelectMany(Lines));

double[] probes = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes("probes.raw")).ToArray();
Answer(nameof(ShortCalls.Sample), q => new NfwDistribution(10).Quantile(probes, q));
Answer("Polynomial", q => new NfwDistribution(10).WithMethod(QuantileMethod.Polynomial).Quantile(probes, q));
Answer(nameof(ShortCalls.Boost), q => NativeCode.Boost(probes, q, q.Length, 10));
Answer(nameof(ShortCalls.Gsl), q => NativeCode.Gsl(probes, q, q.Length, 10));
Answer(nameof(ShortCalls.Table), q => new InterpolatedTable(10).Quantile(probes, q));
NfwDistribution single = new NfwDistribution(10).WithMethod(QuantileMethod.Polynomial32);
AnswerInSingles(nameof(SingleShortCalls.Polynomial32), p => single.Quantile(p, p));
AnswerInSingles(nameof(SingleShortCalls.Table32), p => new InterpolatedTable32(10).Quantile(p));
float[] drawnSingles = new float[1 << 20];
new AcceptReject32(10).Sample(drawnSingles, new RandomStream(1));
File.WriteAllBytes("AcceptReject32.sample", MemoryMarshal.AsBytes(drawnSingles.AsSpan()));
double[] drawn = new double[1 << 20];
new AcceptReject(10).Sample(drawn, new RandomStream(1));
File.WriteAllBytes("AcceptReject.sample", MemoryMarshal.AsBytes(drawn.AsSpan()));
return 0;

static string[] Lines(BenchmarkReport report)
{
    string name = report.BenchmarkCase.Descriptor.WorkloadMethod.Name;
    long? bytes = report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase);
    var times = report.ResultStatistics!;
    return [$"{name}\t{times.Min}", $"{name}Median\t{times.Median}", $"{name}Bytes\t{bytes}"];
}

void Answer(string name, Action<double[]> quantiles)
{
    double[] radii = new double[probes.Length];
    quantiles(radii);
    File.WriteAllBytes($"{name}.raw", MemoryMarshal.AsBytes(radii.AsSpan()));
}

void AnswerInSingles(string name, Action<float[]> quantilesInPlace) => Answer(name, radii =>
{
    float[] singles = Array.ConvertAll(probes, p => (float)p);
    quantilesInPlace(singles);
    Array.ConvertAll(singles, radius => (double)radius).CopyTo(radii);
});
