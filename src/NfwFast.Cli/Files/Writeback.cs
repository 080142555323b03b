using Microsoft.Win32.SafeHandles;

namespace NfwFast.Cli;

/// <summary>
/// Has the disk take a file's data while more is being made, so that little is left for the final flush. Linux would
/// otherwise let gigabytes wait. Submitting the pages takes time too, so a thread of its own does it.
/// </summary>
internal sealed class Writeback : IDisposable
{
    /// <summary>A few megabytes are made in this time.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(5);

    private readonly ManualResetEventSlim stop = new();
    private readonly Thread thread;

    public Writeback(SafeFileHandle file)
    {
        thread = new(() =>
        {
            while (!stop.Wait(Pause) && Posix.StartWriteback(file))
            {
            }
        })
        { IsBackground = true };
        thread.Start();
    }

    public void Dispose()
    {
        stop.Set();
        thread.Join();
        stop.Dispose();
    }
}
