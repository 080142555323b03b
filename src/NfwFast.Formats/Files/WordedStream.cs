namespace NfwFast.Formats;

/// <summary>Every write of the tool goes through one of these, which words a failure for the user.</summary>
/// <param name="inner">An unbuffered stream.</param>
/// <param name="name">What to call it in a message.</param>
internal sealed class WordedStream(Stream inner, string name) : ForwardingStream(inner)
{
    static WordedStream() => Posix.IgnoreFileSizeSignal();

    /// <summary>Whether the reader of a pipe has gone: EPIPE, or one of Windows's two codes for it.</summary>
    public static bool IsClosedPipe(Exception error) =>
        error is IOException
        && (OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 109 or 232 : error.HResult == 32);

    /// <summary>The system's words, without a temporary file's name. .NET reports EFBIG as a bad argument.</summary>
    public static string Cause(Exception error) => error switch
    {
        ArgumentOutOfRangeException => "the file is larger than this file system or `ulimit -f` allows",
        UnauthorizedAccessException => "permission denied",
        _ => error.Message.Split(" : '")[0].TrimEnd('.'),
    };

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            base.Write(buffer);
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw Worded(error);
        }
    }

    public override void SetLength(long value)
    {
        try
        {
            base.SetLength(value);
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw Worded(error);
        }
    }

    private static bool IsFailure(Exception error) =>
        error is IOException or ArgumentOutOfRangeException && !IsClosedPipe(error);

    private IOException Worded(Exception error) =>
        new($"cannot write {name}: {Cause(error)}. Free some space, or choose another output.", error);
}
