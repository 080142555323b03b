using System.Text;

namespace NfwFast.Tests;

public class FunctionCommandTests : ToolTest
{
    [Theory]
    [InlineData("quantile 0.5", 0.36056132461662942)]
    [InlineData("quantile 0.5 --virial-radius 2", 2 * 0.36056132461662942)]
    [InlineData("cdf 0.5", 0.64375559291619929)]
    [InlineData("cdf -0.5", 0)]
    [InlineData("cdf --log inf", 0)]
    [InlineData("pdf 0.1", 2.5 / (2.3978952727983707 - (10.0 / 11)))]
    public void An_argument_gets_its_value(string call, double expected) =>
        Check.Relative(expected, Check.Numbers(Succeeds($"nfwfast {call} -c 10").Lines).Single(), 2e-15);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Standard_input_is_read_however_it_was_saved(string encoding) =>
        Assert.Equal(
            ["0", "1", "1"],
            Succeeds(
                "nfwfast quantile -c 10",
                Encoding.GetEncoding(encoding).GetBytes("\uFEFF0\r\n\r\n# note\r 1 \n\"1e0\"")
            ).Lines
        );

    [Fact]
    public void Samples_pipe_back_to_their_uniforms() =>
        Assert.All(
            Check
                .Numbers(Succeeds("nfwfast sample -n 5000 -c 10 --seed 1 | nfwfast cdf -c 10").Lines)
                .Zip(Check.Uniforms(5000)),
            pair => Check.Relative(pair.Second, pair.First, 4e-15)
        );

    [Fact]
    public void A_bad_value_is_named()
    {
        Fails("nfwfast quantile -c 10 1.5", 2, "'1.5' is not a fraction");
        Fails("nfwfast pdf -c 10 nan", 2, "'nan' is not a number");
        Fails("nfwfast cdf -c 10", 1, "line 2: '0,5' is not a number", "0.1\n0,5\n"u8.ToArray());
    }
}
