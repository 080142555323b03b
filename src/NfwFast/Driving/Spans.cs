namespace NfwFast;

/// <summary>Checks and pins the spans of a public method, and runs an <see cref="Elementwise"/> call on them.</summary>
internal static unsafe class Spans
{
    [MethodImpl(Jit.Inline)]
    public static void Map<TChoice, TReal>(
        in TChoice choice, ReadOnlySpan<TReal> x, Span<TReal> destination, Execution execution)
        where TChoice : struct, IKernelChoice
        where TReal : unmanaged
    {
        Require.SameOrApart(x, destination);
        fixed (TReal* arguments = x, results = destination)
        {
            Unsafe.AsRef(in choice).Choose(new Elementwise
            {
                Arguments = Column.Of(arguments),
                Results = Column.Of(results),
                Rows = new(0, destination.Length),
                Execution = execution,
            });
        }
    }

    [MethodImpl(Jit.Inline)]
    public static void Draw<TChoice, TReal>(
        in TChoice choice, RandomStream random, long start, Span<TReal> destination, Execution execution)
        where TChoice : struct, IKernelChoice
        where TReal : unmanaged
    {
        Require.Start(start, destination.Length);
        fixed (TReal* results = destination)
        {
            Unsafe.AsRef(in choice).Choose(new Elementwise
            {
                Random = random,
                Start = start,
                Results = Column.Of(results),
                Rows = new(0, destination.Length),
                Execution = execution,
            });
        }
    }

    /// <summary>Takes the uniforms of any generator, on the calling thread.</summary>
    public static void Draw<TChoice, TReal>(TChoice choice, Random random, Span<TReal> destination)
        where TChoice : struct, IKernelChoice
        where TReal : unmanaged
    {
        ArgumentNullException.ThrowIfNull(random);
        Span<double> uniforms = new Scratch(stackalloc double[Scratch.For(tiles: 1)]).Take();
        fixed (TReal* results = destination)
        {
            foreach ((int at, int length) in Tile.Cut(0, destination.Length))
            {
                foreach (ref double uniform in uniforms[..length])
                {
                    uniform = random.NextDouble();
                }

                choice.Choose(new Elementwise
                {
                    Arguments = Column.Of<double>(uniforms, firstRow: at),
                    Results = Column.Of(results),
                    Rows = new(at, length),
                    Execution = Execution.Serial,
                });
            }
        }
    }
}
