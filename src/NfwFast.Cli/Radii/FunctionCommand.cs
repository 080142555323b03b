using System.CommandLine;
using System.Runtime.InteropServices;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary><c>nfwfast pdf</c>, <c>cdf</c> and <c>quantile</c>: one result a line for each value.</summary>
internal sealed class FunctionCommand : Command
{
    private const int Batch = 4096;

    private readonly Argument<string[]> values = new("values") { Description = "Without any, they are read from standard input, one a line.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<bool> log = Flag.Switch("--log", "Give the natural logarithm.");
    private readonly ProfileFlags profile;

    private FunctionCommand(string name, string description, Function function, Function? logarithm) : base(name, description)
    {
        Add(values);
        profile = new(this);
        if (logarithm is not null)
        {
            Add(log);
        }

        SetAction(call => Run(call, logarithm is not null && call.GetValue(log) ? logarithm : function));
    }

    private delegate void Function(NfwDistribution distribution, Span<double> inPlace);

    public static Command Pdf() => new FunctionCommand("pdf", "The probability density at each radius.", (d, x) => d.Pdf(x, x), (d, x) => d.LogPdf(x, x));

    public static Command Cdf() => new FunctionCommand("cdf", "The fraction of the mass within each radius.", (d, x) => d.Cdf(x, x), (d, x) => d.LogCdf(x, x));

    public static Command Quantile() => new FunctionCommand("quantile", "The radius that encloses each fraction of the mass.", (d, x) => d.Quantile(x, x), null);

    private void Run(ParseResult call, Function function)
    {
        NfwDistribution distribution = profile.Read(call);
        var pending = new List<double>();
        foreach (string text in call.GetValue(values) ?? [])
        {
            pending.Add(Problem(text, out double value) is not { } problem ? value
                : throw new UsageException(text.StartsWith("--", StringComparison.Ordinal) ? $"unknown option '{text}'. See 'nfwfast {Name} --help'." : problem));
        }

        using var output = OutputFile.Open(null, force: false);
        using var writer = new StreamWriter(output.Stream, leaveOpen: true) { NewLine = "\n" };
        if (pending.Count == 0)
        {
            using var lines = new LineReader(Console.IsInputRedirected ? TextSource.Open(Console.OpenStandardInput()) : Console.In);
            while (lines.TryRead(out ReadOnlySpan<char> line))
            {
                // The header is let through so that the output of `sample` can be piped in.
                line = line.Trim().Trim('"').Trim();
                if (line is "" or "radius" or ['#', ..])
                {
                    continue;
                }

                pending.Add(Problem(line, out double value) is not { } problem ? value : throw new InvalidDataException($"standard input, line {lines.Number}: {problem}"));
                if (pending.Count == Batch || !Console.IsInputRedirected)
                {
                    Answer();
                }
            }
        }

        Answer();

        void Answer()
        {
            function(distribution, CollectionsMarshal.AsSpan(pending));
            pending.ForEach(writer.WriteLine);
            pending.Clear();
            writer.Flush();
        }
    }

    private string? Problem(ReadOnlySpan<char> text, out double value) =>
        !Flag.TryParseNumber(text, out value) ? $"{TextSource.Quote(text)} is not a number.{Flag.CommaHint(text)}"
        : Name is "quantile" && value is < 0 or > 1 ? $"{TextSource.Quote(text)} is not a fraction from 0 to 1."
        : null;
}
