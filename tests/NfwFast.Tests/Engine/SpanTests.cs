using System.Runtime.InteropServices;

namespace NfwFast.Tests;

public class SpanTests
{
    private const int Longest = (2 * Tile.Length) + 40;
    private const double Sentinel = -777;

    private static readonly NfwDistribution Halo = new(10);
    private static readonly double[] X = Check.Uniforms(Longest),
        Concentrations = [.. Check.Uniforms(Longest, seed: 2).Select(u => Math.Pow(1e4, u) / 10)];

    private delegate void Call(ReadOnlySpan<double> x, Span<double> destination, ParallelOptions execution);

    public static TheoryData<string> Names => Function.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_length_gives_the_single_results(string name)
    {
        var f = Function.Named(name);
        double[] one = [.. X.Select(x => f.Single(Halo, x))],
            many = [.. X.Zip(Concentrations, (x, c) => f.Single(new NfwDistribution(c), x))];
        AtEveryLength(one, (x, y, execution) => f.One(Halo, x, y, execution));
        AtEveryLength(many, (x, y, execution) => f.Many(x, Concentrations.AsSpan(0, x.Length), y, execution));

        double[] result = [.. Concentrations];
        f.Many(X, result, result, null);
        Check.SameBits(many, result);
        f.One(Halo, X, result);
        Check.SameBits(one, result);
    }

    [Fact]
    public void Every_length_gives_the_single_Lambert_W() =>
        AtEveryLength([.. X.Select(LambertW.W0)], (x, y, lanes) => LambertW.W0(x, y, Execution.From(lanes)));

    [Fact]
    public void Every_length_of_sample_is_the_quantile_of_the_uniforms()
    {
        var random = new RandomStream(1);
        AtEveryLength(X, (_, y, execution) => random.FillUniform(y, 0, Execution.From(execution)));
        AtEveryLength([.. X.Select(Halo.Quantile)], (_, y, execution) => Halo.Sample(y, random, 0, execution));
        AtEveryLength(
            [.. X.Zip(Concentrations, (p, c) => new NfwDistribution(c).Quantile(p))],
            (_, y, execution) => Nfw.Sample(Concentrations.AsSpan(0, y.Length), y, random, 0, execution)
        );
        AtEveryLength(
            [.. X.Select(p => (double)(float)Halo.Quantile(p))],
            (_, y, execution) =>
            {
                float[] singles = new float[y.Length + 1];
                Halo.Sample(singles.AsSpan(0, y.Length), random, 0, execution);
                Assert.Equal(0, singles[^1]);
                Array.ConvertAll(singles[..^1], single => (double)single).CopyTo(y);
            }
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_bad_element_in_any_lane_spoils_only_itself(string name)
    {
        var f = Function.Named(name);
        const int Count = 35;
        double[] clean = [.. X[..Count].Select(x => f.Single(Halo, x))],
            actual = new double[Count],
            tens = [.. Enumerable.Repeat(10.0, Count)];
        foreach (LaneOptions width in Check.EveryWidth)
        {
            for (int lane = 0; lane < Count; lane++)
            {
                double[] expected = With(clean, lane, double.NaN);
                f.One(Halo, With(X[..Count], lane, double.NaN), actual, width);
                Check.SameBits(expected, actual);
                foreach (double c in (double[])[double.NaN, 0, -1, 1e-31, 1e31, double.PositiveInfinity])
                {
                    foreach (double x in (double[])[0, 0.5, 1, 2])
                    {
                        f.Many(With(X[..Count], lane, x), With(tens, lane, c), actual, width);
                        Check.SameBits(expected, actual);
                    }
                }
            }
        }
    }

    [Fact]
    public void Mismatched_or_partly_overlapping_spans_throw_before_writing()
    {
        double[] data = [.. X[..20]];
        Assert.Throws<ArgumentException>(() => Halo.Quantile(data.AsSpan(0, 10), data.AsSpan(1, 10)));
        Assert.Throws<ArgumentException>(() => Halo.Cdf(X.AsSpan(0, 19), data));
        Assert.Throws<ArgumentException>(() => Halo.Cdf([], data));
        Assert.Throws<ArgumentException>(() => LambertW.W0(data.AsSpan(9, 10), data.AsSpan(0, 10)));
        Assert.Throws<ArgumentException>(() => Nfw.Pdf(X.AsSpan(0, 10), data.AsSpan(1, 10), data.AsSpan(0, 10)));
        Assert.Throws<ArgumentException>(() => Nfw.Pdf(X.AsSpan(0, 20), [], data));
        Assert.Throws<ArgumentException>(() =>
            Nfw.Sample(data, MemoryMarshal.Cast<double, float>(data.AsSpan(0, 10)), new RandomStream(1))
        );
        Check.SameBits(X.AsSpan(0, 20), data);
    }

    private static double[] With(double[] values, int index, double value) =>
        [.. values[..index], value, .. values[(index + 1)..]];

    /// <summary>Apart and in place, with a sentinel on each side.</summary>
    private static void AtEveryLength(double[] expected, Call call)
    {
        double[] buffer = new double[Longest + 40];
        foreach (LaneOptions width in Check.EveryWidth)
        {
            for (int length = 0; length <= Longest; length++)
            {
                foreach (bool inPlace in (bool[])[false, true])
                {
                    Array.Fill(buffer, Sentinel);
                    Span<double> destination = buffer.AsSpan(1, length);
                    if (inPlace)
                    {
                        X.AsSpan(0, length).CopyTo(destination);
                    }

                    call(inPlace ? destination : X.AsSpan(0, length), destination, width);
                    Check.SameBits(expected.AsSpan(0, length), destination);
                    Assert.Equal(buffer.Length - length, buffer.AsSpan().Count(Sentinel));
                }
            }
        }
    }
}
