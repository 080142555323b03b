using System.Collections.Concurrent;

namespace NfwFast.Catalogues;

/// <summary>A block of rows, and what was made of them.</summary>
internal sealed class ParsedBlock
{
    public List<HaloRow> Rows { get; } = [];

    /// <summary>What is wrong with each invalid row, by its line.</summary>
    public Dictionary<long, string> Faults { get; } = [];

    public DecimalMark? Mark { get; private set; }

    /// <summary>What ends the reading after these rows, if anything.</summary>
    public Exception? Failure { get; set; }

    public ManualResetEventSlim Ready { get; } = new();

    public void Clear()
    {
        Rows.Clear();
        Faults.Clear();
        Ready.Reset();
        (Mark, Failure) = (null, null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(Rows rows, CatalogueLayout layout)
    {
        try
        {
            Mark = rows.Mark;
            var parser = new RowParser(rows, layout);
            while (rows.Read())
            {
                parser.Parse(out HaloRow halo);
                Rows.Add(halo);
                if (halo.Kind == RowKind.Invalid)
                {
                    Faults[rows.Line] = parser.Fault!;
                }
            }
        }
        catch (Exception error)
        {
            Failure = error;
        }

        rows.Dispose();
        Ready.Set();
    }
}

/// <summary>
/// Gives a file's blocks in order, so that the first fault is met first. The calling thread reads ahead, and it and
/// the helpers parse. Memory depends on the number of threads, and not on the size of the file.
/// </summary>
internal sealed class ParsedBlocks(ICatalogueFile file, CatalogueLayout layout, int threads) : IDisposable
{
    /// <summary>The calling thread cannot read fast enough for more.</summary>
    private const int MostThreads = 8, BlocksPerThread = 3;

    private readonly BlockingCollection<(ParsedBlock Block, Rows Rows)> unparsed = [];
    private readonly Queue<ParsedBlock> ahead = [];
    private readonly List<Thread> helpers = [];
    private readonly int team = Math.Min(threads, MostThreads);
    private ParsedBlock? spare;
    private bool ended;

    /// <summary>Null at the end. A block is valid until the next call.</summary>
    public ParsedBlock? Next()
    {
        while (!ended && ahead.Count < BlocksPerThread * team)
        {
            ReadAhead();
        }

        if (!ahead.TryDequeue(out ParsedBlock? next))
        {
            return null;
        }

        while (!next.Ready.IsSet && unparsed.TryTake(out var job))
        {
            job.Block.Parse(job.Rows, layout);
        }

        next.Ready.Wait();
        return spare = next;
    }

    public void Dispose()
    {
        unparsed.CompleteAdding();
        helpers.ForEach(helper => helper.Join());
        unparsed.Dispose();
    }

    private void ReadAhead()
    {
        ParsedBlock block = spare ?? new();
        spare = null;
        block.Clear();
        try
        {
            Rows? rows = file.NextBlock(layout);
            ended = rows is null;
            if (rows is not null)
            {
                unparsed.Add((block, rows));
                ahead.Enqueue(block);
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            (block.Failure, ended) = (error, true);
            block.Ready.Set();
            ahead.Enqueue(block);
        }

        if (helpers.Count < Math.Min(team, ahead.Count) - 1)
        {
            helpers.Add(new Thread(Help) { IsBackground = true });
            helpers[^1].Start();
        }
    }

    private void Help()
    {
        foreach ((ParsedBlock block, Rows rows) in unparsed.GetConsumingEnumerable())
        {
            block.Parse(rows, layout);
        }
    }
}
