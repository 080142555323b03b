using System.CommandLine;

namespace NfwFast.Cli;

/// <summary><c>nfwfast verify</c>.</summary>
internal sealed class VerifyCommand : Command
{
    private const string Purpose =
        "Test samples against the exact distribution for c = 1, 5, 10 and 20. Exits 1 if a test fails.";

    private readonly Flag number = new("-n", "COUNT", "Samples for each concentration, at least 1000. Default: 1e8.");
    private readonly Flag plot = new("--plot", "FILE", "Redraw the paper's figure as a PNG.");
    private readonly Flag detune = new(
        "--detune", "FRACTION", "Sample with concentrations that are this far off, such as 0.01, to see a failure.");

    private readonly MethodFlag method;
    private readonly RunFlags run;

    public VerifyCommand() : base("verify", Purpose)
    {
        Add(number);
        method = new(this);
        Add(plot);
        Add(detune);
        run = new(this);
        SetAction(Run);
    }

    private static void Print(Trial trial)
    {
        var (pearson, smirnov) = (trial.ChiSquared(), trial.KolmogorovSmirnov());
        Console.Write($"{trial.Concentration,4} {pearson.Statistic,13:0.0} / {pearson.Freedom,3} {pearson.P,9:G3}");
        Console.WriteLine($" {smirnov.Statistic,20:0.000} {smirnov.P,9:G3}   {(trial.Passes ? "pass" : "FAIL")}");
    }

    private int Run(ParseResult call)
    {
        long count = number.Count(call, least: 1000) ?? 100_000_000;
        (ulong seed, int threads) = (run.Seed(call), run.Threads(call));
        QuantileMethod chosen = method.Read(call);
        double error = detune.Number(call) ?? 0;
        if (Math.Abs(error) >= 1)
        {
            throw new UsageException($"--detune must be between -1 and 1; it is {error}.");
        }

        using OutputFile? file = PlotFile.Open(plot.Text(call), run.Force(call));
        string how = $"seed {seed}, {Flag.Word(chosen)}, {Summary.InstructionSet(LaneOptions.Widest)}";
        Console.WriteLine($"{count:N0} samples each, {how}. A test fails below p = {Trial.Significance:0e0}.");
        Console.WriteLine("   c   chi-squared / dof         p   Kolmogorov-Smirnov         p");
        var trials = new List<Trial>();
        foreach (int c in (int[])[1, 5, 10, 20])
        {
            NfwDistribution sampled = new NfwDistribution(c * (1 + error)).WithMethod(chosen);
            trials.Add(new Trial(c, sampled, new RandomStream(seed, (ulong)c), count, threads));
            Print(trials[^1]);
        }

        if (file is not null)
        {
            PaperFigure.Draw(trials, file);
            file.Commit();
        }

        return trials.TrueForAll(trial => trial.Passes) ? 0 : 1;
    }
}
