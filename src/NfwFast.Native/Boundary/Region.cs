namespace NfwFast.Native;

/// <summary>An array that C passed, under its name in the header.</summary>
internal readonly unsafe struct Region(string name, void* start, long count, int itemSize, bool optional = false)
{
    private const string Apart = "in its own memory, but it overlaps an output";

    /// <summary>More than any machine holds, and few enough that no size in bytes overflows.</summary>
    private const long MostItems = 1L << 48;

    /// <summary>Three coordinates of each must fit a span.</summary>
    private const int MostHaloes = 700_000_000;

    private readonly string name = name;
    private readonly byte* start = (byte*)start;
    private readonly long bytes = start is null ? 0 : count * itemSize;
    private readonly bool isMissing = start is null && count > 0 && !optional;

    public static Region Of<TItem>(string name, TItem* start, long count, bool optional = false)
        where TItem : unmanaged => new(name, start, count, sizeof(TItem), optional);

    /// <summary>All the bytes from a column's first value to its last.</summary>
    public static Region Of(string name, Column column, long count) =>
        new(name, column.First, count > 0 ? ((count - 1) * column.Stride) + column.ItemSize : 0, sizeof(byte));

    /// <summary>Refuses a column's type or stride.</summary>
    public static Refusal? CheckLayout(string name, Column column, long count)
    {
        const string Rule = "NFWFAST_FLOAT64 or NFWFAST_FLOAT32, with a stride in bytes that is 0 or holds a value";
        bool hasType = column.Type is Column.Float64 or Column.Float32;
        bool isSpaced = column.Stride >= column.ItemSize && (double)column.Stride * count < 1e18;
        return !column.IsGiven || (hasType && (column.IsConstant || isSpaced)) ? null : Refusal.Of(name, Rule);
    }

    /// <summary>A column of a catalogue, which is empty if it is absent.</summary>
    public static Pinned<TItem> Pin<TItem>(TItem* start, long length) where TItem : unmanaged =>
        new(start, start is null ? 0 : (int)length);

    /// <summary>Refuses a bad count, a missing array, and any overlap with an output.</summary>
    /// <param name="count">The number of results.</param>
    /// <param name="outputs">What is written.</param>
    /// <param name="inputs">What is read.</param>
    /// <param name="inPlace">Whether an input may be the output itself.</param>
    public static Refusal? Check(
        long count, ReadOnlySpan<Region> outputs, ReadOnlySpan<Region> inputs, bool inPlace = false)
    {
        Refusal? refusal = CheckCount(count);
        for (int i = 0; i < outputs.Length && refusal is null; i++)
        {
            refusal = outputs[i].CheckAgainst(outputs[..i], inPlace);
        }

        for (int i = 0; i < inputs.Length && refusal is null; i++)
        {
            refusal = inputs[i].CheckAgainst(outputs, inPlace);
        }

        return refusal;
    }

    public static Refusal? CheckRows(long haloes) =>
        Refusal.Outside(haloes, 0, MostHaloes, nameof(haloes), "from 0 to 7e8 in one call");

    public static Refusal? CheckCount(long count) =>
        Refusal.Outside(count, 0, MostItems, nameof(count), "from 0 to 2^48");

    /// <summary>Refuses a column that is missing, or that the first points of a call would overwrite.</summary>
    public Refusal? CheckAgainst(in Census call, long points) =>
        isMissing ? Refusal.Null(name)
        : call.WritesTo(Progression.Block(start, bytes), points) ? Refusal.Of(name, Apart)
        : null;

    private Refusal? CheckAgainst(ReadOnlySpan<Region> outputs, bool inPlace)
    {
        foreach (Region output in outputs)
        {
            bool overlaps = start < output.start + output.bytes && output.start < start + bytes;
            bool same = start == output.start && bytes == output.bytes;
            if (overlaps && !(inPlace && same))
            {
                return Refusal.Of(name, inPlace ? "the output itself, or else not overlap it" : Apart);
            }
        }

        return isMissing ? Refusal.Null(name) : null;
    }
}
