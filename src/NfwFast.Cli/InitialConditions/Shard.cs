namespace NfwFast.Cli;

/// <summary>The particles of a run from number <paramref name="First"/> to before <paramref name="End"/>.</summary>
internal readonly record struct Slice(long First, long End)
{
    public long Count => End - First;
}

/// <summary>Slice <paramref name="Index"/>, from 0, of <paramref name="Count"/> nearly equal ones.</summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Parse(string text)
    {
        if (text.Equals("mpi", StringComparison.OrdinalIgnoreCase))
        {
            return Launcher.FindShard();
        }

        Shard? shard = text.Split('/') is [var index, var count] ? Of(index, count) : null;
        return shard ?? throw new UsageException($"--shard must be mpi, or K/N with K from 0 to N - 1, not '{text}'.");
    }

    public Slice Slice(long total) =>
        new((long)((Int128)total * Index / Count), (long)((Int128)total * (Index + 1) / Count));

    public static Shard? Of(string indexText, string countText)
    {
        if (!Flag.TryParseWhole(indexText, out ulong index) || !Flag.TryParseWhole(countText, out ulong count))
        {
            return null;
        }

        return index < count && count <= int.MaxValue ? new((int)index, (int)count) : null;
    }
}
