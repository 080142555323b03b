using System.Runtime.InteropServices;
using NfwFast.Formats;

namespace NfwFast.Tests;

public class RecordWriterTests
{
    private const int Chunk = 7;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(16)]
    public void Records_are_written_in_order_run_after_run(int threads)
    {
        int[] totals = [20_000, 0, 1, Chunk, 5 * Chunk];
        using var stream = new MemoryStream();
        var writer = new RecordWriter(new TableWriter(stream), sizeof(int), Chunk, threads);
        Array.ForEach(totals, total => writer.Append(total, Number));

        Assert.Equal(totals.SelectMany(total => Enumerable.Range(0, total)), Numbers(stream));
        Assert.Equal(totals.Sum(), writer.Written);
    }

    [Fact]
    public void A_stalled_thread_does_not_stop_the_other()
    {
        using var stream = new MemoryStream();
        using var overtaken = new ManualResetEventSlim();
        new RecordWriter(new TableWriter(stream), sizeof(int), Chunk, threads: 2).Append(
            100,
            (first, count, records) =>
            {
                Assert.True(first > 0 || overtaken.Wait(TimeSpan.FromMinutes(1)));
                Number(first, count, records);
                if (first == 3 * Chunk)
                {
                    overtaken.Set();
                }
            }
        );

        Assert.Equal(Enumerable.Range(0, 100), Numbers(stream));
    }

    [Fact]
    public void A_failure_to_make_or_to_write_ends_every_thread()
    {
        using var full = new MemoryStream(new byte[1000]);
        Assert.Throws<NotSupportedException>(() =>
            new RecordWriter(new TableWriter(full), sizeof(int), Chunk, threads: 8).Append(long.MaxValue, Number)
        );
        Assert.Throws<InvalidDataException>(() =>
            new RecordWriter(new TableWriter(Stream.Null), sizeof(int), Chunk, threads: 8).Append(
                long.MaxValue,
                (first, count, records) =>
                    Number(first == 50 * Chunk ? throw new InvalidDataException() : first, count, records)
            )
        );
    }

    private static void Number(long first, int count, Span<byte> records) =>
        Enumerable.Range((int)first, count).ToArray().CopyTo(MemoryMarshal.Cast<byte, int>(records));

    private static int[] Numbers(MemoryStream stream) => MemoryMarshal.Cast<byte, int>(stream.ToArray()).ToArray();
}
