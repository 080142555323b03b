namespace NfwFast.Haloes;

/// <summary>The points of a catalogue that has passed its census. Threads share the points, so no halo is too large to share.</summary>
internal readonly struct ManyHaloes(
    HaloColumns haloes, Settings settings, Pinned<Census> census, ulong seed, long start, Pinned<double> positions, Pinned<double> velocities) : IJob
{
    /// <summary>About as long as a chunk of radii takes.</summary>
    public const int Chunk = Driver.Chunk / 4;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        Span<double> room = stackalloc double[Workspace.Room];
        Cursor cursor = census.Span[0].Seek(haloes, start + first);
        for (int i = first, end = first + count, n; i < end; i += n)
        {
            n = Math.Min(Tile.Length, end - i);
            var work = Workspace.For<T>(room, n);
            Span<double> places = positions.Slice(3 * i, 3 * n), motions = velocities.Slice(3 * i, 3 * n);
            Runs.Lay<T>(work, n, haloes, settings, velocities.Length > 0, ref cursor);

            Draws.Hash<T>(work, seed, Purpose.Point);
            Quantile.Apply<T, VaryingShapes>(new(work[Slot.Extent], work[Slot.Mass], work[Slot.MassLow]), work[Slot.A], work[Slot.A]);
            Reach<T>(work);
            Isotropy.Orient<T>(work, Slot.Reach, Slot.B, places);
            Shift<T>(work, Slot.CentreX, settings.BoxSize);
            Workspace.Deliver<T>(work, places);
            if (velocities.Length > 0)
            {
                Jeans.Apply<T>(work);
                Isotropy.Gaussian<T>(work, Slot.A, motions);
                Shift<T>(work, Slot.BulkX, box: 0);
                Workspace.Deliver<T>(work, motions);
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Reach<T>(Workspace work) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            work.Store(Slot.Reach, i, work.Load<T>(Slot.A, i) * work.Load<T>(Slot.Reach, i));
        }
    }

    /// <summary>Adds the vector that starts at <paramref name="origin"/>, and wraps the sum into the box if there is one.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Shift<T>(Workspace work, Slot origin, double box) where T : struct, ILanes<T>
    {
        T side = box, inverse = 1 / box;
        for (int i = 0; i < work.Length; i += T.Count)
        {
            T x = work.Load<T>(Slot.X, i) + work.Load<T>(origin, i);
            T y = work.Load<T>(Slot.Y, i) + work.Load<T>(origin + 1, i);
            T z = work.Load<T>(Slot.Z, i) + work.Load<T>(origin + 2, i);
            if (box > 0)
            {
                (x, y, z) = (Wrap(x, side, inverse), Wrap(y, side, inverse), Wrap(z, side, inverse));
            }

            work.Store(Slot.X, i, x);
            work.Store(Slot.Y, i, y);
            work.Store(Slot.Z, i, z);
        }
    }

    /// <summary>Leaves a value inside the box as it is. A tiny negative one would round up to the side, and becomes 0.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Wrap<T>(T x, T side, T inverse) where T : struct, ILanes<T>
    {
        T nearest = T.Fnma(T.Fma(x, inverse, Binary64.Shifter) - Binary64.Shifter, side, x);
        T wrapped = nearest + ((nearest < 0) & side);
        return (wrapped < side) & wrapped;
    }
}
