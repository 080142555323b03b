namespace NfwFast.Cli;

/// <summary>
/// The first row of each member. A row that differs from the one before only in its place takes no memory.
/// </summary>
internal sealed class RowOrigins
{
    private readonly List<int> starts = [];
    private readonly List<RowOrigin> firsts = [];

    public int Count { get; private set; }

    public RowOrigin this[int member]
    {
        get
        {
            int found = starts.BinarySearch(member), run = found >= 0 ? found : ~found - 1;
            (RowOrigin first, int after) = (firsts[run], member - starts[run]);
            return first with { Index = first.Index + after, Line = first.Line + after };
        }
    }

    public bool AnyHas(string column) => firsts.Exists(row => row.Has(column));

    public void Add(RowOrigin row)
    {
        if (Count == 0 || this[Count] != row)
        {
            starts.Add(Count);
            firsts.Add(row);
        }

        Count++;
    }
}
