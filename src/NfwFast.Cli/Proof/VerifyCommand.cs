using System.CommandLine;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary><c>nfwfast verify</c>.</summary>
internal sealed class VerifyCommand : Command
{
    private readonly Flag number = new("-n", "COUNT", "Samples for each concentration, at least 1000. Default: 1e8.");
    private readonly Flag plot = new("--plot", "FILE", "Redraw the paper's figure as a PNG.");
    private readonly Flag detune = new("--detune", "FRACTION", "Sample with concentrations that are off by this much, such as 0.01, to see the tests fail.");
    private readonly RunFlags run;

    public VerifyCommand() : base("verify", "Test samples against the exact distribution for c = 1, 5, 10 and 20. Exits 1 if a test fails.")
    {
        Add(number);
        Add(plot);
        Add(detune);
        run = new(this);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        (long count, ulong seed, int threads) = (number.Count(call, least: 1000) ?? 100_000_000, run.Seed(call), run.Threads(call));
        double error = detune.Number(call) ?? 0;
        if (Math.Abs(error) >= 1)
        {
            throw new UsageException($"--detune must be between -1 and 1; it is {error}.");
        }

        using OutputFile? file = Figure.OpenFile(plot.Text(call), run.Force(call));
        Console.WriteLine($"{count:N0} samples each, seed {seed}, {Summary.InstructionSet(LaneOptions.Widest)}. A test fails below p = {Trial.Significance:0e0}.");
        Console.WriteLine("   c   chi-squared / dof         p   Kolmogorov-Smirnov         p");
        var trials = new List<Trial>();
        foreach (int c in (int[])[1, 5, 10, 20])
        {
            var trial = new Trial(c, new NfwDistribution(c * (1 + error)), new RandomStream(seed, (ulong)c), count, threads);
            var (pearson, smirnov) = (trial.ChiSquared(), trial.KolmogorovSmirnov());
            Console.WriteLine(
                $"{c,4} {pearson.Statistic,13:0.0} / {pearson.Freedom,3} {pearson.P,9:G3} {smirnov.Statistic,20:0.000} {smirnov.P,9:G3}   {(trial.Passes ? "pass" : "FAIL")}");
            trials.Add(trial);
        }

        if (file is not null)
        {
            PaperFigure.Draw(trials, file);
            file.Commit();
        }

        return trials.TrueForAll(trial => trial.Passes) ? 0 : 1;
    }
}
