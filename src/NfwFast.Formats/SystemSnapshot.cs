namespace NfwFast.Formats;

/// <summary>Sees some particles of one block, about their own centre. Several threads may call it at once.</summary>
/// <param name="block">Theirs.</param>
/// <param name="positions">x, y and z of each in turn.</param>
/// <param name="velocities">As many values.</param>
public delegate void ParticleObserver(
    ParticleBlock block, ReadOnlySpan<double> positions, ReadOnlySpan<double> velocities);

/// <summary>
/// One file of a <see cref="HaloSystem"/>: its slice, its header and its box, and the way to write it.
/// </summary>
public sealed class SystemSnapshot
{
    /// <summary>PKDGRAV3 keeps this many pairs of mass and softening, unless it keeps each particle's.</summary>
    private const int MostClasses = 256;

    private readonly SnapshotOptions options;
    private volatile RecordWriter[] writers = [];
    private long? readyEnd;

    /// <summary>Plans the file. It draws nothing yet.</summary>
    /// <param name="format">The file's.</param>
    /// <param name="system">What to draw.</param>
    /// <param name="options">The slice, the box and the precision.</param>
    /// <exception cref="SnapshotException">The format, the box or the precision cannot hold the system.</exception>
    public SystemSnapshot(SnapshotFormat format, HaloSystem system, SnapshotOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(format);
        ArgumentNullException.ThrowIfNull(system);
        (Format, System, this.options) = (format, system, options ??= new());
        ArgumentOutOfRangeException.ThrowIfNegative(options.File);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(options.File, options.Files);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Files, system.Count);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        long StartOf(int file) => (long)((Int128)system.Count * file / options.Files);
        (First, End) = (StartOf(options.File), StartOf(options.File + 1));

        FilePrecision precision = options.Precision ?? format.Precisions[0];
        bool inSingles = precision == FilePrecision.Single;
        Header = new(CountsIn(First, End))
        {
            InAllFiles = CountsIn(0, system.Count),
            Files = options.Files,
            BoxSize = options.BoxSize ?? (format.Box == BoxUse.Usual ? system.DefaultBoxSize(inSingles) : 0),
            Precision = precision,
            ParticleTypes = options.ParticleTypes,
            WideCounts = options.WideCounts,
            MeanMolecularWeight = options.MeanMolecularWeight,
            HasHaloColumn = options.ListsRows ?? system.Members.Count > 1,
        };
        Storage = new(inSingles, Header.BoxSize, format.StoresSoftening);
        RequireFit();
        Header = Header with { FirstId = First + 1 };
        Sampler = new(system, new() { MaxDegreeOfParallelism = options.Threads });
    }

    /// <summary>The file's.</summary>
    public SnapshotFormat Format { get; }

    /// <summary>The whole system.</summary>
    public HaloSystem System { get; }

    /// <summary>What draws its particles, and knows what was clipped from each block.</summary>
    public SystemSampler Sampler { get; }

    /// <summary>The file's counts, box and precision.</summary>
    public SnapshotHeader Header { get; }

    /// <summary>The same, as <see cref="HaloSystem.Audit"/> takes them.</summary>
    public SystemStorage Storage { get; }

    /// <summary>The number of the file's first particle within the system, from 0.</summary>
    public long First { get; }

    /// <summary>The number after its last.</summary>
    public long End { get; }

    /// <summary>The lines of NAME.param that the format's readers need beside the file.</summary>
    public IReadOnlyList<string> Parameters => Format.Parameters is [] ? [] :
    [
        .. Format.Parameters,
        .. System.Blocks.Count > MostClasses ? (string[])["bMemMass = 1", "bMemSoft = 1"] : [],
        .. Header.Totals.Gas > 0
            ? (string[])[FormattableString.Invariant($"dMeanMolWeight = {Header.MeanMolecularWeight}")]
            : [],
    ];

    /// <summary>The file will be no smaller.</summary>
    public double LeastBytes =>
        Format.SectionsOf(Header).Sum(section => (double)section.Count * Format.LeastRowBytes(section.Record.Columns));

    /// <summary>The particles that <see cref="Write"/> has written so far. Any thread may ask.</summary>
    public long Written => writers.Sum(writer => writer.Written);

    /// <summary>The most threads that <see cref="Write"/> had work for.</summary>
    public int ThreadsUsed => writers.Select(writer => writer.ThreadsUsed).DefaultIfEmpty(1).Max();

    /// <summary>How long <see cref="Write"/> has drawn, and how long it has written.</summary>
    public WorkTimes Times => writers.Aggregate(default(WorkTimes), (sum, writer) => sum.Plus(writer.Times));

    /// <summary>
    /// Checks that every member has an equilibrium, also those of other files. <see cref="Write"/> does so too.
    /// </summary>
    /// <exception cref="MemberException">The first one that has none.</exception>
    public void Check()
    {
        if (readyEnd is null)
        {
            long end = Sampler.Prepare(First, End);
            Sampler.CheckEveryMember();
            readyEnd = end;
        }
    }

    /// <summary>Draws the particles and writes the file. Its memory does not grow with their number.</summary>
    /// <param name="stream">An empty one, which the caller closes.</param>
    /// <param name="seed">Any number. Every file of a snapshot needs the same.</param>
    /// <param name="observer">Sees every particle that has a profile, as for a plot.</param>
    /// <exception cref="MemberException">A member has no equilibrium.</exception>
    /// <exception cref="SnapshotException">A particle lies outside the box, or floats cannot hold it.</exception>
    /// <exception cref="ArgumentException">The format needs a stream that can seek.</exception>
    public void Write(Stream stream, ulong seed, ParticleObserver? observer = null)
    {
        Format.RequireStream(stream);
        Check();
        Section[] sections = Format.SectionsOf(Header);
        TableWriter[] tables = Format.Start(stream, Header with { Provenance = () => new(this, seed) }, sections);
        writers = [.. sections.Zip(tables, (section, table) =>
            new RecordWriter(table, section.Record.Size, RecordWriter.UsualChunk, options.Threads))];
        for (long first = First, end; first < End; first = end)
        {
            end = first == First ? readyEnd!.Value : Sampler.Prepare(first, End);
            ParticleType type = StoredType(System.Blocks[System.BlockOf(first)]);
            int index = Array.FindIndex(sections, section => section.Type == type);
            var maker = new SystemRecords(this, sections[index].Record, seed, observer);
            writers[index].Append(end - first, (offset, _, records) => maker.Make(first + offset, records));
        }

        stream.Flush();
    }

    /// <summary>Where a member is in the file, whose box has the system's origin at its centre.</summary>
    /// <param name="member">Its index.</param>
    public Placement PlacementInFile(int member)
    {
        (Placement placement, double middle) = (System.Members[member].Placement, Header.BoxSize / 2);
        (double x, double y, double z) = placement.Position;
        return placement with { Position = (x + middle, y + middle, z + middle) };
    }

    internal PartLabel LabelOf(int member, int part)
    {
        if (options.Labels is { } labels)
        {
            return labels(member, part);
        }

        MemberPart own = System.Members[member].Parts[part];
        return new(member, (own.Profile as GalaxyComponent)?.Name, own.Shape);
    }

    internal SnapshotException Unresolved(ParticleBlock block) => new(SnapshotFault.Unresolved,
        $"{(Storage.InSingles ? "single" : "double")} precision cannot hold this halo", Header, block);

    private ParticleType StoredType(ParticleBlock block) =>
        options.BlackHolesAsStars && block.Type == ParticleType.BlackHole ? ParticleType.Star : block.Type;

    private ParticleCounts CountsIn(long first, long end) => System.Blocks.Aggregate(
        default(ParticleCounts), (counts, block) => counts.Plus(StoredType(block), block.CountIn(first, end)));

    private void RequireFit()
    {
        if (Format.Fault(Header) is var (kind, sentence))
        {
            throw new SnapshotException(kind, sentence, Header);
        }

        if (options.BoxSize is > 0 and var side && !System.BoxHolds(side))
        {
            double outside = System.ExpectedOutside(side);
            string cause = outside < 0.5
                ? $"up to 1 run in {double.Parse($"{1 / outside:E1}", null):0} would have a particle outside it"
                : $"up to {Math.Ceiling(outside):N0} of the particles would lie outside it";
            string halo = Header.HasHaloColumn ? "a halo" : "the halo";
            string cut = $"the box would cut {halo}: {cause}. {System.LeastBoxSize} kpc is enough";
            throw new SnapshotException(SnapshotFault.SmallBox, cut, Header);
        }

        foreach (ParticleBlock block in System.Blocks)
        {
            MemberPart part = System.PartOf(block);
            bool isMovedByStars = options.BlackHolesAsStars && block.Type == ParticleType.BlackHole;
            if (part.GadgetType != part.Type && (!Format.HasGadgetTypes || isMovedByStars))
            {
                string cause = isMovedByStars
                    ? "type 5 is stored as 4, for the black holes' sake"
                    : $"{Format} has no such types";
                throw new SnapshotException(
                    SnapshotFault.GadgetType, $"a part has its own GADGET type, but {cause}", Header, block);
            }

            if (!System.IsResolved(block, Storage) || !Format.Holds(block.ParticleMass, Header))
            {
                throw Unresolved(block);
            }
        }
    }
}
