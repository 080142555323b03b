namespace NfwFast.Haloes;

/// <summary>The particles of an equilibrium halo. Each inverts one uniform for its radius and one for its speed, and rejects nothing.</summary>
internal readonly struct Particles(
    EquilibriumModel model, Pinned<double> tables, RandomStream random, long start, bool mirrored, Pinned<double> positions, Pinned<double> velocities) : IJob
{
    public const int Chunk = Driver.Chunk / 4;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        Span<double> room = stackalloc double[Workspace.Room];
        for (int i = first, end = first + count, n; i < end; i += n)
        {
            n = Math.Min(Tile.Length, end - i);
            var work = Workspace.For<T>(room, n);
            Draws.Label<T>(work, random.Stream, start + i);
            if (mirrored)
            {
                PairUp<T>(work);
            }

            Draws.Uniforms<T>(work, random.Seed, Purpose.Position);
            Radii<T>(work);
            Finish<T>(work, positions.Slice(3 * i, 3 * n));
            if (velocities.Length > 0)
            {
                Draws.Uniforms<T>(work, random.Seed, Purpose.Velocity);
                Speeds<T>(work);
                Finish<T>(work, velocities.Slice(3 * i, 3 * n));
            }
        }
    }

    /// <summary>Particles 2k and 2k + 1 both become point k, and the second gets a sign bit.</summary>
    [MethodImpl(Jit.Loop)]
    private static void PairUp<T>(Workspace work) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            T index = work.Load<T>(Slot.Index, i);
            work.Store(Slot.Sign, i, index << 63);
            work.Store(Slot.Index, i, index >>> 1);
        }
    }

    /// <summary>Both the exact quantile and the taper's table are evaluated, since a branch between them could not be predicted.</summary>
    [MethodImpl(Jit.Loop)]
    private void Radii<T>(Workspace work) where T : struct, ILanes<T>
    {
        TaperTable taper = model.Taper;
        T total = model.Sphere.TotalMass, unit = model.VirialRadius;
        for (int i = 0; i < work.Length; i += T.Count)
        {
            T u = work.Load<T>(Slot.Length, i), logit = SpeedTable.Logit(u);
            work.Store(Slot.Mass, i, T.Min(u * total, 1));
            work.Store(Slot.Kept, i, logit);
            work.Store(Slot.Reach, i, taper.Place(logit));
        }

        InteriorQuantile.Apply<T, FixedShape>(model.Sphere.Core, work[Slot.Mass], work[Slot.Length]);
        ReadOnlySpan<double> table = EquilibriumModel.Radii(tables.Span);
        foreach (ref double place in work[Slot.Reach])
        {
            place = TaperTable.Radius(table, place);
        }

        for (int i = 0; i < work.Length; i += T.Count)
        {
            work.Store(Slot.Length, i, unit * T.Select(work.Load<T>(Slot.Mass, i) < 1, work.Load<T>(Slot.Length, i), work.Load<T>(Slot.Reach, i)));
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Speeds<T>(Workspace work) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            work.Store(Slot.Kept, i, SpeedTable.Place(work.Load<T>(Slot.Kept, i)));
            work.Store(Slot.Length, i, SpeedTable.Place(SpeedTable.Logit(work.Load<T>(Slot.Length, i))));
        }

        ReadOnlySpan<float> table = EquilibriumModel.Speeds(tables.Span);
        Span<double> rows = work[Slot.Kept], columns = work[Slot.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = SpeedTable.LogSpeed(table, rows[i], columns[i]);
        }

        T unit = Math.Sqrt(model.EnergyUnit);
        for (int i = 0; i < work.Length; i += T.Count)
        {
            work.Store(Slot.Length, i, unit * Decay<T>.Of(-work.Load<T>(Slot.Length, i)));
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Finish<T>(Workspace work, Span<double> triples) where T : struct, ILanes<T>
    {
        for (int i = 0; mirrored && i < work.Length; i += T.Count)
        {
            work.Store(Slot.Length, i, work.Load<T>(Slot.Length, i) ^ work.Load<T>(Slot.Sign, i));
        }

        Isotropy.Orient<T>(work);
        Workspace.Deliver<T>(work, triples);
    }
}
