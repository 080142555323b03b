using System.IO.Compression;

namespace NfwFast.Formats;

/// <summary>Shows the first bytes of a stream that may not be able to seek, and then reads them again.</summary>
internal sealed class PeekedStream : ForwardingStream
{
    private const int Shown = 64;

    private ReadOnlyMemory<byte> unread;

    private PeekedStream(Stream inner) : base(inner)
    {
        IsZipped = inner is GZipStream;
        byte[] start = new byte[Shown];
        unread = start.AsMemory(0, ReadAtLeast(start, Shown, throwOnEndOfStream: false));
    }

    /// <summary>The first bytes, until they have been read.</summary>
    public ReadOnlySpan<byte> Start => unread.Span;

    public bool IsZipped { get; }

    public override bool CanSeek => false;

    /// <summary>Undoes gzip, which it recognises by content.</summary>
    public static PeekedStream Unzipped(Stream stream)
    {
        var source = new PeekedStream(stream);
        return source.Start is [0x1F, 0x8B, ..] ? new(new GZipStream(source, CompressionMode.Decompress)) : source;
    }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, unread.Length);
        unread.Span[..count].CopyTo(buffer);
        unread = unread[count..];
        try
        {
            return count > 0 ? count : base.Read(buffer);
        }
        catch (InvalidDataException error) when (IsZipped)
        {
            throw new InvalidDataException("its gzip data is cut off or damaged. Copy the file again.", error);
        }
    }
}
