using static System.Runtime.InteropServices.CollectionsMarshal;

namespace NfwFast.Haloes;

/// <summary>
/// Several haloes or galaxies, each in its own equilibrium, with their particles shared out and numbered: all the dark
/// matter by member, then the stars, then the black holes. Units are kpc, Msun and km/s. An instance is immutable, and
/// a <see cref="SystemSampler"/> draws any slice of it.
/// </summary>
public sealed class HaloSystem
{
    private const double FarthestPlacement = 1e30;

    private readonly List<ParticleBlock> blocks;

    /// <summary>Shares out the particles. Whether each member has an equilibrium shows when it is sampled.</summary>
    /// <param name="members">In the order of their particles.</param>
    /// <param name="sharedParticles">Shared by mass between the parts that have no count; 0 if all have one.</param>
    /// <param name="mirrored">Makes pairs (x, v) and (−x, −v) about each member's centre.</param>
    /// <exception cref="MemberException">A member's count, placement or softening is refused.</exception>
    /// <exception cref="ArgumentException">
    /// The shared particles are refused, or there are no particles at all.
    /// </exception>
    public HaloSystem(IEnumerable<SystemMember> members, long sharedParticles, bool mirrored = false)
    {
        ArgumentNullException.ThrowIfNull(members);
        (Members, Mirrored) = (Array.AsReadOnly([.. members]), mirrored);
        blocks = Plan();
        ShareOut(sharedParticles);
        Number();
        Blocks = blocks.AsReadOnly();
    }

    /// <summary>As they were given.</summary>
    public IReadOnlyList<SystemMember> Members { get; }

    /// <summary>In the order of their particles.</summary>
    public IReadOnlyList<ParticleBlock> Blocks { get; }

    /// <summary>Whether particles come in pairs.</summary>
    public bool Mirrored { get; }

    /// <summary>The number of particles.</summary>
    public long Count => blocks[^1].End;

    /// <summary>
    /// The side of a cube about the origin that holds every particle that can be drawn, to two digits.
    /// </summary>
    public double RoomyBoxSize => Digits.Two(2.11 * blocks.Max(ReachOf));

    /// <summary>The smallest side of two digits that <see cref="BoxHolds"/>.</summary>
    public double LeastBoxSize
    {
        get
        {
            double side = RoomyBoxSize;
            while (BoxHolds(Digits.NextBelow(side)))
            {
                side = Digits.NextBelow(side);
            }

            return side;
        }
    }

    /// <summary>The index of the block that holds a particle.</summary>
    /// <param name="particle">Its number, from 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such particle.</exception>
    public int BlockOf(long particle)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((ulong)particle, (ulong)Count, nameof(particle));
        return AsSpan(blocks).BinarySearch(new Holding(particle));
    }

    /// <summary>No coordinate of a block's particles is farther from the origin than this.</summary>
    /// <param name="block">One of <see cref="Blocks"/>.</param>
    public double ReachOf(ParticleBlock block) => OffsetOf(block) + (block.Profile?.MaximumRadius ?? 0);

    /// <summary>Whether at most 1 seed in 1000 puts a particle outside a cube about the origin.</summary>
    /// <param name="side">In kpc.</param>
    public bool BoxHolds(double side) => ExpectedOutside(side) <= 1e-3;

    /// <summary>The mean number of particles that lie farther from their centre than a cube's nearest face.</summary>
    /// <param name="side">Of a cube about the origin, in kpc.</param>
    public double ExpectedOutside(double side) =>
        blocks.Where(block => ReachOf(block) > side / 2 || OffsetOf(block) >= side / 2).Sum(block =>
        {
            double room = Math.Max((side / 2) - OffsetOf(block), 0);
            return block.Count * (1 - ((block.Profile?.EnclosedMass(room) ?? 0) / block.Mass));
        });

    /// <summary>
    /// A block's softening length in kpc: its member's own, or else one that suits its size and count. A black hole
    /// gets the shortest of its member's.
    /// </summary>
    /// <param name="block">One of <see cref="Blocks"/>.</param>
    public double SofteningOf(ParticleBlock block)
    {
        SystemMember member = Members[block.Member];
        return member.PartAt(block.Part).Softening
            ?? (block.Profile is null
                ? BlocksOf(block.Member).Where(other => other.Profile is not null).Select(SofteningOf)
                    .DefaultIfEmpty(Digits.Two(member.ScaleOf(block.Part) / 100)).Min()
                : member.SofteningFor(block.Part, block.Count));
    }

    /// <summary>Whether stored positions resolve a hundredth of a block's scale radius.</summary>
    /// <param name="block">One of <see cref="Blocks"/>.</param>
    /// <param name="storage">How the particles will be stored.</param>
    public bool IsResolved(ParticleBlock block, SystemStorage storage)
    {
        double resolution = Math.Max(storage.BoxSize, 2 * OffsetOf(block)) * (storage.InSingles ? 6e-8 : 1.1e-16);
        return resolution <= 0.01 * Members[block.Member].ScaleOf(block.Part);
    }

    /// <summary>The blocks of one member.</summary>
    /// <param name="member">Its index.</param>
    public IEnumerable<ParticleBlock> BlocksOf(int member)
    {
        foreach (ParticleType type in Enum.GetValues<ParticleType>())
        {
            int i = ~AsSpan(blocks).BinarySearch(new Before(type, member));
            for (; i < blocks.Count && blocks[i].Member == member && blocks[i].Type == type; i++)
            {
                yield return blocks[i];
            }
        }
    }

    /// <summary>
    /// Looks for what is allowed but is seldom meant, such as a wrong unit. It gives one of each kind.
    /// </summary>
    /// <param name="storage">How the particles will be stored.</param>
    public IReadOnlyList<SystemWarning> Audit(SystemStorage storage = default) =>
        [.. new SystemAudit(this, storage).Warnings()];

    /// <summary>How far a block's centre is from the origin along any one axis.</summary>
    internal double OffsetOf(ParticleBlock block) => Placement.Largest(Members[block.Member].Placement.Position);

    private void Number()
    {
        blocks.Sort(static (a, b) => (a.Type, a.Member, a.Part).CompareTo((b.Type, b.Member, b.Part)));
        long first = 0;
        foreach (ref ParticleBlock block in AsSpan(blocks))
        {
            block = block with { First = first };
            first += block.Count <= long.MaxValue - first
                ? block.Count
                : throw Refusal.Of("sharedParticles", "few enough that all the particles number under 2^63")
                    .ToException();
        }

        Refusal.ThrowIfAny(
            first > 0 ? null : Refusal.Of("particles", "above 0 for some member, or there is nothing to draw"));
    }

    /// <summary>A block for each part that has particles, with a count of 0 if it takes a share.</summary>
    private List<ParticleBlock> Plan()
    {
        List<ParticleBlock> planned = new(Members.Count);
        for (int index = 0; index < Members.Count; index++)
        {
            SystemMember member = Members[index] ?? throw new ArgumentException($"Member {index} is null.");
            for (int part = 0; part < member.Parts; part++)
            {
                try
                {
                    MemberPart asked = member.PartAt(part);
                    Refusal.ThrowIfAny(Check(asked) ?? (part == 0 ? Check(member.Placement) : null));
                    if (asked.Count != 0)
                    {
                        planned.Add(new(index, part, asked.Type, 0, asked.Count ?? 0, asked.Mass, asked.Profile));
                    }
                }
                catch (ArgumentException error) when (error.Data["Rule"] is string rule)
                {
                    throw MemberException.Of(index, part, error, rule);
                }
            }
        }

        return planned;
    }

    private Refusal? Check(MemberPart part) =>
        part.Count < 0 ? new(part.CountName, "at least 0", part.Count.Value)
        : Mirrored && part is { Profile: not null, Count: { } count } && count % 2 != 0
            ? new(part.CountName, "even, since mirrored particles come in pairs", count)
        : Refusal.Outside(part.Softening ?? 1, 1e-30, 1e30, "softening", "from 1e-30 to 1e30 kpc");

    private static Refusal? Check(Placement placement)
    {
        static Refusal? Check(double value, string name) =>
            Refusal.Outside(value, -FarthestPlacement, FarthestPlacement, name, "from -1e30 to 1e30");
        ((double x, double y, double z), (double vx, double vy, double vz)) = placement;
        return Check(x, "x") ?? Check(y, "y") ?? Check(z, "z") ?? Check(vx, "vx") ?? Check(vy, "vy") ?? Check(vz, "vz");
    }

    private void ShareOut(long sharedParticles)
    {
        const string Name = nameof(sharedParticles);
        List<double> masses = [.. blocks.Where(block => block.Count == 0).Select(block => block.Mass)];
        int unit = Mirrored ? 2 : 1;
        Refusal.ThrowIfAny(
            masses.Count == 0
                ? Refusal.Outside(sharedParticles, 0, 0, Name, "left out, since each member has its own count")
            : sharedParticles < 1 ? Refusal.Of(Name, "given, unless each member has its own count of particles")
            : sharedParticles % unit != 0 ? new(Name, "even, since mirrored particles come in pairs", sharedParticles)
            : null);
        double serving = 0;
        long[] shares = masses.Count > 0 ? Shares.ByMass(masses, sharedParticles, unit, out serving) : [];
        int next = 0;
        foreach (ref ParticleBlock block in AsSpan(blocks))
        {
            block = block.Count > 0 ? block : block with { Count = shares[next++] };
            if (block.Count == 0)
            {
                const string Rule = "enough for its share by mass to be a particle";
                throw new MemberException(block.Member, block.Part, Name, Rule, sharedParticles, serving);
            }
        }
    }

    private readonly struct Holding(long particle) : IComparable<ParticleBlock>
    {
        public int CompareTo(ParticleBlock other) => particle < other.First ? -1 : particle < other.End ? 0 : 1;
    }

    /// <summary>It equals no block, so a search gives the place of the first of its type and member.</summary>
    private readonly struct Before(ParticleType type, int member) : IComparable<ParticleBlock>
    {
        public int CompareTo(ParticleBlock other) =>
            (type == other.Type ? member > other.Member : type > other.Type) ? 1 : -1;
    }
}
