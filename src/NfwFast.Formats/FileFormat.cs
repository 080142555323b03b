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

    internal virtual bool IsText => false;

    /// <summary>The name of one file of several: halo.hdf5 becomes halo.K.hdf5.</summary>
    /// <param name="path">That of the whole.</param>
    /// <param name="index">K, from 0.</param>
    public virtual string ShardPath(string path, int index) => NumberBeforeExtension(path, index);

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal static string NumberBeforeExtension(string path, int index) =>
        Path.ChangeExtension(path, $"{index}{Path.GetExtension(path)}");

    /// <summary>No row of these columns takes fewer bytes.</summary>
    internal virtual int LeastRowBytes(Column[] columns) => IsText ? 2 * columns.Length : Column.RecordSize(columns);
}
