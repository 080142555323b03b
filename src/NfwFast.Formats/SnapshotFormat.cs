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

    /// <summary>Whether codes read several of its files as one snapshot.</summary>
    public virtual bool JoinsShards => false;

    /// <summary>The most particles in all files together.</summary>
    public virtual long MostInAll => long.MaxValue;

    /// <summary>
    /// Whether it takes, or can safely ignore, <see cref="SnapshotHeader.ParticleTypes"/> and wide counts.
    /// </summary>
    internal virtual bool TakesHeaderOptions => false;

    /// <summary>Where a file says which particles belong to which halo, if it does.</summary>
    internal virtual string? HaloIndex => null;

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
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(header);
        string? fault = Fault(header)?.Sentence
            ?? (NeedsSeek && !stream.CanSeek ? $"{Name} needs a stream that can seek" : null);
        return fault is not null
            ? throw new ArgumentException($"{fault}.", nameof(header))
            : new(stream, new(this, header));
    }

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

    /// <summary>The fields that its records have after the ID, the position, the velocity and the mass.</summary>
    internal virtual RecordLabels LabelsFor(SnapshotHeader header) => RecordLabels.None;

    internal abstract TableWriter Start(Stream stream, SnapshotRecords records);
}

/// <summary>What a format cannot hold, for callers that advise on it.</summary>
internal enum SnapshotFault
{
    Other,
    Precision,
    Box,
    Header,
    Total,
    FileSize,
}
