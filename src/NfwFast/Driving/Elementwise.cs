namespace NfwFast;

/// <summary>
/// results[i] = kernel(arguments[i]), or with no arguments kernel(uniform number start + i of the stream), for a range
/// of rows. Either column may hold doubles or floats, and a tail goes through the same code as the rest.
/// </summary>
internal readonly unsafe struct Elementwise : IKernelUse
{
    public Column Arguments { get; init; }

    public RandomStream Random { get; init; }

    public long Start { get; init; }

    /// <summary>It has no gaps.</summary>
    public required Column Results { get; init; }

    public required Rows Rows { get; init; }

    public required Execution Execution { get; init; }

    [MethodImpl(Jit.Inline)]
    public void InDoubles<TKernel>(in TKernel kernel) where TKernel : struct, IKernel<double> =>
        Driver.Run(new Job<TKernel, double>(kernel, this), Rows.Count, Execution);

    /// <summary>As many floats take half as long, so their chunks are twice as large.</summary>
    [MethodImpl(Jit.Inline)]
    public void InSingles<TKernel>(in TKernel kernel) where TKernel : struct, IKernel<float> =>
        Driver.Run(new Job<TKernel, float>(kernel, this), Rows.Count, Execution, 2 * Driver.Chunk);

    /// <summary>Fills some rows with a kernel of a cursor's next uniforms.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Draw<T, TKernel, TReal>(
        ref TKernel kernel, ref StreamCursor<T> cursor, Rows rows, in Column results, Span<TReal> tile)
        where T : struct, ILanes<T>
        where TKernel : struct, IKernel<TReal>
        where TReal : unmanaged
    {
        for (int done; rows.Count > 0; rows = new(rows.First + done, rows.Count - done))
        {
            if (TKernel.IsFused && cursor.HasWholeTurn(rows.Count))
            {
                done = results.IsSingle
                    ? cursor.ReadFused(ref kernel, results.Slice<float>(rows), tile)
                    : cursor.ReadFused(ref kernel, results.Slice<double>(rows), tile);
                continue;
            }

            done = cursor.Read(tile, TKernel.IsFused ? Math.Min(rows.Count, cursor.RestOfTurn) : rows.Count);
            Span<TReal> uniforms = Tile.PadInPlace<T, TReal>(tile, done);
            Apply<T, TKernel, TReal>(ref kernel, uniforms, new(rows.First, done), results, tile);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Apply<T, TKernel, TReal>(
        ref TKernel kernel, ReadOnlySpan<TReal> x, Rows rows, in Column results, Span<TReal> tile)
        where T : struct, ILanes<T>
        where TKernel : struct, IKernel<TReal>
        where TReal : unmanaged
    {
        bool isDirect = results.IsPacked<TReal>() && x.Length == rows.Count;
        kernel.Apply<T>(x, rows, isDirect ? results.Slice<TReal>(rows) : tile[..x.Length]);
        if (!isDirect)
        {
            results.Write<T, TReal>(rows, tile);
        }
    }

    [method: MethodImpl(Jit.Inline)]
    private struct Job<TKernel, TReal>(TKernel kernel, in Elementwise call) : IJob
        where TKernel : struct, IKernel<TReal>
        where TReal : unmanaged
    {
        /// <summary>The call is on the stack of a thread that waits. A copy would slow a short one.</summary>
        private readonly void* shared = Unsafe.AsPointer(in call);

        public static bool IsSingle => typeof(TReal) == typeof(float);

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            ref Elementwise call = ref Unsafe.AsRef<Elementwise>(shared);
            Span<TReal> tile = new Scratch(stackalloc double[Scratch.For(tiles: 1)], Tile.LengthFor<T>()).Take<TReal>();
            Column results = call.Results;
            long firstRow = call.Rows.First + first;
            if (!call.Arguments.IsGiven)
            {
                var cursor = new StreamCursor<T>(call.Random, call.Start + firstRow);
                Draw(ref kernel, ref cursor, new(firstRow, count), results, tile);
                return;
            }

            foreach ((int at, int length) in Tile.Cut(0, count, tile.Length))
            {
                var rows = new Rows(firstRow + at, length);
                Apply<T, TKernel, TReal>(ref kernel, call.Arguments.Read<T, TReal>(rows, tile), rows, results, tile);
            }
        }
    }
}
