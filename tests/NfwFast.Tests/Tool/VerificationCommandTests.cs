using NfwFast.Cli;
using SkiaSharp;

namespace NfwFast.Tests;

public class VerificationCommandTests : ToolTest
{
    [Fact]
    public void Verify_passes_and_draws_its_text_without_system_fonts()
    {
        Outcome outcome = Succeeds("FONTCONFIG_FILE=/dev/null nfwfast verify -n 1e6 --seed 1 --plot figure.png");
        Assert.Equal(4, outcome.Lines.Count(line => line.EndsWith("pass", StringComparison.Ordinal)));

        // Nothing but the first title is drawn in this strip.
        using var image = SKBitmap.Decode(PathOf("figure.png"));
        Assert.InRange(Enumerable.Range(0, 700 * 38).Count(i => image.GetPixel(i % 700, i / 700).Red < 128), 20, 500);
    }

    [Fact]
    public void Verify_catches_a_concentration_that_is_one_per_cent_off()
    {
        Outcome outcome = Shell("nfwfast verify -n 2e7 --seed 1 --detune 0.01");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal(4, outcome.Lines.Count(line => line.EndsWith("FAIL", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_p_values_of_a_sound_sampler_are_uniform()
    {
        Trial[] trials =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(seed => new Trial(10, new NfwDistribution(10), new RandomStream((ulong)seed), 50_000, 1)),
        ];
        Check.Uniform(trials.Select(trial => trial.ChiSquared().P));
        Check.Uniform(trials.Select(trial => trial.KolmogorovSmirnov().P));
    }

    [Fact]
    public void Bench_reports_widths_and_threads()
    {
        string[] lines = Succeeds("nfwfast bench --seconds 0.1").Lines;
        Assert.Contains(lines, line => line.StartsWith("scalar ", StringComparison.Ordinal));
        Assert.StartsWith($"{Environment.ProcessorCount} ", lines[^1].TrimStart(), StringComparison.Ordinal);
    }
}
