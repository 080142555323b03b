namespace NfwFast.Formats;

/// <summary>The type of a file's real numbers.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "These are the usual words.")]
public enum FilePrecision
{
    /// <summary>64 bits.</summary>
    Double,

    /// <summary>32 bits.</summary>
    Single,
}

/// <summary>What any format says of its files.</summary>
public abstract class FileFormat
{
    private protected FileFormat(string name, params string[] otherExtensions) =>
        (Name, Extensions) = (name, Array.AsReadOnly([name, .. otherExtensions]));

    /// <summary>In lower case, such as "gadget2".</summary>
    public string Name { get; }

    /// <summary>Those that its files usually have, without the dot.</summary>
    public IReadOnlyList<string> Extensions { get; }

    /// <summary>Those that it can hold. The first is its default.</summary>
    public virtual IReadOnlyList<FilePrecision> Precisions => [FilePrecision.Double, FilePrecision.Single];

    /// <summary>Whether it needs a stream that can seek, and so cannot go to a pipe.</summary>
    public virtual bool NeedsSeek => false;

    /// <summary>Whether its files are text.</summary>
    public virtual bool IsText => false;

    /// <summary>The name of one file of several: halo.hdf5 becomes halo.K.hdf5.</summary>
    /// <param name="path">That of the whole.</param>
    /// <param name="index">K, from 0.</param>
    public virtual string ShardPath(string path, int index) =>
        Path.ChangeExtension(path, $"{index}{Path.GetExtension(path)}");

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal void RequireStream(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (NeedsSeek && !stream.CanSeek)
        {
            throw new ArgumentException($"{Name} needs a stream that can seek.", nameof(stream));
        }
    }

    /// <summary>No row of these columns takes fewer bytes. In text, a value has a digit and a separator.</summary>
    internal int LeastRowBytes(IReadOnlyList<TableColumn> columns) =>
        IsText ? 2 * columns.Sum(column => column.Width) : TableColumn.RecordSize(columns);
}
