namespace NfwFast.Haloes;

/// <summary>Draws positions about the centre of one halo, with the radii of whichever kernel it is given.</summary>
internal readonly struct OneHaloCall(
    Stretch? shape, RandomStream random, long start, Destination positions, int count, Execution execution) : IKernelUse
{
    /// <summary>About as long as a chunk of radii takes.</summary>
    public const int Chunk = Driver.Chunk / 2, SingleChunk = Driver.Chunk;

    public Column Arguments => default;

    [MethodImpl(Jit.Inline)]
    public void InDoubles<TKernel>(in TKernel kernel) where TKernel : struct, IKernel<double> =>
        Driver.Run(new OneHalo<TKernel>(kernel, shape, random, start, positions), count, execution, Chunk);

    [MethodImpl(Jit.Inline)]
    public void InSingles<TKernel>(in TKernel kernel) where TKernel : struct, IKernel<float> =>
        Driver.Run(new OneHalo32<TKernel>(kernel, shape, random, start, positions), count, execution, SingleChunk);
}
