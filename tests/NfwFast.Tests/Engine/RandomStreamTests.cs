namespace NfwFast.Tests;

public class RandomStreamTests
{
    [Fact]
    public void Xoshiro_gives_the_published_outputs()
    {
        // From the state 1, 2, 3, 4, as listed in the tests of the rand_xoshiro crate.
        ulong[] expected =
        [
            41943041,
            58720359,
            3588806011781223,
            3591011842654386,
            9228616714210784205,
            9973669472204895162,
            14011001112246962877,
            12406186145184390807,
            15849039046786891736,
            10450023813501588000,
        ];
        var state = new Words<Scalar>(Scalar.FromBits(1), Scalar.FromBits(2), Scalar.FromBits(3), Scalar.FromBits(4));
        Assert.Equal(expected, expected.Select(_ => Xoshiro.Next(ref state).Bits).ToArray());
    }

    [Fact]
    public void Threefry_gives_the_published_output()
    {
        // Random123's known answer for threefry4x64, 13 rounds, with a zero counter and key.
        Words<Scalar> hash = Threefry.Hash<Scalar>(default);
        Assert.Equal<ulong>(
            [0x4071fabee1dc8e05, 0x02ed3113695c9c62, 0x397311b5b89f9d49, 0xe21292c3258024bc],
            [hash.A.Bits, hash.B.Bits, hash.C.Bits, hash.D.Bits]
        );
    }

    [Fact]
    public void The_stream_never_changes()
    {
        foreach (string[] row in Check.Reference("stream.csv"))
        {
            foreach (LaneOptions width in Check.EveryWidth)
            {
                double[] value = [0];
                new RandomStream(ulong.Parse(row[0], null), ulong.Parse(row[1], null)).FillUniform(
                    value,
                    long.Parse(row[2], null),
                    Execution.From(width)
                );
                Check.SameBits(Check.Numbers(row[3..]), value);
            }
        }
    }

    [Fact]
    public void The_extreme_bits_give_neither_0_nor_1() =>
        Check.SameBits(
            [Math.ScaleB(1, -53), 1 - Math.ScaleB(1, -53)],
            [Uniform.FromBits(Scalar.FromBits(0)).Value, Uniform.FromBits(Scalar.FromBits(ulong.MaxValue)).Value]
        );

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(long.MinValue, 5)]
    [InlineData(long.MaxValue, 2)]
    public void An_index_outside_the_stream_is_refused(long start, int count) =>
        Assert.Throws<ArgumentOutOfRangeException>(nameof(start), () => Check.Uniforms(count, start: start));

    [Fact]
    public void Neighbouring_and_swapped_keys_are_unrelated()
    {
        const int Count = 50_000;
        double[] values = Check.Uniforms(Count, 1, 2);
        Check.Uniform(values);
        Assert.All(
            [Check.Uniforms(Count, 2, 1), Check.Uniforms(Count, 2, 2), Check.Uniforms(Count, 1, 3)],
            other => Check.Uncorrelated(values, other)
        );
        Assert.All([1, 8, 2048], lag => Check.Uncorrelated(values, Check.Uniforms(Count, 1, 2, lag)));

        double[] firsts = [.. Enumerable.Range(0, Count).Select(stream => Check.Uniforms(1, 7, (ulong)stream)[0])];
        Check.Uniform(firsts);
        Check.Uncorrelated(firsts[1..], firsts[..^1]);
    }
}
