namespace NfwFast;

/// <summary>A formula that is short enough to share a loop with the generator.</summary>
internal interface IOfUniform
{
    /// <summary>Turns random words into uniforms: a double or two floats from each.</summary>
    static abstract T ToUniforms<T>(T words) where T : struct, ILanes<T>;

    /// <summary>The value for p strictly between 0 and 1.</summary>
    T OfUniform<T>(T p) where T : struct, ILanes<T>;
}

/// <summary>Draws in one pass: each vector of uniforms goes from the generator to the formula in registers.</summary>
internal static class FusedSampler
{
    /// <summary>destination[i] = formula(uniform number start + i of the stream), as a double or a float.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Draw<TFormula, TResult>(
        in TFormula formula, RandomStream random, long start, Span<TResult> destination, Execution execution)
        where TFormula : struct, IKernel, IOfUniform
        where TResult : unmanaged
    {
        Require.Start(start, destination.Length);
        fixed (TResult* results = destination)
        {
            var job = new Job<TFormula, TResult>(formula, random, start, new(results, destination.Length));
            Driver.Run(job, destination.Length, execution);
        }
    }

    [method: MethodImpl(Jit.Inline)]
    private struct Job<TFormula, TResult>(TFormula formula, RandomStream random, long start, Pinned<TResult> results)
        : IJob
        where TFormula : struct, IKernel, IOfUniform
        where TResult : unmanaged
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            Span<double> tile = new Scratch(stackalloc double[Scratch.For(tiles: 1)]).Take();
            var cursor = new StreamCursor(random, start + first);
            for (int i = first, end = first + count, n; i < end; i += n)
            {
                Span<TResult> rest = results.Slice(i, end - i);
                int restOfTurn = StreamCursor.Turn - (int)((start + i) % StreamCursor.Turn);
                if (restOfTurn < StreamCursor.Turn || rest.Length < StreamCursor.Turn)
                {
                    n = cursor.Read<T>(tile, Math.Min(restOfTurn, rest.Length));
                    formula.Apply<T>(Tile.PadInPlace<T>(tile, n), default, tile);
                    Elementwise.Deliver(tile[..n], rest);
                }
                else
                {
                    n = cursor.ReadFused<T, TFormula, TResult>(formula, rest, tile);
                }
            }
        }
    }
}
