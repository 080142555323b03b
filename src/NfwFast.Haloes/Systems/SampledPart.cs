namespace NfwFast.Haloes;

/// <summary>A part that has a profile, with its sampler.</summary>
internal abstract class SampledPart(ParticleType type, long? count, double? softening)
    : MemberPart(type, count, softening)
{
    /// <summary>Parts with equal keys share their tables.</summary>
    public abstract object TableKey { get; }

    /// <summary>Throws if it has no equilibrium. It keeps no tables.</summary>
    public abstract EquilibriumReport Check();

    public abstract (object Tables, EquilibriumReport Report) SetUp(TableMemory memory);

    /// <summary>Draws about the origin, with the tables of any part of the same key.</summary>
    public abstract void Draw(object tables, in PartDraw draw);

    /// <summary>The softening length that suits it if it has this many particles.</summary>
    public virtual double SofteningFor(long particles) => Softenings.ForAnyProfile(Profile!, particles);
}

/// <summary>A call for some particles of one part.</summary>
internal readonly ref struct PartDraw(
    VectorSpan positions, VectorSpan velocities, RandomStream random, long start, bool mirrored,
    ParallelOptions? parallel)
{
    public readonly VectorSpan Positions = positions, Velocities = velocities;
    public readonly RandomStream Random = random;
    public readonly long Start = start;
    public readonly bool Mirrored = mirrored;
    public readonly ParallelOptions? Parallel = parallel;
}
