namespace NfwFast.Cli;

/// <summary>Every write of the tool goes through one of these, which says what could not be written.</summary>
/// <param name="inner">An unbuffered stream.</param>
/// <param name="name">What to call it in a message.</param>
internal sealed class ErrorContextStream(Stream inner, string name) : Stream
{
    /// <summary>The values of errno that Linux and macOS share.</summary>
    private const int FileTooLarge = 27, NoSpace = 28, BrokenPipe = 32;

    static ErrorContextStream() => Posix.IgnoreFileSizeSignal();

    public override bool CanRead => inner.CanRead;

    public override bool CanSeek => inner.CanSeek;

    public override bool CanWrite => inner.CanWrite;

    public override long Length => inner.Length;

    public override long Position { get => inner.Position; set => inner.Position = value; }

    /// <summary>Whether the reader of a pipe has gone: EPIPE, or one of Windows's two codes for it.</summary>
    public static bool IsClosedPipe(Exception error) =>
        error is IOException
        && (OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 109 or 232 : error.HResult == BrokenPipe);

    /// <summary>The system's words, without a temporary file's name. .NET reports EFBIG as a bad argument.</summary>
    public static string Cause(Exception error) => error switch
    {
        ArgumentOutOfRangeException or IOException { HResult: FileTooLarge } =>
            "the file is larger than this file system or `ulimit -f` allows",
        UnauthorizedAccessException => "permission denied",
        _ => error.Message.Split(" : '")[0].TrimEnd('.'),
    };

    public override int Read(Span<byte> buffer) => inner.Read(buffer);

    public override int Read(byte[] buffer, int offset, int count) => inner.Read(buffer, offset, count);

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void Flush() => inner.Flush();

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            inner.Write(buffer);
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw WithContext(error);
        }
    }

    public override void SetLength(long value)
    {
        try
        {
            inner.SetLength(value);
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw WithContext(error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private static bool IsFailure(Exception error) =>
        error is IOException or ArgumentOutOfRangeException && !IsClosedPipe(error);

    private IOException WithContext(Exception error)
    {
        int overQuota = OperatingSystem.IsLinux() ? 122 : 69;
        bool isFull = error.HResult == NoSpace || error.HResult == overQuota || OperatingSystem.IsWindows();
        string advice = isFull ? "Free some space, or choose another output" : "Choose another output";
        return new($"cannot write {name}: {Cause(error)}. {advice}.", error);
    }
}
