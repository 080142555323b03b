namespace NfwFast.Formats;

/// <summary>Writes records in one format. This base class is the raw format: the records themselves.</summary>
internal class TableWriter(Stream stream)
{
    protected Stream Stream => stream;

    /// <summary>
    /// The bytes for <see cref="Write"/>. Threads may encode at the same time, each with its own scratch array.
    /// </summary>
    public virtual ReadOnlyMemory<byte> Encode(ReadOnlyMemory<byte> records, ref byte[] scratch) => records;

    /// <summary>Appends encoded records.</summary>
    public virtual void Write(ReadOnlyMemory<byte> encoded) => stream.Write(encoded.Span);

    /// <summary>Makes a scratch array at least this long.</summary>
    protected static byte[] Reserve(ref byte[] scratch, int length) =>
        scratch = scratch.Length >= length ? scratch : new byte[length];
}
