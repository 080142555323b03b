namespace NfwFast.Haloes;

/// <summary>The last word of the hash's counter. The engine's stream has 0.</summary>
internal enum Purpose : ulong
{
    Point = 1,
    Particle = 2,
    Occupation = 3,
}

/// <summary>
/// The random bits of each point: one hash of (seed, stream, point, purpose). There is no generator to open,
/// so the lanes of a vector can belong to different haloes. docs/random-stream.md specifies the layout, which never changes.
/// </summary>
internal static class Draws
{
    /// <summary>Labels the vector at <paramref name="i"/> as consecutive points of one stream.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Label<T>(Workspace work, int i, ulong stream, long index) where T : struct, ILanes<T>
    {
        work.Store(Slot.A, i, T.FromBits(stream));
        work.Store(Slot.B, i, Threefry.CountFrom<T>((ulong)index));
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

    /// <summary>Replaces the labels by the four words of their hash. The first, which picks the radius, is made a uniform at once.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Hash<T>(Workspace work, ulong seed, Purpose purpose) where T : struct, ILanes<T>
    {
        T seeds = T.FromBits(seed), purposes = T.FromBits((ulong)purpose);
        for (int i = 0; i < work.Length; i += T.Count)
        {
            Words<T> words = Threefry.Hash<T>(new(seeds, work.Load<T>(Slot.A, i), work.Load<T>(Slot.B, i), purposes));
            work.Store(Slot.A, i, Uniform.FromBits(words.A));
            work.Store(Slot.B, i, words.B);
            work.Store(Slot.C, i, words.C);
            work.Store(Slot.D, i, words.D);
        }
    }

    /// <summary>(k + ½)/2^bits, where k is the top bits of a word.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Top<T>(T word, int bits) where T : struct, ILanes<T> => Centre(word >>> (64 - Binary64.MantissaBits), bits);

    /// <summary>(k + ½)/2^bits, where k is the bottom bits of a word.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Bottom<T>(T word, int bits) where T : struct, ILanes<T> => Centre(word << (Binary64.MantissaBits - bits), bits);

    [MethodImpl(Jit.Inline)]
    private static T Centre<T>(T mantissa, int bits) where T : struct, ILanes<T> =>
        ((mantissa & T.FromBits(((1UL << bits) - 1) << (Binary64.MantissaBits - bits))) | 1.0) - (1 - (0.5 / (1L << bits)));
}
