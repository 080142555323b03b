using System.Diagnostics;
using System.Text;

namespace NfwFast.Tests;

/// <summary>Runs the real tool, as a process, in a folder of its own.</summary>
public abstract class ToolTest : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("nfwfast-test-");

    protected string[] Files => [.. folder.EnumerateFileSystemInfos().Select(file => file.Name).Order()];

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => Path.Combine(folder.FullName, name);

    /// <summary>Runs a line of bash in which <c>nfwfast</c> is the tool.</summary>
    protected Outcome Shell(string script, byte[]? input = null)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "NfwFast.Cli.dll");
        var start = new ProcessStartInfo(
            "bash",
            ["-c", $"set -o pipefail; tool='{tool}'; nfwfast() {{ dotnet \"$tool\" \"$@\"; }}; {script}"]
        )
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        process.StandardInput.BaseStream.Write(input ?? []);
        process.StandardInput.Close();
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return new(process.ExitCode, output.ToArray(), error.Result);
    }

    protected Outcome Succeeds(string script, byte[]? input = null)
    {
        Outcome outcome = Shell(script, input);
        Assert.True(outcome.ExitCode == 0, $"exit {outcome.ExitCode}: {outcome.Error}");
        return outcome;
    }

    /// <summary>Expects a one-line message, and no file added or removed.</summary>
    protected void Fails(string script, int exitCode, string message, byte[]? input = null)
    {
        string[] before = Files;
        Outcome outcome = Shell(script, input);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.Single(outcome.Error.TrimEnd().Split('\n'));
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Equal(before, Files);
    }

    protected sealed record Outcome(int ExitCode, byte[] Output, string Error)
    {
        public string[] Lines => Encoding.UTF8.GetString(Output).Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
