using System.Runtime.InteropServices;
using System.Text;

namespace NfwFast.Cli;

/// <summary>
/// A file that vanishes unless it is published. Where the system allows, it has no name, so even SIGKILL leaves
/// nothing.
/// Elsewhere its hidden name says which output it is for, and the next run to that output removes any that is left.
/// </summary>
internal sealed class TemporaryFile : IDisposable
{
    private static readonly PosixSignal[] Endings =
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    private readonly FileStream file;
    private readonly string hiddenName;
    private readonly bool isNamed;
    private readonly PosixSignalRegistration[] signals = [];

    /// <param name="output">The full path of the output that it is for, in whose folder it goes.</param>
    /// <param name="description">What to call it in a message.</param>
    /// <param name="mayBeUnnamed">False behaves as a file system without unnamed files does.</param>
    public TemporaryFile(string output, string description, bool mayBeUnnamed = true)
    {
        string folder = Path.GetDirectoryName(output)!;
        hiddenName = NewHiddenName(output);
        try
        {
            if (mayBeUnnamed && Posix.OpenUnnamed(folder) is { } unnamed)
            {
                file = new FileStream(unnamed, FileAccess.ReadWrite, bufferSize: 0);
            }
            else
            {
                file = OpenLocked(hiddenName, FileMode.CreateNew);
                isNamed = true;
                signals = [.. Endings.Select(signal => PosixSignalRegistration.Create(signal, _ => Remove()))];
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = ErrorContextStream.Cause(error);
            throw new IOException($"cannot create a file in '{folder}': {cause}. Choose another folder.", error);
        }

        Stream = new ErrorContextStream(file, description);
    }

    public Stream Stream { get; }

    /// <summary>Removes what killed runs left for an output. A run that is alive holds a lock on its files.</summary>
    public static void ClearLeftovers(string output)
    {
        var everything = new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = true };
        string folder = Path.GetDirectoryName(output)!;
        foreach (string leftover in Directory.GetFiles(folder, Stem(output) + "*.tmp", everything))
        {
            try
            {
                OpenLocked(leftover, FileMode.Open).Dispose();
                File.Delete(leftover);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is in use, or someone else's.
            }
        }
    }

    /// <summary>Gives a published file a second name: a link if the file system has them, or else a copy.</summary>
    public static void AddName(string published, string name, bool replace)
    {
        string hidden = NewHiddenName(name);
        try
        {
            if (!Posix.TryLink(published, hidden))
            {
                File.Copy(published, hidden);
            }

            File.Move(hidden, name, replace);
        }
        finally
        {
            File.Delete(hidden);
        }
    }

    public Writeback StartWriteback() => new(file.SafeFileHandle);

    /// <summary>Waits for the disk. A network file system may report a full quota only now.</summary>
    public void Flush(string output)
    {
        if (Posix.Flush(file) is { } cause)
        {
            throw new IOException($"cannot write {output}: {cause}. Free some space, or choose another output.");
        }
    }

    /// <summary>Puts the file in place in one step. One that it replaces passes its permissions on.</summary>
    public void Publish(string output, bool replace)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(output))
        {
            File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(output));
        }

        Flush(output);
        if (!isNamed && !Posix.TryLink(Posix.PathOf(file.SafeFileHandle), hiddenName))
        {
            throw new IOException($"cannot create '{output}': {Marshal.GetLastPInvokeErrorMessage()}.");
        }

        file.Dispose();
        File.Move(hiddenName, output, replace);
    }

    public void Dispose()
    {
        file.Dispose();
        Remove();
        Array.ForEach(signals, signal => signal.Dispose());
    }

    /// <summary>An output's name may be too long to add to, so a hash stands for it: 64-bit FNV-1a.</summary>
    private static string Stem(string output)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte part in Encoding.UTF8.GetBytes(Path.GetFileName(output)))
        {
            hash = (hash ^ part) * 0x100000001B3;
        }

        return $".nfwfast-{hash:x16}-";
    }

    private static string NewHiddenName(string output) =>
        Path.Combine(Path.GetDirectoryName(output)!, $"{Stem(output)}{Path.GetRandomFileName()}.tmp");

    private static FileStream OpenLocked(string path, FileMode mode)
    {
        FileShare exclusive = OperatingSystem.IsWindows() ? FileShare.Delete : FileShare.None;
        return new(path, mode, FileAccess.ReadWrite, exclusive, bufferSize: 0);
    }

    private void Remove() => File.Delete(hiddenName);
}
