namespace NfwFast.Cli;

/// <summary>
/// Writes to a descriptor that the process inherited, where it stands. .NET's own streams keep an offset of their own,
/// or hide a closed pipe, and opening /dev/fd/N again would start at the beginning of the file.
/// </summary>
internal sealed class DescriptorStream(int descriptor) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => Length; set => SetLength(value); }

    public override void Write(ReadOnlySpan<byte> buffer) => Posix.WriteAll(descriptor, buffer);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush()
    {
    }
}
