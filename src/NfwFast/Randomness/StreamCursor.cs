using System.Runtime.InteropServices;

namespace NfwFast;

/// <summary>
/// Reads a stream from any index onwards. docs/random-stream.md specifies the layout, which never changes.
/// </summary>
internal struct StreamCursor
{
    /// <summary>The values that one turn of <see cref="ReadFused"/> makes: two steps of each generator.</summary>
    public const int Turn = 2 * Generators;

    /// <summary>
    /// The generators that take turns within a block: two AVX2 vectors, enough to hide their latency.
    /// </summary>
    private const int Generators = 8;

    /// <summary>Seeding costs 1% of sampling a block, and a jump into one costs at most 255 steps.</summary>
    private const int Block = 2048;

    private readonly RandomStream random;
    private readonly Purpose purpose;
    private long position;
    private bool seeded;
    private State state;

    [MethodImpl(Jit.Inline)]
    public StreamCursor(RandomStream random, long position, Purpose purpose = Purpose.Uniform)
    {
        Unsafe.SkipInit(out this);
        this.random = random;
        this.purpose = purpose;
        this.position = position;
        seeded = false;
    }

    /// <summary>
    /// Writes the next values to the start of a whole tile, and returns how many: from 1 to <paramref name="wanted"/>.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public int Read<T>(Span<double> tile, int wanted) where T : struct, ILanes<T>
    {
        int offset = (int)(position & (Block - 1));
        Reach<T>(offset, tile);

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

    /// <summary>
    /// Writes a formula of the next values, in as many whole turns as fit the results and the block, and returns how
    /// many. The generators' integer work then runs on ports that the formula's FMAs leave idle.
    /// The cursor must be at the start of a turn.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public int ReadFused<T, TFormula, TResult>(in TFormula formula, Span<TResult> results, Span<double> spareTile)
        where T : struct, ILanes<T>
        where TFormula : struct, IOfUniform
        where TResult : unmanaged
    {
        int offset = (int)(position & (Block - 1));
        Reach<T>(offset, spareTile);
        int count = Math.Min(results.Length & -Turn, Block - offset);
        if (typeof(TResult) == typeof(float))
        {
            ReadRoundedLanes<T, TFormula>(formula, MemoryMarshal.Cast<TResult, float>(results[..count]));
        }
        else
        {
            ReadFusedLanes<T, TFormula>(formula, MemoryMarshal.Cast<TResult, double>(results[..count]));
        }

        position += count;
        return count;
    }

    [MethodImpl(Jit.Inline)]
    private static Pair<T> TwoSteps<T, TFormula>(ref Words<T> words)
        where T : struct, ILanes<T>
        where TFormula : struct, IOfUniform =>
        new(TFormula.ToUniforms(Xoshiro.Next(ref words)), TFormula.ToUniforms(Xoshiro.Next(ref words)));

    /// <summary>Brings the generators to the step that holds an offset in the block, unless they are there.</summary>
    [MethodImpl(Jit.Inline)]
    private void Reach<T>(int offset, Span<double> spareTile) where T : struct, ILanes<T>
    {
        if (!seeded || offset == 0)
        {
            Seed<T>();
            seeded = true;
            for (int skip = offset & -Generators; skip > 0; skip -= Tile.Length)
            {
                Step<T>(spareTile[..Math.Min(skip, Tile.Length)]);
            }
        }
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
            T seed = T.FromBits(random.Seed), stream = T.FromBits(random.Stream);
            Save(Threefry.Hash<T>(new(seed, stream, generator, T.FromBits((ulong)purpose))), lane);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void StepLanes<T>(Span<double> uniforms) where T : struct, ILanes<T>
    {
        for (int lane = 0; lane < Generators; lane += T.Count)
        {
            Words<T> words = Load<T>(lane);
            for (int i = lane; i < uniforms.Length; i += Generators)
            {
                Uniform.FromBits(Xoshiro.Next(ref words)).Store(uniforms, i);
            }

            Save(words, lane);
        }
    }

    /// <summary>Each turn's uniforms are made before the formula of the turn before, which they overlap.</summary>
    [MethodImpl(Jit.Loop)]
    private void ReadFusedLanes<T, TFormula>(in TFormula formula, Span<double> results)
        where T : struct, ILanes<T>
        where TFormula : struct, IOfUniform
    {
        for (int lane = 0; lane < Generators; lane += T.Count)
        {
            Words<T> words = Load<T>(lane);
            Pair<T> next = TwoSteps<T, TFormula>(ref words);
            for (int i = lane; i < results.Length; i += Turn)
            {
                Pair<T> uniforms = next;
                if (i + Turn < results.Length)
                {
                    next = TwoSteps<T, TFormula>(ref words);
                }

                Pair<T> values = Unsafe.AsRef(in formula).OfUniform(uniforms);
                values.First.Store(results, i);
                values.Second.Store(results, i + Generators);
            }

            Save(words, lane);
        }
    }

    /// <summary>Rounding lengthens the wait for a result, so here the next turn's uniforms overlap that wait.</summary>
    [MethodImpl(Jit.Loop)]
    private void ReadRoundedLanes<T, TFormula>(in TFormula formula, Span<float> results)
        where T : struct, ILanes<T>
        where TFormula : struct, IOfUniform
    {
        for (int lane = 0; lane < Generators; lane += T.Count)
        {
            Words<T> words = Load<T>(lane);
            Pair<T> uniforms = TwoSteps<T, TFormula>(ref words);
            for (int i = lane; i < results.Length; i += Turn)
            {
                Pair<T> values = Unsafe.AsRef(in formula).OfUniform(uniforms);
                if (i + Turn < results.Length)
                {
                    uniforms = TwoSteps<T, TFormula>(ref words);
                }

                values.First.StoreRounded(results, i);
                values.Second.StoreRounded(results, i + Generators);
            }

            Save(words, lane);
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly Words<T> Load<T>(int lane) where T : struct, ILanes<T> => new(
        T.Load(state, lane),
        T.Load(state, Generators + lane),
        T.Load(state, (2 * Generators) + lane),
        T.Load(state, (3 * Generators) + lane));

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
