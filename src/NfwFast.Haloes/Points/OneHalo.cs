namespace NfwFast.Haloes;

/// <summary>Positions about the centre of one halo, whose radii come from either method's kernel.</summary>
internal readonly struct OneHalo<TQuantile>(
    TQuantile quantile, Stretch? shape, RandomStream random, long start, Destination positions) : IJob
    where TQuantile : struct, IKernel<double>
{
    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        foreach ((int at, int length) in Tile.Cut(first, count))
        {
            Make<T>(at, length);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Make<T>(int first, int count) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 8)], Tile.RoundUp<T>(count));
        var draws = new Draws(ref scratch);
        Span<double> radii = scratch.Take();
        var offsets = new Vectors(ref scratch);
        Destination destination = positions.Slice(first, count);

        Draws.Fill<T, Consecutive>(draws, random.Seed, new(random.Stream, start + first), Purpose.Point, destination);
        Unsafe.AsRef(in quantile).Apply<T>(draws.Fraction, new(first, count), radii);
        Isotropy.Orient<T, double>(radii, draws.Direction, offsets, destination);
        shape?.Apply<T, double>(offsets, count);
        destination.Deliver<T>(offsets);
    }
}
