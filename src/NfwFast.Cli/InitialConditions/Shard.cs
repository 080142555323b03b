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

    public (long First, long Length) Slice(long total)
    {
        long first = (long)((Int128)total * Index / Count);
        long end = (long)((Int128)total * (Index + 1) / Count);
        return (first, end - first);
    }

    /// <summary>halo.hdf5 becomes halo.K.hdf5.</summary>
    public string Rename(string path) => Path.ChangeExtension(path, $"{Index}{Path.GetExtension(path)}");

    public static Shard? Of(string indexText, string countText)
    {
        if (!Flag.TryParseWhole(indexText, out ulong index) || !Flag.TryParseWhole(countText, out ulong count))
        {
            return null;
        }

        return index < count && count <= int.MaxValue ? new((int)index, (int)count) : null;
    }
}
