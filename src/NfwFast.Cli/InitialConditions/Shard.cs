namespace NfwFast.Cli;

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

    public static Shard? Of(string indexText, string countText)
    {
        if (!Flag.TryParseWhole(indexText, out ulong index) || !Flag.TryParseWhole(countText, out ulong count))
        {
            return null;
        }

        return index < count && count <= int.MaxValue ? new((int)index, (int)count) : null;
    }
}
