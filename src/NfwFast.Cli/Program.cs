using System.CommandLine;
using NfwFast.Cli;
using NfwFast.Formats;

if (args is ["sample", ..])
{
    SampleCommand.CompileAhead();
}

// Exit 2 is a wrong call, and exit 1 a run that failed.
try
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

    ParseResult call = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
    if (call.Errors.Count > 0)
    {
        string command = call.CommandResult.Command == root ? "" : call.CommandResult.Command.Name + " ";
        string error = call.UnmatchedTokens.Count > 0 ? $"unknown command or option '{call.UnmatchedTokens[0]}'." : call.Errors[0].Message;
        throw new UsageException($"{error} See 'nfwfast {command}--help'.");
    }

    return call.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (IOException error) when (OutputFile.IsClosedPipe(error))
{
    return 0;
}
catch (Exception error) when (error is UsageException or OutputRefusedException or IOException or InvalidDataException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"nfwfast: {error.Message}");
    return error is UsageException or OutputRefusedException ? 2 : 1;
}
