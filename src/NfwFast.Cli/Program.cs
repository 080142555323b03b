using System.CommandLine;
using NfwFast.Cli;

const int FailedRun = 1, WrongCall = 2;

Posix.ShareMallocArenas();
JitWarmUp.Start(args is [var first, ..] ? first : null);

try
{
    RequireUtf8(args);
    return Parse(args).Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (IOException error) when (ErrorContextStream.IsClosedPipe(error))
{
    return 0;
}
catch (Exception error) when (error is UsageException or OutputRefusedException)
{
    return Fail(error.Message, WrongCall);
}
catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
{
    return Fail(error.Message, FailedRun);
}
catch (OutOfMemoryException)
{
    string fewerThreads = args.Contains("--threads") ? ", or lower --threads" : "";
    return Fail($"out of memory. Raise the job's limit, such as `ulimit -v`{fewerThreads}.", FailedRun);
}

static int Fail(string message, int exitCode)
{
    Summary.Say($"nfwfast: {Summary.Printable(CatalogueFlags.WithFlags(message))}");
    return exitCode;
}

// .NET replaces bytes that are not UTF-8, so such a name would become another file's.
static void RequireUtf8(string[] arguments)
{
    const string AsTyped = "/proc/self/cmdline";
    if (Array.Find(arguments, argument => argument.Contains('\uFFFD', StringComparison.Ordinal)) is { } changed
        && !(File.Exists(AsTyped) && System.Text.Unicode.Utf8.IsValid(File.ReadAllBytes(AsTyped))))
    {
        throw new IOException($"'{changed}' is not UTF-8. Rename the file, or redirect it with < or >.");
    }
}

static ParseResult Parse(string[] arguments)
{
    var root = new Command("nfwfast", "Exact samples from the NFW profile of dark-matter haloes.")
    {
        new System.CommandLine.Help.HelpOption(),
        new VersionOption(),
        new SampleCommand(),
        FunctionCommand.Pdf(),
        FunctionCommand.Cdf(),
        FunctionCommand.Quantile(),
        new PopulateCommand(),
        new IcCommand(),
        new VerifyCommand(),
        new BenchCommand(),
    };

    ParseResult call = root.Parse(arguments, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
    if (call.Errors.Count == 0)
    {
        return call;
    }

    Command command = call.CommandResult.Command;
    string help = command == root ? "nfwfast --help" : $"nfwfast {command.Name} --help";
    string? stray = call.UnmatchedTokens.Count > 0 ? call.UnmatchedTokens[0] : null;
    string fault = stray is null ? call.Errors[0].Message : $"unknown command or option '{stray}'.";
    throw new UsageException($"{fault} See '{help}'.");
}
