using System.CommandLine;
using System.Runtime.InteropServices;
using NfwFast.Catalogues;

namespace NfwFast.Cli;

/// <summary><c>nfwfast pdf</c>, <c>cdf</c> and <c>quantile</c>: one result a line for each value.</summary>
internal sealed class FunctionCommand : Command
{
    private const int Batch = 4096;

    private readonly Argument<string[]> values = new("values")
    {
        Description = "Without any, they are read from standard input, one a line.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly ProfileFlags profile;

    /// <summary>Among values, a line of # alone is a spreadsheet's number that was too wide for its cell.</summary>
    private bool hasValues;

    private FunctionCommand(string name, string description) : base(name, description)
    {
        Add(values);
        profile = new(this);
    }

    public static Command Pdf() => new FunctionCommand("pdf", "The probability density at each radius.")
        .WithLogarithm(law => law.Pdf, law => law.LogPdf);

    public static Command Cdf() => new FunctionCommand("cdf", "The fraction of the mass within each radius.")
        .WithLogarithm(law => law.Cdf, law => law.LogCdf);

    public static Command Quantile()
    {
        var command = new FunctionCommand("quantile", "The radius that encloses each fraction of the mass.");
        var method = new MethodFlag(command);
        command.SetAction(call => command.Run(call, method, law => law.Quantile));
        return command;
    }

    private FunctionCommand WithLogarithm(
        Func<RadiusLaw, RadiusLaw.Function> function, Func<RadiusLaw, RadiusLaw.Function> logarithm)
    {
        Option<bool> log = Flag.Switch("--log", "Give the natural logarithm.");
        Add(log);
        SetAction(call => Run(call, method: null, call.GetValue(log) ? logarithm : function));
        return this;
    }

    private void Run(ParseResult call, MethodFlag? method, Func<RadiusLaw, RadiusLaw.Function> choose)
    {
        RadiusLaw law = profile.Read(call, method);
        RadiusLaw.Function function = choose(law);
        law.Table?.Describe();
        List<double> pending = [.. (call.GetValue(values) ?? []).Select(ParseArgument)];
        using var output = OutputFile.Open(null, force: false);
        using var writer = new StreamWriter(output.Stream, leaveOpen: true) { NewLine = "\n" };
        if (pending.Count == 0)
        {
            if (law.Table is { Path: "-" })
            {
                throw new UsageException("standard input holds the table, so give the values as arguments.");
            }

            Paths.RequireStandardInput();
            OutputFlags.RequireDistinct(["-"], data: null);
            TextReader input = Console.IsInputRedirected ? TextSource.Open(Console.OpenStandardInput()) : Console.In;
            using var lines = new LineReader(input);
            while (TryReadValue(lines, out double value))
            {
                pending.Add(value);
                if (pending.Count == Batch || !Console.IsInputRedirected)
                {
                    Answer();
                }
            }
        }

        Answer();

        void Answer()
        {
            function(CollectionsMarshal.AsSpan(pending), CollectionsMarshal.AsSpan(pending));
            pending.ForEach(writer.WriteLine);
            pending.Clear();
            writer.Flush();
        }
    }

    private double ParseArgument(string text)
    {
        if (Problem(text, out double value) is not { } problem)
        {
            return value;
        }

        bool isOption = text.StartsWith("--", StringComparison.Ordinal);
        throw new UsageException(isOption ? $"unknown option '{text}'. See 'nfwfast {Name} --help'." : problem);
    }

    private bool TryReadValue(LineReader lines, out double value)
    {
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            // The header is let through so that the output of `sample` can be piped in.
            line = line.Trim().Trim('"').Trim();
            bool isTooWide = line.Length > 3 && !line.ContainsAnyExcept('#') && hasValues;
            if (line is "" or "radius" || (Lines.IsComment(line) && !isTooWide))
            {
                continue;
            }

            hasValues = true;
            return Problem(line, out value) is { } problem
                ? throw new InvalidDataException($"standard input, line {lines.Number}: {problem}")
                : true;
        }

        value = 0;
        return false;
    }

    private string? Problem(ReadOnlySpan<char> text, out double value) =>
        !Flag.TryParseNumber(text, out value) ? $"{TextSource.Quote(text)} is not a number.{Flag.CommaHint(text)}"
        : Name is "quantile" && value is < 0 or > 1 ? $"{TextSource.Quote(text)} is not a fraction from 0 to 1."
        : null;
}
