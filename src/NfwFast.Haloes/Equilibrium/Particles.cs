namespace NfwFast.Haloes;

/// <summary>The particles of an equilibrium halo. Each inverts one uniform for its radius and one for its speed, and rejects nothing.</summary>
internal readonly struct Particles(
    EquilibriumModel model, Pinned<double> tables, RandomStream random, long start, bool mirrored, Pinned<double> positions, Pinned<double> velocities) : IJob
{
    /// <summary>Stands for every fraction in the taper. The quantile would spend a further pass on 1 itself.</summary>
    private const double BelowOne = 1 - (1.0 / (1L << 53));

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

            Draws.Hash<T>(work, random.Seed, Purpose.Particle);
            Radii<T>(work);
            Finish<T>(work, Slot.A, Slot.B, positions.Slice(3 * i, 3 * n));
            if (velocities.Length > 0)
            {
                Speeds<T>(work);
                Finish<T>(work, Slot.C, Slot.D, velocities.Slice(3 * i, 3 * n));
            }
        }
    }

    /// <summary>Particles 2k and 2k + 1 both become point k, and the second gets a sign bit.</summary>
    [MethodImpl(Jit.Loop)]
    private static void PairUp<T>(Workspace work) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            T index = work.Load<T>(Slot.B, i);
            work.Store(Slot.Sign, i, index << 63);
            work.Store(Slot.B, i, index >>> 1);
        }
    }

    /// <summary>Both the exact quantile and the taper's table are evaluated, since a branch between them could not be predicted.</summary>
    [MethodImpl(Jit.Loop)]
    private void Radii<T>(Workspace work) where T : struct, ILanes<T>
    {
        SpeedTable.Logits<Pair<T>>(work, Slot.A, Slot.Logit);
        TaperTable taper = model.Taper;
        T total = model.Sphere.TotalMass, unit = model.VirialRadius;
        for (int i = 0; i < work.Length; i += T.Count)
        {
            work.Store(Slot.X, i, T.Min(work.Load<T>(Slot.A, i) * total, BelowOne));
            work.Store(Slot.Y, i, taper.Place(work.Load<T>(Slot.Logit, i)));
        }

        Quantile.Apply<T, FixedShape>(model.Sphere.Core, work[Slot.X], work[Slot.A]);
        ReadOnlySpan<double> table = EquilibriumModel.Radii(tables.Span);
        foreach (ref double place in work[Slot.Y])
        {
            place = TaperTable.Radius(table, place);
        }

        for (int i = 0; i < work.Length; i += T.Count)
        {
            work.Store(Slot.A, i, unit * T.Select(work.Load<T>(Slot.X, i) < BelowOne, work.Load<T>(Slot.A, i), work.Load<T>(Slot.Y, i)));
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Speeds<T>(Workspace work) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            work.Store(Slot.C, i, Uniform.FromBits(work.Load<T>(Slot.C, i)));
        }

        SpeedTable.Logits<Pair<T>>(work, Slot.C, Slot.C);
        SpeedTable.Apply<T>(EquilibriumModel.Speeds(tables.Span), work, Math.Sqrt(model.EnergyUnit));
    }

    [MethodImpl(Jit.Loop)]
    private void Finish<T>(Workspace work, Slot lengths, Slot directions, Span<double> triples) where T : struct, ILanes<T>
    {
        for (int i = 0; mirrored && i < work.Length; i += T.Count)
        {
            work.Store(lengths, i, work.Load<T>(lengths, i) ^ work.Load<T>(Slot.Sign, i));
        }

        Isotropy.Orient<T>(work, lengths, directions, triples);
        Workspace.Deliver<T>(work, triples);
    }
}
