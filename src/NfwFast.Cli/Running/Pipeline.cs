using System.Runtime.ExceptionServices;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>Makes records first to first + count − 1 into a buffer of exactly their size.</summary>
internal delegate void RecordMaker(long first, int count, Span<byte> records);

/// <summary>
/// Streams numbered records to a writer. Each thread makes and encodes a chunk in its own buffers, which stay in its cache,
/// and writes it when its turn comes. Memory depends on the number of threads, and not on the number of records.
/// </summary>
internal sealed class Pipeline(TableWriter writer, int recordSize, int chunkRecords, int threads)
{
    private readonly object turnstile = new();
    private readonly (byte[] Records, byte[] Scratch)[] buffers = new (byte[], byte[])[threads];
    private long claimed, written, done;
    private volatile Exception? failure;

    /// <summary>The records written so far, over all runs.</summary>
    public long Done => Volatile.Read(ref done);

    /// <summary>The most threads that a run had work for.</summary>
    public int ThreadsUsed { get; private set; } = 1;

    /// <summary>Appends <paramref name="total"/> records, numbered from 0.</summary>
    public void Run(long total, RecordMaker make)
    {
        (claimed, written) = (0, 0);
        long chunks = total == 0 ? 0 : ((total - 1) / chunkRecords) + 1;
        var helpers = new Thread[Math.Clamp(chunks, 1, threads) - 1];
        ThreadsUsed = Math.Max(ThreadsUsed, helpers.Length + 1);
        for (int i = 0; i < helpers.Length; i++)
        {
            int worker = i + 1;
            helpers[i] = new Thread(() => Work(worker, chunks, total, make));
            helpers[i].Start();
        }

        Work(0, chunks, total, make);
        Array.ForEach(helpers, helper => helper.Join());
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    private void Work(int worker, long chunks, long total, RecordMaker make)
    {
        try
        {
            ref (byte[] Records, byte[] Scratch) own = ref buffers[worker];
            own = own.Records is null ? (new byte[chunkRecords * recordSize], []) : own;
            for (long chunk; failure is null && (chunk = Interlocked.Increment(ref claimed) - 1) < chunks;)
            {
                int count = (int)Math.Min(chunkRecords, total - (chunk * chunkRecords));
                Memory<byte> records = own.Records.AsMemory(0, count * recordSize);
                make(chunk * chunkRecords, count, records.Span);
                WriteInTurn(chunk, count, writer.Encode(records, ref own.Scratch));
            }
        }
        catch (Exception error)
        {
            lock (turnstile)
            {
                failure ??= error;
                Monitor.PulseAll(turnstile);
            }
        }
    }

    private void WriteInTurn(long chunk, int count, ReadOnlyMemory<byte> encoded)
    {
        // The turn usually comes sooner than a sleeping thread would wake.
        for (int spins = 0; spins < 2000 && Volatile.Read(ref written) != chunk; spins++)
        {
            Thread.SpinWait(1);
        }

        lock (turnstile)
        {
            while (written != chunk && failure is null)
            {
                Monitor.Wait(turnstile);
            }

            if (failure is null)
            {
                writer.Write(encoded);
                done += count;
                written++;
                Monitor.PulseAll(turnstile);
            }
        }
    }
}
