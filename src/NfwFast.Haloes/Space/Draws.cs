namespace NfwFast.Haloes;

/// <summary>
/// The random bits of a tile of points: one hash of (seed, stream, number, purpose) each. There is no generator to
/// open, so the lanes of a vector can belong to different haloes. docs/random-stream.md specifies the layout.
/// </summary>
internal readonly ref struct Draws
{
    /// <summary>The first word, as a uniform. It picks the radius.</summary>
    public readonly Span<double> Fraction;

    /// <summary>The second word, which picks the direction.</summary>
    public readonly Span<double> Direction;

    /// <summary>The last two words, which pick the velocity.</summary>
    public readonly Span<double> FirstOfVelocity, SecondOfVelocity;

    /// <summary>Takes four tiles.</summary>
    [MethodImpl(Jit.Inline)]
    public Draws(scoped ref Scratch scratch)
    {
        Fraction = scratch.Take();
        Direction = scratch.Take();
        FirstOfVelocity = scratch.Take();
        SecondOfVelocity = scratch.Take();
    }

    [MethodImpl(Jit.Inline)]
    public static Words<T> Hash<T>(ulong seed, T stream, T number, Purpose purpose) where T : struct, ILanes<T> =>
        Threefry.Hash<T>(new(T.FromBits(seed), stream, number, T.FromBits((ulong)purpose)));

    /// <summary>The seed of a catalogue's stream. A halo's ID takes the stream's own word of the counter.</summary>
    [MethodImpl(Jit.Loop)]
    public static ulong SeedOf(RandomStream random) => random.Stream == 0
        ? random.Seed
        : Hash(random.Seed, Scalar.FromBits(random.Stream), number: default, Purpose.CatalogueSeed).A.Bits;

    /// <summary>(k + ½)/2^bits, where k is the top bits of a word.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Top<T>(T word, int bits) where T : struct, ILanes<T> =>
        Centre(word >>> (64 - Binary64.MantissaBits), bits);

    /// <summary>(k + ½)/2^bits, where k is the bottom bits of a word.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Bottom<T>(T word, int bits) where T : struct, ILanes<T> =>
        Centre(word << (Binary64.MantissaBits - bits), bits);

    [MethodImpl(Jit.Loop)]
    public static void Fill<T, TLabels>(Draws draws, ulong seed, TLabels labels, Purpose purpose, Destination upcoming)
        where T : struct, ILanes<T>
        where TLabels : ILabels, allows ref struct
    {
        for (int i = 0; i < draws.Fraction.Length; i += T.Count)
        {
            upcoming.PrefetchRecords<T>(i);
            Words<T> words = Hash(seed, labels.Stream<T>(i), labels.Number<T>(i), purpose);
            Uniform.FromBits(words.A).Store(draws.Fraction, i);
            words.B.Store(draws.Direction, i);
            words.C.Store(draws.FirstOfVelocity, i);
            words.D.Store(draws.SecondOfVelocity, i);
        }
    }

    /// <summary>The first word of each halo's hash, as a uniform.</summary>
    [MethodImpl(Jit.Loop)]
    public static void OnePerHalo<T>(ulong seed, Purpose purpose, ReadOnlySpan<double> ids, Span<double> uniforms)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < ids.Length; i += T.Count)
        {
            Uniform.FromBits(Hash(seed, T.Load(ids, i), number: T.FromBits(0), purpose).A).Store(uniforms, i);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Centre<T>(T mantissa, int bits) where T : struct, ILanes<T>
    {
        T kept = mantissa & T.FromBits(((1UL << bits) - 1) << (Binary64.MantissaBits - bits));
        return (kept | 1.0) - (1 - (0.5 / (1L << bits)));
    }
}
