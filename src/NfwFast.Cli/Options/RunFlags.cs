using System.CommandLine;

namespace NfwFast.Cli;

/// <summary>The flags of every command that draws random numbers.</summary>
internal sealed class RunFlags
{
    private const int MaxThreads = 4096;

    private readonly Flag seed = new("--seed", "N", "From 0 to 2^64 - 1. Default: drawn, and printed.");
    private readonly Flag threads = new(
        "--threads", "N", "The most threads to use. The result is the same. Default: one for each core.");

    private readonly Option<bool> force = Flag.Switch("--force", "Replace a file that exists.");

    public RunFlags(Command command)
    {
        command.Add(seed);
        command.Add(threads);
        command.Add(force);
    }

    public bool HasSeed(ParseResult call) => seed.Text(call) is not null;

    public ulong Seed(ParseResult call) => seed.Whole(call) ?? (ulong)Random.Shared.NextInt64();

    /// <summary>Threads past the cores would add buffers and no speed.</summary>
    public int Threads(ParseResult call) =>
        Math.Min((int?)threads.Whole(call, 1, MaxThreads) ?? MaxThreads, Environment.ProcessorCount);

    public bool Force(ParseResult call) => call.GetValue(force);
}
