using static System.Runtime.InteropServices.CollectionsMarshal;

namespace NfwFast.Haloes;

/// <summary>
/// Several haloes or galaxies, each in its own equilibrium, with their particles numbered by type and
/// then by member: gas, dark matter, stars and black holes. Units are kpc, Msun and km/s. An instance is immutable, and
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

    /// <summary>Whether some particles can lie very far out, as those of a profile with no cut-off do.</summary>
    public bool HasFarOutskirts => blocks.Exists(block =>
        block.Profile is GalaxyComponent component && component.MaximumRadius > 1e4 * component.HalfMassRadius);

    /// <summary>
    /// The <see cref="RoomyBoxSize"/>, or 0 for no box if floats could not resolve some block in that one.
    /// </summary>
    /// <param name="inSingles">It makes no difference, since simulation codes round even doubles to floats.</param>
    public double DefaultBoxSize(bool inSingles)
    {
        var storage = new SystemStorage(InSingles: true, RoomyBoxSize);
        return blocks.TrueForAll(block => IsResolved(block, storage)) ? storage.BoxSize : 0;
    }

    /// <summary>A lone point mass's softening: the system's shortest, or 1 pc if all are point masses.</summary>
    private double PointSoftening => field > 0
        ? field
        : field = blocks.Where(block => block.Profile is not null).Select(SofteningOf).DefaultIfEmpty(1e-3).Min();

    /// <summary>The part whose particles a block holds.</summary>
    /// <param name="block">One of <see cref="Blocks"/>.</param>
    public MemberPart PartOf(ParticleBlock block) => Members[block.Member].PartAt(block.Part);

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
        MemberPart part = PartOf(block);
        return part.Softening
            ?? (part as SampledPart)?.SofteningFor(block.Count)
            ?? BlocksOf(block.Member).Where(other => other.Profile is not null).Select(SofteningOf)
                .DefaultIfEmpty(
                    double.IsFinite(part.ScaleLength) ? Digits.Two(part.ScaleLength / 100) : PointSoftening).Min();
    }

    /// <summary>Whether stored positions resolve a hundredth of a block's scale radius.</summary>
    /// <param name="block">One of <see cref="Blocks"/>.</param>
    /// <param name="storage">How the particles will be stored.</param>
    public bool IsResolved(ParticleBlock block, SystemStorage storage)
    {
        double resolution = Math.Max(storage.BoxSize, 2 * OffsetOf(block)) * (storage.InSingles ? 6e-8 : 1.1e-16);
        return resolution <= 0.01 * PartOf(block).ScaleLength;
    }

    /// <summary>The block of one part, or null if the part has no particles.</summary>
    /// <param name="member">Its member's index.</param>
    /// <param name="part">Its index among that member's parts.</param>
    public ParticleBlock? FindBlock(int member, int part)
    {
        int found = AsSpan(blocks).BinarySearch(new Place(Members[member].Parts[part].GadgetType, member, part));
        return found >= 0 ? blocks[found] : null;
    }

    /// <summary>The blocks of one member.</summary>
    /// <param name="member">Its index.</param>
    public IEnumerable<ParticleBlock> BlocksOf(int member) =>
        Enumerable.Range(0, Members.ElementAtOrDefault(member)?.PartCount ?? 0).Select(part => FindBlock(member, part))
            .OfType<ParticleBlock>().OrderBy(block => block.First);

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

    /// <summary>A block for each part that has particles, with a count of 0 if its mass decides.</summary>
    private List<ParticleBlock> Plan()
    {
        List<ParticleBlock> planned = new(Members.Count);
        for (int index = 0; index < Members.Count; index++)
        {
            SystemMember member = Members[index] ?? throw new ArgumentException($"Member {index} is null.");
            for (int part = 0; part < member.PartCount; part++)
            {
                try
                {
                    MemberPart asked = member.PartAt(part);
                    Refusal.ThrowIfAny(Check(asked) ?? (part == 0 ? Check(member.Placement) : null));
                    if (asked.Count != 0)
                    {
                        planned.Add(new(index, part, asked.GadgetType, 0, asked.Count ?? 0, asked.Mass, asked.Profile));
                    }
                }
                catch (ArgumentException error) when (RefusedArgument.Of(error) is { } refused)
                {
                    throw new MemberException(index, part, refused);
                }
            }
        }

        return planned;
    }

    private Refusal? Check(MemberPart part) =>
        part.Count < 0 ? new(part.CountName, "at least 0", part.Count.Value)
        : Mirrored && part is { Profile: not null, Count: { } count } && count % 2 != 0
            ? new(part.CountName, "even, since mirrored particles come in pairs", count)
        : part is { Type: ParticleType.Gas, OwnGadgetType: not null }
            ? Refusal.Of("gadgetType", "left out for gas, which is type 0")
        : part.OwnGadgetType is (< ParticleType.DarkMatter or > ParticleType.BlackHole) and { } type
            ? new("gadgetType", "from 1 to 5", (int)type)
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
        double enough = 0;
        long[] counts = masses.Count > 0 ? Apportionment.ByMass(masses, sharedParticles, unit, out enough) : [];
        int next = 0;
        foreach (ref ParticleBlock block in AsSpan(blocks))
        {
            block = block.Count > 0 ? block : block with { Count = counts[next++] };
            if (block.Count == 0)
            {
                const string Rule = "must be enough for each part to get a particle by its mass";
                throw new MemberException(
                    block.Member, block.Part, new(Name, Rule) { Value = sharedParticles }, enough);
            }
        }
    }

    private readonly struct Holding(long particle) : IComparable<ParticleBlock>
    {
        public int CompareTo(ParticleBlock other) => particle < other.First ? -1 : particle < other.End ? 0 : 1;
    }

    private readonly struct Place(ParticleType type, int member, int part) : IComparable<ParticleBlock>
    {
        public int CompareTo(ParticleBlock other) =>
            ((int)type, member, part).CompareTo(((int)other.Type, other.Member, other.Part));
    }
}
