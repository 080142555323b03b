namespace NfwFast.Haloes;

/// <summary>The last word of the hash's counter. The engine's stream has 0.</summary>
internal enum Purpose : ulong
{
    Position = 1,
    Velocity = 2,
    Occupation = 3,
}

/// <summary>
/// Four uniforms for each point, from one hash of (seed, stream, point, purpose). There is no generator to open,
/// so the lanes of a vector can belong to different haloes. docs/random-stream.md specifies the layout, which never changes.
/// </summary>
internal static class Draws
{
    /// <summary>Labels the vector at <paramref name="i"/> as consecutive points of one stream.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Label<T>(Workspace work, int i, ulong stream, long index) where T : struct, ILanes<T>
    {
        work.Store(Slot.Stream, i, T.FromBits(stream));
        work.Store(Slot.Index, i, Threefry.CountFrom<T>((ulong)index));
    }

    /// <summary>Labels the whole tile as consecutive points of one stream.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Label<T>(Workspace work, ulong stream, long first) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            Label<T>(work, i, stream, first + i);
        }
    }

    /// <summary>Fills the length and the vector of each labelled point with its uniforms.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Uniforms<T>(Workspace work, ulong seed, Purpose purpose) where T : struct, ILanes<T>
    {
        T seeds = T.FromBits(seed), purposes = T.FromBits((ulong)purpose);
        for (int i = 0; i < work.Length; i += T.Count)
        {
            Words<T> words = Threefry.Hash<T>(new(seeds, work.Load<T>(Slot.Stream, i), work.Load<T>(Slot.Index, i), purposes));
            work.Store(Slot.Length, i, Uniform.FromBits(words.A));
            work.Store(Slot.X, i, Uniform.FromBits(words.B));
            work.Store(Slot.Y, i, Uniform.FromBits(words.C));
            work.Store(Slot.Z, i, Uniform.FromBits(words.D));
        }
    }
}
