using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Perfolizer.Mathematics.OutlierDetection;

namespace NfwFast.Benchmarks;

/// <summary>
/// Times this many rounds of one call, or of 2 ms if calls are shorter. On a shared machine,
/// some of many short rounds have the core to themselves, while a long round never does.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class RoundsAttribute(int count) : Attribute, IConfigSource
{
    public IConfig Config => ManualConfig.CreateEmpty().AddJob(Job.Default
        .WithToolchain(InProcessEmitToolchain.Instance)
        .WithIterationTime(TimeInterval.FromMilliseconds(2))
        .WithWarmupCount(1 + (count / 10))
        .WithIterationCount(count)
        .WithMinInvokeCount(1)
        .WithUnrollFactor(1)
        .WithGcForce(false)
        .WithOutlierMode(OutlierMode.DontRemove));
}
