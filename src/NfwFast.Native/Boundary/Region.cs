namespace NfwFast.Native;

/// <summary>An array that C passed, under its name in the header.</summary>
internal readonly unsafe struct Region(string name, void* start, long count, int itemSize, bool optional = false)
{
    /// <summary>More than any machine holds, and few enough that no size in bytes overflows.</summary>
    private const long MostItems = 1L << 48;

    /// <summary>The index that tells the C side to leave the value out of the message.</summary>
    private const long NoValue = -2;

    private readonly string name = name;
    private readonly byte* start = (byte*)start;
    private readonly long bytes = start is null ? 0 : count * itemSize;
    private readonly bool isMissing = start is null && count > 0 && !optional;

    /// <summary>Refuses a bad count, a missing array, and any overlap with an output.</summary>
    /// <param name="count">The number of results.</param>
    /// <param name="outputs">What is written.</param>
    /// <param name="inputs">What is read.</param>
    /// <param name="inPlace">Whether an input may be the output itself.</param>
    public static Refusal? Check(long count, ReadOnlySpan<Region> outputs, ReadOnlySpan<Region> inputs, bool inPlace = false)
    {
        if (count is < 0 or > MostItems)
        {
            return new(nameof(count), "from 0 to 2^48", count);
        }

        for (int i = 0; i < outputs.Length + inputs.Length; i++)
        {
            Region region = i < outputs.Length ? outputs[i] : inputs[i - outputs.Length];
            if (region.isMissing)
            {
                return Null(region.name);
            }

            foreach (Region output in outputs[..Math.Min(i, outputs.Length)])
            {
                bool overlaps = region.start < output.start + output.bytes && output.start < region.start + region.bytes;
                if (overlaps && !(inPlace && region.start == output.start && region.bytes == output.bytes))
                {
                    return new(region.name, inPlace ? "the output itself or clear of it" : "clear of the outputs", 0, Index: NoValue);
                }
            }
        }

        return null;
    }

    public static Refusal? CheckStart(long start, long count) =>
        Require.IndicesExist(start, count) ? null : new(nameof(start), "at least 0, and leave the last index below 2^63", start);

    public static Refusal? Null(string name) => new(name, "a pointer that is not null", 0, Index: NoValue);
}
