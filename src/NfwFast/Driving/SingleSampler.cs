using System.Runtime.InteropServices;

namespace NfwFast;

/// <summary>A function of the stream's floats.</summary>
internal interface ISingleSampler
{
    /// <inheritdoc cref="SingleCursor.Read"/>
    int Read<T>(ref SingleCursor cursor, Span<float> results, Span<double> spareTile) where T : struct, ILanes<T>;
}

/// <summary>Draws in single precision.</summary>
internal static class SingleSampler
{
    /// <summary>destination[i] = sampler(float number start + i of the stream), as a float or a double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Draw<TSampler, TResult>(
        in TSampler sampler, RandomStream random, long start, Span<TResult> destination, Execution execution)
        where TSampler : struct, ISingleSampler
        where TResult : unmanaged
    {
        Require.Start(start, destination.Length);
        fixed (TResult* results = destination)
        {
            var job = new Job<TSampler, TResult>(sampler, random, start, new(results, destination.Length));
            Driver.Run(job, destination.Length, execution, Driver.SingleChunk);
        }
    }

    [method: MethodImpl(Jit.Inline)]
    private struct Job<TSampler, TResult>(TSampler sampler, RandomStream random, long start, Pinned<TResult> results)
        : IJob
        where TSampler : struct, ISingleSampler
        where TResult : unmanaged
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 2)]);
            Span<double> spareTile = scratch.Take();
            Span<float> singles = scratch.TakeSingles();
            var cursor = new SingleCursor(random, start + first, Purpose.SingleUniform);
            for (int i = first, end = first + count, n; i < end; i += n)
            {
                Span<TResult> rest = results.Slice(i, end - i);
                if (typeof(TResult) == typeof(float))
                {
                    n = sampler.Read<T>(ref cursor, MemoryMarshal.Cast<TResult, float>(rest), spareTile);
                }
                else
                {
                    n = sampler.Read<T>(ref cursor, singles[..Math.Min(rest.Length, singles.Length)], spareTile);
                    Precision.ToDouble(singles[..n], MemoryMarshal.Cast<TResult, double>(rest));
                }
            }
        }
    }
}
