namespace NfwFast.Formats;

/// <summary>Whether a format has a box.</summary>
public enum BoxUse
{
    /// <summary>It has none.</summary>
    Never,

    /// <summary>It stores none, but its positions may be those in one.</summary>
    Optional,

    /// <summary>Most codes that read it expect one.</summary>
    Usual,
}

/// <summary>
/// A format of N-body particles: its units, its limits and its writer. Lengths are in kpc, and speeds in km/s.
/// </summary>
public abstract class SnapshotFormat : FileFormat
{
    private protected SnapshotFormat(string name, params string[] otherExtensions) : base(name, otherExtensions)
    {
    }

    /// <summary>The HDF5 layout that GADGET, SWIFT, AREPO and GIZMO share.</summary>
    public static SnapshotFormat Hdf5 { get; } = new GadgetHdf5();

    /// <summary>GADGET's binary format 2.</summary>
    public static SnapshotFormat Gadget2 { get; } = new Gadget2();

    /// <summary>Standard tipsy, for PKDGRAV, Gasoline and ChaNGa.</summary>
    public static SnapshotFormat Tipsy { get; } = new Tipsy();

    /// <summary>Every format, with NumPy's and CSV's plain tables.</summary>
    public static IReadOnlyList<SnapshotFormat> All { get; } =
        [Hdf5, Gadget2, Tipsy, new ParticleTable(TableFormat.Npy), new ParticleTable(TableFormat.Csv)];

    /// <summary>The unit of its masses, in Msun.</summary>
    public abstract double MassUnit { get; }

    /// <summary>Whether it has a box.</summary>
    public abstract BoxUse Box { get; }

    /// <summary>Whether it stores a softening length for each particle.</summary>
    public virtual bool StoresSoftening => false;

    /// <summary>Whether it can store a part under its own <see cref="MemberPart.GadgetType"/>.</summary>
    public virtual bool HasGadgetTypes => true;

    /// <summary>Whether codes read several of its files as one snapshot.</summary>
    public virtual bool JoinsShards => false;

    /// <summary>The most particles in all files together.</summary>
    public virtual long MostInAll => long.MaxValue;

    /// <summary>
    /// Whether it takes, or can safely ignore, <see cref="SnapshotHeader.ParticleTypes"/> and wide counts.
    /// </summary>
    internal virtual bool TakesHeaderOptions => false;

    /// <summary>Where a file says which particles belong to which halo, if it does.</summary>
    public virtual string? HaloIndex => null;

    /// <summary>The most particles in one file.</summary>
    /// <param name="precision">The file's.</param>
    public virtual long MostInAFile(FilePrecision precision) => long.MaxValue;

    /// <summary>
    /// The lines of NAME.param that its readers need beside a file; none if the file has its own units.
    /// </summary>
    public virtual IReadOnlyList<string> Parameters => [];

    /// <summary>Writes the header, and gives a writer for the particles.</summary>
    /// <param name="stream">An empty one, which the caller closes.</param>
    /// <param name="header">What the file will hold.</param>
    /// <exception cref="ArgumentException">The format cannot hold that, or needs a stream that can seek.</exception>
    public SnapshotWriter Create(Stream stream, SnapshotHeader header)
    {
        RequireStream(stream);
        ArgumentNullException.ThrowIfNull(header);
        return Fault(header) is { } fault
            ? throw new ArgumentException($"{fault.Sentence}.", nameof(header))
            : new(stream, this, header);
    }

    /// <summary>Draws a system, or one file's slice of it, and writes it with its provenance.</summary>
    /// <param name="stream">An empty one, which the caller closes.</param>
    /// <param name="system">What to draw.</param>
    /// <param name="seed">Any number. Every file of a snapshot needs the same.</param>
    /// <param name="options">The slice, the box and the precision.</param>
    /// <exception cref="SnapshotException">The format, the box or the precision cannot hold the system.</exception>
    /// <exception cref="MemberException">A member has no equilibrium.</exception>
    public void Write(Stream stream, HaloSystem system, ulong seed, SnapshotOptions? options = null) =>
        new SystemSnapshot(this, system, options).Write(stream, seed);

    /// <summary>Why it cannot hold a snapshot. Every file of a snapshot gets the same answer.</summary>
    internal (SnapshotFault Kind, string Sentence)? Fault(SnapshotHeader header)
    {
        (ParticleCounts own, ParticleCounts all) = (header.InThisFile, header.Totals);
        FilePrecision precision = header.Precision ?? Precisions[0];
        long mostInAFile = MostInAFile(precision), types = Array.FindLastIndex(all.ByType, count => count > 0) + 1;
        bool countsAgree =
            own.ByType.Zip(all.ByType).All(pair => pair.First >= 0 && pair.First <= pair.Second) && all.Total > 0;
        bool changesHeader = header.WideCounts || header.ParticleTypes != ParticleCounts.Types;
        return !countsAgree || header.Files < 1 || header.FirstId < 0
                ? (SnapshotFault.Other, "the counts of particles and files do not make a snapshot")
            : !Precisions.Contains(precision) ? (SnapshotFault.Precision, $"{Name} holds only single precision")
            : header.BoxSize is not (>= 0 and <= double.MaxValue)
                ? (SnapshotFault.Other, "the box must be finite and not negative")
            : !IdealGas.MeanMolecularWeights.Contains(header.MeanMolecularWeight)
                ? (SnapshotFault.Other, $"the mean molecular weight must be {IdealGas.MeanMolecularWeights.Rule}")
            : all.Disc + all.Bulge > 0 && !HasGadgetTypes ? (SnapshotFault.Other, $"{Name} has no types 2 and 3")
            : header.BoxSize > 0 && Box == BoxUse.Never ? (SnapshotFault.Box, $"{Name} has no box")
            : changesHeader && !TakesHeaderOptions ? (SnapshotFault.Header, $"{Name} has a fixed header")
            : header.ParticleTypes < types || header.ParticleTypes > 256
                ? (SnapshotFault.Other, $"the particle types must be from {types} to 256")
            : all.Total > MostInAll || header.FirstId - 1 > MostInAll - own.Total ? (SnapshotFault.Total,
                $"{Name} holds at most {MostInAll:N0} particles")
            : (all.Total - 1) / mostInAFile >= header.Files || own.Total > mostInAFile ? (SnapshotFault.FileSize,
                $"a {Name} file holds at most {mostInAFile:N0} particles")
            : null;
    }

    internal ColumnType RealType(SnapshotHeader header) => TableColumn.TypeOf(header.Precision ?? Precisions[0]);

    /// <summary>Whether a mass in Msun keeps its digits in the format's unit.</summary>
    internal bool Holds(double mass, SnapshotHeader header) => mass > 0
        && (RealType(header) == ColumnType.Float32 ? float.IsNormal((float)(mass / MassUnit)) : double.IsFinite(mass));

    /// <summary>One for each type that has particles in the file, in their order.</summary>
    internal Section[] SectionsOf(SnapshotHeader header) =>
    [
        .. from type in Enum.GetValues<ParticleType>()
           let count = header.InThisFile.ByType[(int)type]
           where count > 0
           select new Section(type, count, new(ColumnsOf(type, header), MassUnit)),
    ];

    /// <summary>GADGET's three further columns, under a format's names, if the type is gas.</summary>
    private protected ParticleColumn[] GasColumns(
        ParticleType type, SnapshotHeader header, string internalEnergy, string density, string smoothingLength) =>
        type != ParticleType.Gas ? [] :
        [
            new(ParticleField.InternalEnergy, internalEnergy, RealType(header)),
            new(ParticleField.Density, density, RealType(header)),
            new(ParticleField.SmoothingLength, smoothingLength, RealType(header)),
        ];

    /// <summary>The columns of one type's particles, under their names in the file.</summary>
    internal abstract ParticleColumn[] ColumnsOf(ParticleType type, SnapshotHeader header);

    /// <summary>Writes the header, and gives a writer for the records of each section.</summary>
    internal abstract TableWriter[] Start(Stream stream, SnapshotHeader header, Section[] sections);
}

/// <summary>The particles of one type in one file.</summary>
internal sealed record Section(ParticleType Type, long Count, ParticleRecord Record);
