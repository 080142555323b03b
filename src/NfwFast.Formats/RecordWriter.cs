using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace NfwFast.Formats;

/// <summary>Makes records first to first + count − 1 into a buffer of exactly their size.</summary>
/// <param name="first">The number of the first.</param>
/// <param name="count">How many.</param>
/// <param name="records">Receives them.</param>
public delegate void RecordMaker(long first, int count, Span<byte> records);

/// <summary>
/// Streams numbered records to a file, in order. Threads make and encode chunks, and leave them in a queue;
/// the thread that brings the next one writes all that are ready. No thread waits for its turn, so a slow core does not
/// set the pace.
/// Memory depends on the number of threads, and not on the number of records.
/// </summary>
public sealed class RecordWriter
{
    internal const int UsualChunk = 1 << 13;

    /// <summary>How far the threads can get ahead of a slow one, or of the writer.</summary>
    private const int ChunksPerThread = 3;

    private readonly TableWriter writer;
    private readonly int recordSize, chunkRecords, threads;
    private readonly object gate = new();
    private readonly Dictionary<long, Chunk> ready = [];

    /// <summary>A stack, because the buffers that were used last are still in a cache.</summary>
    private readonly Stack<Chunk> spare;

    private long claimed, written, done;
    private Exception? failure;

    internal RecordWriter(TableWriter writer, int recordSize, int chunkRecords, int threads)
    {
        (this.writer, this.recordSize, this.chunkRecords, this.threads) = (writer, recordSize, chunkRecords, threads);
        spare = new(Enumerable.Range(0, ChunksPerThread * threads).Select(_ => new Chunk()));
    }

    /// <summary>The records written so far. Any thread may ask.</summary>
    public long Written => Volatile.Read(ref done);

    /// <summary>The most threads that a call had work for.</summary>
    public int ThreadsUsed { get; private set; } = 1;

    /// <summary>The time that this writer has spent on drawing, and on writing.</summary>
    public WorkTimes Times { get; private set; }

    /// <summary>Appends records.</summary>
    /// <param name="total">How many. They are numbered from 0 in each call.</param>
    /// <param name="make">It runs on several threads at once. What it throws reaches the caller.</param>
    public void Append(long total, RecordMaker make)
    {
        (claimed, written) = (0, 0);
        long chunks = total == 0 ? 0 : ((total - 1) / chunkRecords) + 1;
        var helpers = new Thread[Math.Clamp(chunks, 1, threads) - 1];
        ThreadsUsed = Math.Max(ThreadsUsed, helpers.Length + 1);
        for (int i = 0; i < helpers.Length; i++)
        {
            helpers[i] = new Thread(() => Work(total, make));
            helpers[i].Start();
        }

        Work(total, make);
        Array.ForEach(helpers, helper => helper.Join());
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    private void Work(long total, RecordMaker make)
    {
        try
        {
            while (Claim(total) is { } chunk)
            {
                chunk.Records ??= new byte[chunkRecords * recordSize];
                Memory<byte> records = chunk.Records.AsMemory(0, chunk.Count * recordSize);
                long started = Stopwatch.GetTimestamp();
                make(chunk.First, chunk.Count, records.Span);
                chunk.Encoded = writer.Encode(records, ref chunk.Scratch);
                chunk.Drawing = Stopwatch.GetElapsedTime(started);
                for (Chunk? next = HandIn(chunk); next is not null; next = Retire(next))
                {
                    started = Stopwatch.GetTimestamp();
                    writer.Write(next.Encoded);
                    Times = Times.Plus(new(next.Drawing, Stopwatch.GetElapsedTime(started), next.Encoded.Length));
                }
            }
        }
        catch (Exception error)
        {
            lock (gate)
            {
                failure ??= error;
                Monitor.PulseAll(gate);
            }
        }
    }

    /// <summary>
    /// The next records to make, as soon as there are buffers for them; null at the end, or after a failure.
    /// </summary>
    private Chunk? Claim(long total)
    {
        lock (gate)
        {
            while (failure is null && claimed < total)
            {
                if (spare.TryPop(out Chunk? chunk))
                {
                    (chunk.First, chunk.Count) = (claimed, (int)Math.Min(chunkRecords, total - claimed));
                    claimed += chunk.Count;
                    return chunk;
                }

                Monitor.Wait(gate);
            }

            Monitor.PulseAll(gate);
            return null;
        }
    }

    /// <summary>Queues a chunk, and gives it back if it is the next to write.</summary>
    private Chunk? HandIn(Chunk chunk)
    {
        lock (gate)
        {
            ready.Add(chunk.First, chunk);
            return TakeNext();
        }
    }

    /// <summary>Frees a chunk that has been written, and gives the next one if it is ready.</summary>
    private Chunk? Retire(Chunk chunk)
    {
        lock (gate)
        {
            written += chunk.Count;
            done += chunk.Count;
            spare.Push(chunk);
            Monitor.Pulse(gate);
            return TakeNext();
        }
    }

    /// <summary>A chunk is out of the queue while it is being written, so only one thread writes at a time.</summary>
    private Chunk? TakeNext() => failure is null && ready.Remove(written, out Chunk? chunk) ? chunk : null;

    private sealed class Chunk
    {
        public long First;
        public int Count;
        public TimeSpan Drawing;
        public byte[]? Records;
        public byte[] Scratch = [];
        public ReadOnlyMemory<byte> Encoded;
    }
}
