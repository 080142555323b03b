using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>Draws the galaxies of haloes whose masses have passed the law's check.</summary>
internal readonly struct Occupation(OccupationLaw law, Pinned<long> ids, Pinned<double> masses, Pinned<bool> centrals, Pinned<long> satellites, ulong seed) : IJob
{
    public const int Chunk = Driver.Chunk / 4;

    public static unsafe void Draw(
        OccupationLaw law, ReadOnlySpan<long> ids, ReadOnlySpan<double> masses, Span<bool> centrals, Span<long> satellites, ulong seed, Execution execution)
    {
        int rows = ids.Length;
        fixed (long* streams = ids, counts = satellites)
        fixed (double* weights = masses)
        fixed (bool* flags = centrals)
        {
            Driver.Run(new Occupation(law, new(streams, rows), new(weights, rows), new(flags, rows), new(counts, rows), seed), rows, execution, Chunk);
        }
    }

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        Span<double> room = stackalloc double[Workspace.Room];
        for (int i = first, end = first + count, n; i < end; i += n)
        {
            n = Math.Min(Tile.Length, end - i);
            var work = Workspace.For<T>(room, n);
            MemoryMarshal.Cast<long, double>(ids.Slice(i, n)).CopyTo(work[Slot.A]);
            work[Slot.B].Clear();
            Draws.Hash<T>(work, seed, Purpose.Occupation);

            ReadOnlySpan<double> mass = Tile.Pad<T>(masses.Slice(i, n), work[Slot.Mass]);
            MeanCentrals<T>(law, mass, work[Slot.Y]);
            MeanSatellites<T>(law, mass, work[Slot.Y], work[Slot.Z], work[Slot.X]);
            Invert(work, centrals.Slice(i, n), satellites.Slice(i, n));
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void MeanCentrals<T>(OccupationLaw law, ReadOnlySpan<double> mass, Span<double> means) where T : struct, ILanes<T>
    {
        for (int i = 0; i < mass.Length; i += T.Count)
        {
            law.Centrals(T.Load(mass, i)).Store(means, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void MeanSatellites<T>(OccupationLaw law, ReadOnlySpan<double> mass, ReadOnlySpan<double> centrals, Span<double> means, Span<double> none)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < mass.Length; i += T.Count)
        {
            T mean = law.Satellites(T.Load(mass, i), T.Load(centrals, i));
            mean.Store(means, i);
            Decay<T>.Of(T.Min(mean, Poisson.Direct)).Store(none, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Invert(Workspace work, Span<bool> centrals, Span<long> satellites)
    {
        for (int i = 0; i < centrals.Length; i++)
        {
            centrals[i] = work[Slot.A][i] < work[Slot.Y][i];
            satellites[i] = Poisson.Quantile(Uniform.FromBits<Scalar>(work[Slot.B][i]).Value, work[Slot.Z][i], work[Slot.X][i]);
        }
    }
}
