namespace NfwFast.Haloes;

/// <summary>
/// The kinds of particle, with the numbers that GADGET and SWIFT give them. A system has them in this order.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1008",
    Justification = "Type 0 is gas, which no model has.")]
public enum ParticleType
{
    /// <summary>A halo's.</summary>
    DarkMatter = 1,

    /// <summary>A bulge's, or those of any other stellar component.</summary>
    Star = 4,

    /// <summary>A central point mass.</summary>
    BlackHole = 5,
}

/// <summary>Everything about one centre of a <see cref="HaloSystem"/>. It is in equilibrium by itself.</summary>
public abstract record SystemMember
{
    private protected SystemMember()
    {
    }

    /// <summary>Its centre and its velocity.</summary>
    public Placement Placement { get; init; }

    /// <summary>The mass of all its parts in Msun, with those that only pull.</summary>
    public abstract double TotalMass { get; }

    /// <summary>Whether any of its parts has particles. If none has, it only pulls.</summary>
    public bool HasParticles => Enumerable.Range(0, Parts).Any(part => PartAt(part).Count != 0);

    /// <summary>The number of its parts.</summary>
    internal abstract int Parts { get; }

    /// <summary>The potential of all its parts, in (km/s)².</summary>
    /// <param name="radius">From its centre, in kpc.</param>
    public abstract double Potential(double radius);

    /// <summary>The mass of all its parts within a radius, in Msun.</summary>
    /// <inheritdoc cref="Potential"/>
    public abstract double EnclosedMass(double radius);

    /// <summary>The radius in kpc that holds a fraction of the <see cref="TotalMass"/>.</summary>
    /// <param name="fraction">Between 0 and 1.</param>
    public double RadiusHolding(double fraction)
    {
        double inside = 1e-40, outside = 1e40;
        while (outside > inside * (1 + 1e-9))
        {
            double middle = Math.Sqrt(inside * outside);
            (inside, outside) = EnclosedMass(middle) < fraction * TotalMass ? (middle, outside) : (inside, middle);
        }

        return outside;
    }

    internal abstract MemberPart PartAt(int part);

    /// <summary>Parts whose shapes are equal share their tables.</summary>
    internal abstract ShapeKey ShapeOf(int part);

    /// <summary>Throws if a part has no equilibrium. It keeps no tables.</summary>
    internal abstract Clipping Check(int part);

    internal virtual Clipping ClippingOf(object tables) => default;

    /// <summary>Makes the tables of a part's shape.</summary>
    internal abstract object SetUp(int part, TableMemory memory);

    /// <summary>Draws about the origin, on this thread or as the options allow.</summary>
    internal abstract void Draw(int part, object tables, in PartDraw draw);

    /// <summary>The length that a part's positions must resolve.</summary>
    internal abstract double ScaleOf(int part);

    /// <summary>The softening length that suits a part which has this many particles.</summary>
    internal abstract double SofteningFor(int part, long count);
}

/// <summary>What a component loses where its distribution function is negative, and is set to 0.</summary>
/// <param name="Fraction">Of its mass. It is usually 0, and never above 1e-5.</param>
/// <param name="Radius">Where most of that lies, in kpc.</param>
public readonly record struct Clipping(double Fraction, double Radius);

/// <summary>What one part of a member asks for.</summary>
/// <param name="Type">Of its particles.</param>
/// <param name="Profile">Null for a point mass, and for a part that has no particles.</param>
/// <param name="Mass">That of its particles together, or of the whole part if it has none.</param>
/// <param name="Count">Null for a share by mass, and 0 for no particles.</param>
/// <param name="Softening">The caller's own, if any.</param>
/// <param name="CountName">The parameter that gave the count.</param>
internal readonly record struct MemberPart(
    ParticleType Type, IEquilibriumProfile? Profile, double Mass, long? Count, double? Softening, string CountName =
        "particles");

/// <summary>
/// A call for some particles of one part. The stream is the member's index, unless the member has its own.
/// </summary>
internal readonly ref struct PartDraw
{
    public required VectorSpan Positions { get; init; }

    public required VectorSpan Velocities { get; init; }

    public required RandomStream Random { get; init; }

    public required long Start { get; init; }

    public required bool Mirrored { get; init; }

    public required ParallelOptions? Parallel { get; init; }

    public PartDraw WithStream(ulong? own) => this with { Random = new(Random.Seed, own ?? Random.Stream) };
}

/// <summary>Parts with equal keys share tables: a galaxy's component, or haloes of one shape and method.</summary>
internal readonly record struct ShapeKey(GalaxyComponent? Component, Proportions Halo, bool InSingles);
