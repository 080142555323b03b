namespace NfwFast;

/// <summary>Reads a stream from any index onwards. docs/random-stream.md specifies the layout, which never changes.</summary>
internal struct StreamCursor
{
    /// <summary>The generators that take turns within a block: two AVX2 vectors, enough to hide their latency.</summary>
    private const int Generators = 8;

    /// <summary>Seeding costs 1% of sampling a block, and a jump into one costs at most 255 steps.</summary>
    private const int Block = 2048;

    private readonly RandomStream random;
    private long position;
    private bool seeded;
    private State state;

    [MethodImpl(Jit.Inline)]
    public StreamCursor(RandomStream random, long position)
    {
        Unsafe.SkipInit(out this);
        this.random = random;
        this.position = position;
        seeded = false;
    }

    /// <summary>Writes the next values to the start of a whole tile, and returns how many: from 1 to <paramref name="wanted"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public int Read<T>(Span<double> tile, int wanted) where T : struct, ILanes<T>
    {
        int offset = (int)(position & (Block - 1));
        if (!seeded || offset == 0)
        {
            Seed<T>();
            seeded = true;
            for (int skip = offset & -Generators; skip > 0; skip -= Tile.Length)
            {
                Step<T>(tile[..Math.Min(skip, Tile.Length)]);
            }
        }

        // Only a first read can start inside a step, and only a last one can end inside a step.
        int unwanted = offset & (Generators - 1);
        int count = Math.Min(wanted, Tile.Length - (offset & (Tile.Length - 1)));
        Step<T>(tile[..((unwanted + count + Generators - 1) & -Generators)]);
        if (unwanted > 0)
        {
            tile.Slice(unwanted, count).CopyTo(tile);
        }

        position += count;
        return count;
    }

    [MethodImpl(Jit.Inline)]
    private void Step<T>(Span<double> uniforms) where T : struct, ILanes<T>
    {
        if (T.Count < Generators)
        {
            StepLanes<Pair<T>>(uniforms);
        }
        else
        {
            StepLanes<T>(uniforms);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Seed<T>() where T : struct, ILanes<T>
    {
        ulong firstGenerator = (ulong)position / Block * Generators;
        for (int lane = 0; lane < Generators; lane += T.Count)
        {
            T generator = Threefry.CountFrom<T>(firstGenerator + (uint)lane);
            Save(Threefry.Hash<T>(new(T.FromBits(random.Seed), T.FromBits(random.Stream), generator, T.FromBits(0))), lane);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void StepLanes<T>(Span<double> uniforms) where T : struct, ILanes<T>
    {
        for (int lane = 0; lane < Generators; lane += T.Count)
        {
            Words<T> words = new(
                T.Load(state, lane), T.Load(state, Generators + lane), T.Load(state, (2 * Generators) + lane), T.Load(state, (3 * Generators) + lane));
            for (int i = lane; i < uniforms.Length; i += Generators)
            {
                Uniform.FromBits(Xoshiro.Next(ref words)).Store(uniforms, i);
            }

            Save(words, lane);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Save<T>(Words<T> words, int lane) where T : struct, ILanes<T>
    {
        words.A.Store(state, lane);
        words.B.Store(state, Generators + lane);
        words.C.Store(state, (2 * Generators) + lane);
        words.D.Store(state, (3 * Generators) + lane);
    }

    [InlineArray(4 * Generators)]
    private struct State
    {
        private double first;
    }
}
