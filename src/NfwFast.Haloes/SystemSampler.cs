namespace NfwFast.Haloes;

/// <summary>
/// Draws any slice of a <see cref="HaloSystem"/>. Members that differ only in scale share their tables, and only a few
/// dozen sets are held at a time. Threads may share it.
/// </summary>
public sealed class SystemSampler
{
    /// <summary>The sets of tables that a batch adds on few cores, and those that are kept for later batches.</summary>
    private const int NewShapes = 32, KeptShapes = 64;

    private readonly HaloSystem system;
    private readonly int threads;
    private readonly Lock gate = new();

    /// <summary>The shape of each block; null for a black hole.</summary>
    private readonly Shape?[] shapeOf;
    private readonly List<Shape> held = [];
    private readonly Stack<TableMemory> spareMemory = [];

    /// <summary>Finds which blocks share their tables. It makes none yet.</summary>
    /// <param name="system">What to draw.</param>
    /// <param name="setUp">Limits the threads that make tables. Without it, they use all cores.</param>
    public SystemSampler(HaloSystem system, ParallelOptions? setUp = null)
    {
        ArgumentNullException.ThrowIfNull(system);
        (this.system, threads) =
            (system, setUp?.MaxDegreeOfParallelism is > 0 and var most ? most : Environment.ProcessorCount);
        Dictionary<object, Shape> shapes = [];
        shapeOf = new Shape?[system.Blocks.Count];
        foreach ((int index, ParticleBlock block) in system.Blocks.Index().Where(one => one.Item.Profile is not null))
        {
            object key = PartOf(block).TableKey;
            Shape shape = shapes.TryGetValue(key, out Shape? known) ? known : shapes[key] = new(block);
            (shapeOf[index], shape.LastBlock) = (shape, index);
            shape.Uses++;
        }
    }

    /// <summary>
    /// Checks that every member has an equilibrium, in a small part of the time that their tables take.
    /// </summary>
    /// <exception cref="MemberException">The first one that has none.</exception>
    public void CheckEveryMember()
    {
        Shape[] unknown = [.. shapeOf.OfType<Shape>().Distinct().Where(shape => shape.Tables is null)];
        InParallel.Map(unknown, threads, shape => shape.Report = OnFirstUse(shape, part => part.Check()));
    }

    /// <summary>
    /// What a block loses to a negative distribution function. It is known once the block is checked.
    /// </summary>
    /// <param name="block">The index of one of the system's blocks.</param>
    public Clipping ClippingOf(int block) => new(ReportOf(block).ClippedFraction, ReportOf(block).ClippedRadius);

    /// <summary>Where a block's particles are not exact. It is known once the block is checked.</summary>
    /// <param name="block">The index of one of the system's blocks.</param>
    public EquilibriumReport ReportOf(int block) => shapeOf[block]?.Report ?? default;

    /// <summary>
    /// Makes the tables of the next few dozen shapes on all cores, and lets go of those that are no longer needed.
    /// A caller that draws on its own threads calls this between batches, so that none of them waits.
    /// </summary>
    /// <param name="start">The first particle that is wanted.</param>
    /// <param name="end">The one after the last.</param>
    /// <returns>The end of the particles that are ready, which all have one type.</returns>
    /// <exception cref="MemberException">A member has no equilibrium.</exception>
    public long Prepare(long start, long end)
    {
        int first = system.BlockOf(start), last = system.BlockOf(end - 1), next = first;
        lock (gate)
        {
            Forget(first);
            HashSet<Shape> missing = [];
            ParticleType type = system.Blocks[first].Type;
            int most = Math.Max(NewShapes, threads);
            for (; next <= last && system.Blocks[next].Type == type && missing.Count < most; next++)
            {
                _ = shapeOf[next] is { Tables: null } shape && missing.Add(shape);
            }

            Shape[] shapes = [.. missing];
            Array.ForEach(shapes, shape => shape.Memory ??= spareMemory.TryPop(out TableMemory? spare) ? spare : new());
            (object, EquilibriumReport)[] made =
                InParallel.Map(shapes, threads, shape => OnFirstUse(shape, part => part.SetUp(shape.Memory!)));
            foreach ((Shape shape, (object tables, EquilibriumReport report)) in shapes.Zip(made))
            {
                (shape.Report, shape.Tables) = (report, tables);
                held.Add(shape);
            }
        }

        return Math.Min(system.Blocks[next - 1].End, end);
    }

    /// <summary>Draws consecutive particles, each about its member's placement.</summary>
    /// <param name="positions">Receives a vector for each. Its origin is that of the system.</param>
    /// <param name="velocities">Receives one too, and may share the records. Pass default for none.</param>
    /// <param name="seed">Any number.</param>
    /// <param name="start">The number of the first particle, from 0.</param>
    /// <param name="parallel">Limits the threads and carries a cancellation token.</param>
    /// <exception cref="MemberException">A member has no equilibrium, or the vectors' type cannot hold it.</exception>
    /// <exception cref="ArgumentException">The counts differ, or the system has no such particles.</exception>
    public void Sample(
        VectorSpan positions, VectorSpan velocities, ulong seed, long start = 0, ParallelOptions? parallel = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start, system.Count - positions.Count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(
            velocities.Count is 0 ? positions.Count : velocities.Count, positions.Count, nameof(velocities));
        for (int done = 0, length; done < positions.Count; done += length)
        {
            int index = system.BlockOf(start + done);
            ParticleBlock block = system.Blocks[index];
            SystemMember member = system.Members[block.Member];
            length = (int)block.CountIn(start + done, start + positions.Count);
            var draw = new PartDraw(
                positions.Slice(done, length).About(member.Placement.Position),
                velocities.Slice(done, length).About(member.Placement.Velocity),
                StreamOf(block, seed),
                start + done - block.First,
                system.Mirrored,
                parallel);
            Draw(index, draw, wantedEnd: start + positions.Count);
        }
    }

    /// <summary>Gives the state of consecutive particles of gas, which come first in a system.</summary>
    /// <param name="internalEnergies">Receives one for each, in (km/s)².</param>
    /// <param name="densities">Receives one for each, in Msun/kpc³.</param>
    /// <param name="seed">The one that their positions have.</param>
    /// <param name="start">The number of the first particle, from 0.</param>
    /// <param name="parallel">Limits the threads and carries a cancellation token.</param>
    /// <exception cref="ArgumentException">The lengths differ, or some of those particles are not gas.</exception>
    public void SampleGas(
        Span<double> internalEnergies, Span<double> densities, ulong seed, long start = 0,
            ParallelOptions? parallel = null)
    {
        const int MostAtOnce = 1 << 20;
        ArgumentOutOfRangeException.ThrowIfNotEqual(densities.Length, internalEnergies.Length, nameof(densities));
        for (int done = 0, length; done < densities.Length; done += length)
        {
            ParticleBlock block = system.Blocks[system.BlockOf(start + done)];
            GasPart gas = system.PartOf(block) as GasPart
                ?? throw new ArgumentOutOfRangeException(nameof(start), $"Particle {start + done} is not gas.");
            length = (int)Math.Min(block.CountIn(start + done, start + densities.Length), MostAtOnce);
            gas.FindState(StreamOf(block, seed), start + done - block.First, system.Mirrored,
                internalEnergies.Slice(done, length), densities.Slice(done, length), parallel);
        }
    }

    private RandomStream StreamOf(ParticleBlock block, ulong seed) =>
        new(seed, system.Members[block.Member].OwnStream ?? (ulong)block.Member);

    private void Draw(int index, in PartDraw draw, long wantedEnd)
    {
        ParticleBlock block = system.Blocks[index];
        if (shapeOf[index] is not { } shape)
        {
            draw.Positions.FillWithOrigin();
            draw.Velocities.FillWithOrigin();
            return;
        }

        Interlocked.Increment(ref shape.Readers);
        try
        {
            object? tables;
            while ((tables = shape.Tables) is null)
            {
                Prepare(block.First, wantedEnd);
            }

            PartOf(block).Draw(tables, draw);
        }
        catch (ArgumentOutOfRangeException error)
            when (error is not MemberException && RefusedArgument.Of(error) is { } refused)
        {
            throw new MemberException(block.Member, block.Part, refused);
        }
        finally
        {
            Interlocked.Decrement(ref shape.Readers);
        }
    }

    private SampledPart PartOf(ParticleBlock block) => (SampledPart)system.PartOf(block);

    /// <summary>Runs code for the first part that has a shape, and names that part in a refusal.</summary>
    private TResult OnFirstUse<TResult>(Shape shape, Func<SampledPart, TResult> work)
    {
        try
        {
            return work(PartOf(shape.First));
        }
        catch (ArgumentException error) when (RefusedArgument.Of(error) is { } refused)
        {
            throw new MemberException(shape.First.Member, shape.First.Part, refused);
        }
    }

    /// <summary>Keeps the shapes that are used most, among those that a block from here on has.</summary>
    private void Forget(int firstBlock)
    {
        IEnumerable<Shape> needed = held.Where(shape => shape.LastBlock >= firstBlock);
        Shape[] kept = [.. needed.OrderByDescending(shape => shape.Uses).Take(KeptShapes)];
        foreach (Shape shape in held.Except(kept))
        {
            // A thread that starts to draw after this exchange finds no tables. One that started earlier may still be
            // reading them, so the memory is reused only if the shape has no readers.
            Interlocked.Exchange(ref shape.Tables, null);
            if (Volatile.Read(ref shape.Readers) == 0)
            {
                spareMemory.Push(shape.Memory!);
            }

            shape.Memory = null;
        }

        held.Clear();
        held.AddRange(kept);
    }

    private sealed class Shape(ParticleBlock first)
    {
        public volatile object? Tables;
        public TableMemory? Memory;
        public int LastBlock, Uses, Readers;
        public EquilibriumReport Report;

        public ParticleBlock First => first;
    }
}
