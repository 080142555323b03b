namespace NfwFast.Haloes;

/// <summary>Positions about the centre of one halo.</summary>
internal readonly struct OneHalo(FixedShape shape, Stretch? stretch, RandomStream random, long start, Pinned<double> positions) : IJob
{
    public const int Chunk = Driver.Chunk / 2;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        Span<double> room = stackalloc double[Workspace.Room];
        for (int i = first, end = first + count, n; i < end; i += n)
        {
            n = Math.Min(Tile.Length, end - i);
            var work = Workspace.For<T>(room, n);
            Span<double> places = positions.Slice(3 * i, 3 * n);
            Draws.Label<T>(work, random.Stream, start + i);
            Draws.Hash<T>(work, random.Seed, Purpose.Point);
            Quantile.Apply<T, FixedShape>(shape, work[Slot.A], work[Slot.A]);
            Isotropy.Orient<T>(work, Slot.A, Slot.B, places);
            stretch?.Apply<T>(work);
            Workspace.Deliver<T>(work, places);
        }
    }
}
