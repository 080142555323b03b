namespace NfwFast;

/// <summary>
/// Reads a stream's doubles or floats, as its lanes are, from any index onwards. Only the last read may end inside a
/// step. docs/random-stream.md specifies the layout, which never changes.
/// </summary>
internal struct StreamCursor<T> where T : struct, ILanes<T>
{
    /// <summary>
    /// The generators that take turns within a block: two AVX2 vectors, enough to hide their latency.
    /// </summary>
    private const int Generators = 8;

    /// <summary>Seeding costs 1% of sampling a block, and a jump into one costs at most 255 steps.</summary>
    private const int StepsInBlock = 256;

    private readonly RandomStream random;
    private readonly Purpose purpose;
    private long position;
    private bool seeded;
    private State state;

    [MethodImpl(Jit.Inline)]
    public StreamCursor(RandomStream random, long position)
        : this(random, position, T.IsSingle ? Purpose.SingleUniform : Purpose.Uniform)
    {
    }

    [MethodImpl(Jit.Inline)]
    public StreamCursor(RandomStream random, long position, Purpose purpose)
    {
        Unsafe.SkipInit(out this);
        this.random = random;
        this.purpose = purpose;
        this.position = position;
        seeded = false;
    }

    public readonly int RestOfTurn { [MethodImpl(Jit.Inline)] get => Turn - (int)(position & (Turn - 1)); }

    private static int PerWord { [MethodImpl(Jit.Inline)] get => T.IsSingle ? 2 : 1; }

    /// <summary>The values that one step of all the generators makes.</summary>
    private static int Step { [MethodImpl(Jit.Inline)] get => Generators * PerWord; }

    /// <summary>The values that one turn of <see cref="ReadFused"/> makes.</summary>
    private static int Turn { [MethodImpl(Jit.Inline)] get => 2 * Step; }

    private static int Block { [MethodImpl(Jit.Inline)] get => StepsInBlock * Step; }

    [MethodImpl(Jit.Inline)]
    public readonly bool HasWholeTurn(int wanted) => wanted >= Turn && RestOfTurn == Turn;

    /// <summary>
    /// Writes the next uniforms to the start of a whole tile, and returns how many. It stops where the stream's index
    /// is a multiple of the tile's length.
    /// </summary>
    /// <param name="tile">Receives the values.</param>
    /// <param name="wanted">The most to read.</param>
    /// <param name="asBits">Whether to leave the random bits as they are, rather than make uniforms of them.</param>
    [MethodImpl(Jit.Inline)]
    public int Read<TReal>(Span<TReal> tile, int wanted, bool asBits = false)
    {
        int offset = Seek(tile), unwanted = offset & (Step - 1);
        int count = Math.Min(wanted, Tile.LengthFor<T>() - (offset & (Tile.LengthFor<T>() - 1)));
        Advance(tile[..((unwanted + count + Step - 1) & -Step)], asBits);
        if (unwanted > 0)
        {
            tile.Slice(unwanted, count).CopyTo(tile);
        }

        position += count;
        return count;
    }

    /// <summary>
    /// Writes a kernel of the next uniforms, in as many whole turns as fit the results and the block, and returns how
    /// many. The generators' integer work then runs on ports that the kernel's FMAs leave idle.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public int ReadFused<TKernel, TReal, TResult>(ref TKernel kernel, Span<TResult> results, Span<TReal> spareTile)
        where TKernel : struct, IKernel<TReal>
    {
        int count = Math.Min(results.Length & -Turn, Block - Seek(spareTile));
        if (TKernel.IsIdentity && T.Count < Step)
        {
            Advance<Pair<T>, TResult>(results[..count], asBits: false);
        }
        else
        {
            Fuse<TKernel, TReal, TResult>(ref kernel, results[..count]);
        }

        position += count;
        return count;
    }

    [MethodImpl(Jit.Inline)]
    private static Pair<T> TwoSteps(ref Words<T> words) =>
        new(Uniform.FromBits(Xoshiro.Next(ref words)), Uniform.FromBits(Xoshiro.Next(ref words)));

    /// <summary>Brings the generators to the position's step, and returns its offset in the block.</summary>
    [MethodImpl(Jit.Inline)]
    private int Seek<TReal>(Span<TReal> spareTile)
    {
        int offset = (int)(position & (Block - 1));
        if (!seeded || offset == 0)
        {
            Seed();
            seeded = true;
            for (int skip = offset & -Step; skip > 0; skip -= spareTile.Length)
            {
                Advance(spareTile[..Math.Min(skip, spareTile.Length)], asBits: true);
            }
        }

        return offset;
    }

    [MethodImpl(Jit.Inline)]
    private void Advance<TReal>(Span<TReal> values, bool asBits)
    {
        if (T.Count < Step)
        {
            Advance<Pair<T>, TReal>(values, asBits);
        }
        else
        {
            Advance<T, TReal>(values, asBits);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Seed()
    {
        ulong firstGenerator = (ulong)position / (uint)Block * Generators;
        for (int lane = 0; lane < Generators; lane += (int)T.Width)
        {
            T generator = Threefry.CountFrom<T>(firstGenerator + (uint)lane);
            T seed = T.FromBits(random.Seed), stream = T.FromBits(random.Stream);
            Save(Threefry.Hash<T>(new(seed, stream, generator, T.FromBits((ulong)purpose))), lane);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Advance<TRow, TReal>(Span<TReal> values, bool asBits) where TRow : struct, ILanes<TRow>
    {
        for (int lane = 0; lane < Step; lane += TRow.Count)
        {
            Words<TRow> words = Load<TRow>(lane / PerWord);
            for (int i = lane; i < values.Length; i += Step)
            {
                TRow bits = Xoshiro.Next(ref words);
                if (asBits)
                {
                    bits.Store(values, i);
                }
                else
                {
                    Uniform.FromBits(bits).Store(values, i);
                }
            }

            Save(words, lane / PerWord);
        }
    }

    /// <summary>
    /// The next turn's uniforms overlap this turn's kernel. They come before it, unless its results are converted:
    /// that lengthens the wait for them, which the uniforms then fill.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private void Fuse<TKernel, TReal, TResult>(ref TKernel kernel, Span<TResult> results)
        where TKernel : struct, IKernel<TReal>
    {
        for (int lane = 0; lane < Step; lane += T.Count)
        {
            Words<T> words = Load<T>(lane / PerWord);
            Pair<T> next = TwoSteps(ref words);
            for (int i = lane; i < results.Length; i += Turn)
            {
                Pair<T> uniforms = next;
                if (typeof(TResult) == typeof(TReal) && i + Turn < results.Length)
                {
                    next = TwoSteps(ref words);
                }

                Pair<T> values = kernel.OfUniform(uniforms);
                if (typeof(TResult) != typeof(TReal) && i + Turn < results.Length)
                {
                    next = TwoSteps(ref words);
                }

                values.First.Store(results, i);
                values.Second.Store(results, i + Step);
            }

            Save(words, lane / PerWord);
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly Words<TRow> Load<TRow>(int generator) where TRow : struct, ILanes<TRow> => new(
        Memory.Read<TRow, ulong>(state, generator),
        Memory.Read<TRow, ulong>(state, Generators + generator),
        Memory.Read<TRow, ulong>(state, (2 * Generators) + generator),
        Memory.Read<TRow, ulong>(state, (3 * Generators) + generator));

    [MethodImpl(Jit.Inline)]
    private void Save<TRow>(Words<TRow> words, int generator) where TRow : struct, ILanes<TRow>
    {
        Memory.Write<TRow, ulong>(words.A, state, generator);
        Memory.Write<TRow, ulong>(words.B, state, Generators + generator);
        Memory.Write<TRow, ulong>(words.C, state, (2 * Generators) + generator);
        Memory.Write<TRow, ulong>(words.D, state, (3 * Generators) + generator);
    }

    [InlineArray(4 * Generators)]
    private struct State
    {
        private ulong first;
    }
}
