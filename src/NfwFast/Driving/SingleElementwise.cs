namespace NfwFast;

/// <summary>A function of floats, applied to any number of them up to a <see cref="Tile.Length"/>.</summary>
internal interface ISingleKernel
{
    /// <summary>Must allow <paramref name="result"/> to be the input.</summary>
    void Apply<T>(ReadOnlySpan<float> x, Span<float> result) where T : struct, ILanes<T>;
}

/// <summary>A function of doubles, whose results are rounded to floats.</summary>
internal struct Rounded<TKernel>(TKernel kernel) : ISingleKernel where TKernel : struct, IKernel
{
    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<float> x, Span<float> result) where T : struct, ILanes<T>
    {
        Span<double> tile = new Scratch(stackalloc double[Scratch.For(tiles: 1)]).Take();
        Precision.ToDouble(x, tile);
        tile = Tile.PadInPlace<T>(tile, x.Length);
        kernel.Apply<T>(tile, default, tile);
        Precision.ToSingle(tile[..x.Length], result);
    }
}

/// <summary>Applies a kernel to spans of floats of any length.</summary>
internal static class SingleElementwise
{
    /// <summary>destination[i] = kernel(x[i]).</summary>
    public static unsafe void Map<TKernel>(
        TKernel kernel, ReadOnlySpan<float> x, Span<float> destination, Execution execution)
        where TKernel : struct, ISingleKernel
    {
        Require.SameOrApart(x, destination);
        fixed (float* xs = x, results = destination)
        {
            Driver.Run(new Job<TKernel>(kernel, new(xs, x.Length), new(results, x.Length)), x.Length, execution);
        }
    }

    private struct Job<TKernel>(TKernel kernel, Pinned<float> x, Pinned<float> results) : IJob
        where TKernel : struct, ISingleKernel
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            foreach ((int at, int length) in Tile.Cut(first, count))
            {
                kernel.Apply<T>(x.Slice(at, length), results.Slice(at, length));
            }
        }
    }
}
