using System.IO.Compression;
using System.Text;

namespace NfwFast.Formats;

/// <summary>The one place where bytes become text: it undoes gzip and recognises the encoding, both by content.</summary>
internal static class TextSource
{
    /// <summary>
    /// Without a byte-order mark, zero bytes give UTF-16 and UTF-32 away, and anything else is read as UTF-8.
    /// Numbers and column names are ASCII, so a legacy code page changes only text that is never used.
    /// </summary>
    public static TextReader Open(Stream stream)
    {
        var source = new PeekedStream(stream);
        if (source.Start is [0x1F, 0x8B, ..])
        {
            source = new PeekedStream(new GZipStream(source, CompressionMode.Decompress));
        }

        Encoding encoding = source.Start switch
        {
            [(byte)'P', (byte)'K', 3, 4] => throw NotText("a zip archive or a spreadsheet"),
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9'] or [0xFD, (byte)'7', (byte)'z', (byte)'X'] or [0x28, 0xB5, 0x2F, 0xFD] =>
                throw NotText("compressed with something other than gzip"),
            [0x89, (byte)'H', (byte)'D', (byte)'F'] or [0x93, (byte)'N', (byte)'U', (byte)'M'] => throw NotText("an HDF5 or npy file"),
            [not 0, 0, 0, 0] => Encoding.UTF32,
            [0, 0, 0, not 0] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        return new StreamReader(source, encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);
    }

    /// <summary>A piece of a user's file, made short and printable for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int Longest = 40;
        string printable = string.Concat(text[..Math.Min(text.Length, Longest)].ToString().Select(c => char.IsControl(c) ? '?' : c));
        return $"'{printable}{(text.Length > Longest ? "..." : "")}'";
    }

    private static InvalidDataException NotText(string what) => new($"it is {what}. Unpack it or save it as text; gzip is read as it is.");

    /// <summary>Shows the first bytes of a stream that may not be able to seek, and then reads them again.</summary>
    private sealed class PeekedStream : Stream
    {
        private readonly Stream inner;
        private ReadOnlyMemory<byte> unread;

        public PeekedStream(Stream inner)
        {
            this.inner = inner;
            byte[] start = new byte[4];
            unread = start.AsMemory(0, ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        }

        public ReadOnlySpan<byte> Start => unread.Span;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int Read(Span<byte> buffer)
        {
            if (unread.IsEmpty)
            {
                return ReadInner(buffer);
            }

            int count = Math.Min(buffer.Length, unread.Length);
            unread.Span[..count].CopyTo(buffer);
            unread = unread[count..];
            return count;
        }

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }

        private int ReadInner(Span<byte> buffer)
        {
            try
            {
                return inner.Read(buffer);
            }
            catch (InvalidDataException error) when (inner is GZipStream)
            {
                throw new InvalidDataException("its gzip data is cut off or damaged. Copy the file again.", error);
            }
        }
    }
}
