using System.IO.Compression;

namespace NfwFast.Catalogues;

/// <summary>Shows the first bytes of a stream that may not be able to seek, and then reads them again.</summary>
internal sealed class PeekedStream : Stream
{
    private const int Shown = 64;

    private readonly Stream inner;
    private ReadOnlyMemory<byte> unread;

    private PeekedStream(Stream inner)
    {
        (this.inner, IsZipped) = (inner, inner is GZipStream);
        byte[] start = new byte[Shown];
        unread = start.AsMemory(0, ReadAtLeast(start, Shown, throwOnEndOfStream: false));
    }

    /// <summary>The first bytes, until they have been read.</summary>
    public ReadOnlySpan<byte> Start => unread.Span;

    public bool IsZipped { get; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => Length; set => SetLength(value); }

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
            return count > 0 ? count : inner.Read(buffer);
        }
        catch (InvalidDataException error) when (IsZipped)
        {
            throw new InvalidDataException("its gzip data is cut off or damaged. Copy the file again.", error);
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush() => inner.Flush();

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}
