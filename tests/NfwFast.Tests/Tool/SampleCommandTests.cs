using System.Runtime.InteropServices;
using System.Text;

namespace NfwFast.Tests;

public class SampleCommandTests : ToolTest
{
    [Fact]
    public void Every_format_holds_the_librarys_samples()
    {
        const string Call =
            "nfwfast sample -n 200_001 -c 7 --virial-radius 200 --inner-radius 1 --outer-radius 300 "
            + "--seed 18446744073709551615 --stream 4 --start 1e12";
        double[] expected = new double[200_001];
        new NfwDistribution(7, 200, 1, 300).Sample(expected, new RandomStream(ulong.MaxValue, 4), 1_000_000_000_000);

        Outcome csv = Succeeds(Call);
        Assert.Equal("radius", csv.Lines[0]);
        Check.SameBits(expected, Check.Numbers(csv.Lines[1..]));
        Assert.Contains($"{expected.Average():G7}; exact", csv.Error, StringComparison.Ordinal);
        Check.SameBits(expected, MemoryMarshal.Cast<byte, double>(Succeeds($"{Call} --format raw --threads 1").Output));

        byte[] npy = Succeeds($"{Call} --precision single -o r.NPY && cat r.NPY").Output;
        Assert.Equal([0x93, .. "NUMPY"u8, 1, 0, 118, 0], npy[..10]);
        Assert.Equal(
            "{'descr': '<f4', 'fortran_order': False, 'shape': (200001,), }".PadRight(117) + "\n",
            Encoding.ASCII.GetString(npy[10..128])
        );
        Assert.Equal(expected.Select(r => (float)r), MemoryMarshal.Cast<byte, float>(npy.AsSpan(128)).ToArray());
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512=0")]
    [InlineData("DOTNET_PreferredVectorBitWidth=128")]
    [InlineData("DOTNET_EnableAVX2=0")]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    [InlineData("LC_ALL=de_DE.UTF-8")]
    public void The_machine_changes_nothing(string setting)
    {
        const string Call = "nfwfast sample -n 5000 -c 4.5 --seed 1";
        Assert.Equal(Succeeds(Call).Output, Succeeds($"{setting} {Call}").Output);
    }

    [Fact]
    public void A_drawn_seed_is_printed_and_repeats_the_run()
    {
        Outcome first = Succeeds("nfwfast sample -n 5 -c 10");
        string seed = first
            .Error.Split('\n')
            .Single(line => line.StartsWith("seed", StringComparison.Ordinal))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)[1];
        Assert.Equal(first.Output, Succeeds($"nfwfast sample -n 5 -c 10 --seed {seed}").Output);
    }

    [Theory]
    [InlineData("-n -5 -c 10", "-n must be a whole number")]
    [InlineData("-n 2.5 -c 10", "-n must be a whole number")]
    [InlineData("-n 1e30 -c 10", "-n must be a whole number")]
    [InlineData("-n 5 -c 0", "--concentration must be from 1e-30 to 1e30; it is 0")]
    [InlineData("-n 5 -c NaN", "--concentration must be a number")]
    [InlineData("-n 5 -c 4,5", "decimals with a point")]
    [InlineData("-n 5", "is required")]
    [InlineData("-n 5 -c 10 --inner-radius 2", "--inner-radius must be at least 0 and less than the outer radius")]
    [InlineData("-n 5 -c 10 --threads 0", "--threads")]
    [InlineData("-n 5 -c 10 --start 9223372036854775805", "--start")]
    [InlineData("-n 5 -c 10 --format xml", "npy|csv|raw")]
    [InlineData("-n 5 -c 10 --sede 1", "'--sede'")]
    [InlineData("-n 5 -c 10 --virial-radius 1e50 --precision single", "single precision")]
    public void A_wrong_call_leaves_the_old_file(string flags, string message)
    {
        File.WriteAllText(PathOf("old.npy"), "precious");
        Fails($"nfwfast sample {flags} -o old.npy --force", 2, message);
        Assert.Equal("precious", File.ReadAllText(PathOf("old.npy")));
    }

    [Theory]
    [InlineData("nfwfast sample -n 5 -c 10 -o old.npy", 2, "--force")]
    [InlineData("nfwfast sample -n 5 -c 10 -o missing/r.npy", 2, "does not exist")]
    [InlineData("nfwfast sample -n 5 -c 10 -o r.xyz", 2, "--format")]
    [InlineData("nfwfast sample -n 5 -c 10 -o . --format npy", 2, "not a folder")]
    [InlineData("nfwfast sample -n 1e17 -c 10 -o old.npy --force", 1, "no space")]
    [InlineData("nfwfast sample -n 1e6 -c 10 -o /dev/full", 1, "No space left")]
    [InlineData(
        "ulimit -f 1000; DOTNET_EnableWriteXorExecute=0 nfwfast sample -n 1e6 -c 10 -o old.npy --force",
        1,
        "ulimit -f"
    )]
    public void An_output_that_cannot_be_written_loses_nothing(string script, int exitCode, string message)
    {
        File.WriteAllText(PathOf("old.npy"), "precious");
        Fails(script, exitCode, message);
        Assert.Equal("precious", File.ReadAllText(PathOf("old.npy")));
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public void A_signal_leaves_the_old_file_and_no_stub(string signal)
    {
        File.WriteAllText(PathOf("old.csv"), "precious");
        Outcome outcome = Shell(
            $"""
            env --default-signal dotnet "$tool" sample -n 2e8 -c 10 -o old.csv --force &
            while kill -0 $! && [ -z "$(find /proc/$!/fd -lname "$PWD/*")" ]; do sleep 0.02; done
            kill -{signal} $!; wait $!
            """
        );
        Assert.True(outcome.ExitCode > 128, outcome.Error);
        Assert.Equal(["old.csv"], Files);
        Assert.Equal("precious", File.ReadAllText(PathOf("old.csv")));
    }

    [Fact]
    public void A_closed_pipe_ends_the_run_quietly() =>
        Assert.Equal("", Succeeds("nfwfast sample -n 1e15 -c 10 | head -n 2").Error);

    [Fact]
    public void Pipes_links_and_shared_redirections_are_written_through()
    {
        const string Call = "nfwfast sample -n 3 -c 10 --seed 1";
        string[] expected = Succeeds(Call).Lines;
        Assert.Equal(expected, Succeeds($"mkfifo pipe; cat pipe & {Call} -o pipe; wait; test -p pipe").Lines);
        Assert.Equal(
            expected,
            Succeeds(
                $"touch real.csv; ln -s real.csv link.csv; {Call} -o link.csv --force; test -L link.csv && cat real.csv"
            ).Lines
        );
        Assert.Equal([.. expected, .. expected], Succeeds($"({Call}; {Call}) > both; cat both").Lines);
    }

    [Fact]
    public void No_samples_is_an_empty_table() => Assert.Equal(["radius"], Succeeds("nfwfast sample -n 0 -c 10").Lines);

    [Fact]
    public void The_method_flag_gives_the_librarys_polynomial()
    {
        NfwDistribution halo = new NfwDistribution(10).WithMethod(QuantileMethod.Polynomial);
        double[] radii = new double[100];
        halo.Sample(radii, new RandomStream(1));
        Outcome drawn = Succeeds("nfwfast sample -n 100 -c 10 --seed 1 --method polynomial");
        Check.SameBits(radii, Check.Numbers(drawn.Lines[1..]));

        string fractions = string.Join(' ', Check.Uniforms(100));
        Check.SameBits(radii, Check.Numbers(Succeeds($"nfwfast quantile -c 10 --method polynomial {fractions}").Lines));
        Succeeds("nfwfast verify -n 1e5 --seed 1 --method polynomial");
    }

    [Fact]
    public void The_summary_says_when_the_polynomial_does_not_reach() =>
        Assert.Matches("method +halley, since", Succeeds("nfwfast sample -n 1 -c 99 --method polynomial").Error);

    [Fact]
    public void An_unknown_method_is_refused_with_those_that_exist() =>
        Fails("nfwfast sample -n 1 -c 10 --method spline", 2, "halley|polynomial");
}
