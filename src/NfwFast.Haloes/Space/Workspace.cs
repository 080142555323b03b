using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

[module: SkipLocalsInit]

namespace NfwFast.Haloes;

/// <summary>The tiles of a <see cref="Workspace"/>.</summary>
internal enum Slot
{
    /// <summary>Each point's stream and number, and then the words of their hash. A goes on to hold the radius.</summary>
    A, B, C, D,

    /// <summary>The vectors being made, and scratch space until then.</summary>
    X, Y, Z,

    /// <summary>An equilibrium particle's place in the mass profile, and the sign bit that mirrors it.</summary>
    Logit, Sign,

    /// <summary>Each point's halo: its place and motion.</summary>
    CentreX, CentreY, CentreZ, BulkX, BulkY, BulkZ,

    /// <summary>Each point's halo: the points' outer radius in their own scale radii, and M of that as two doubles.</summary>
    Extent, Mass, MassLow,

    /// <summary>Each point's halo: the outer radius in the catalogue's unit and in the halo's scale radii, and the unit of σ².</summary>
    Reach, ReachOverScale, VarianceUnit,

    /// <summary>The number of tiles.</summary>
    Count,
}

/// <summary>Stack space for one tile of points, padded to whole pairs of vectors. Passes hand their values on through it.</summary>
internal readonly ref struct Workspace
{
    /// <summary>The doubles to allocate. A vector stored at the very end of any tile still fits.</summary>
    public const int Room = ((int)Slot.Count + 1) * Tile.Room;

    private readonly Span<double> room;

    [MethodImpl(Jit.Inline)]
    private Workspace(Span<double> room, int length)
    {
        this.room = room;
        Length = length;
    }

    public int Length { get; }

    public Span<double> this[Slot slot] { [MethodImpl(Jit.Inline)] get => room.Slice((int)slot * Tile.Room, Length); }

    [MethodImpl(Jit.Inline)]
    public static Workspace For<T>(Span<double> room, int points) where T : struct, ILanes<T> =>
        new(room[Tile.Misalignment(room)..], Tile.RoundUp<T>(points));

    [MethodImpl(Jit.Inline)]
    public T Load<T>(Slot slot, int i) where T : struct, ILanes<T> => T.Load(room, ((int)slot * Tile.Room) + i);

    [MethodImpl(Jit.Inline)]
    public void Store<T>(Slot slot, int i, T value) where T : struct, ILanes<T> => value.Store(room, ((int)slot * Tile.Room) + i);

    /// <summary>
    /// Starts to fetch the memory that the vector at <paramref name="i"/> will be delivered to. A pass with much arithmetic
    /// hides the wait, which <see cref="Deliver"/> could not. A prefetch past the end is harmless.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe void Expect<T>(Span<double> triples, int i) where T : struct, ILanes<T>
    {
        double* first = (double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(triples)) + (3 * i);
        for (int line = 0; Sse.IsSupported && line < 3 * T.Count; line += 8)
        {
            Sse.Prefetch0(first + line);
        }
    }

    /// <summary>Writes the vectors to the caller's span, three values a point, and nothing past its end.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Deliver<T>(Workspace work, Span<double> triples) where T : struct, ILanes<T>
    {
        int count = triples.Length / 3, i = 0;
        for (; i <= count - T.Count; i += T.Count)
        {
            T.StoreTriples(work.Load<T>(Slot.X, i), work.Load<T>(Slot.Y, i), work.Load<T>(Slot.Z, i), triples, i);
        }

        for (; i < count; i++)
        {
            Scalar.StoreTriples(work.Load<Scalar>(Slot.X, i), work.Load<Scalar>(Slot.Y, i), work.Load<Scalar>(Slot.Z, i), triples, i);
        }
    }
}
