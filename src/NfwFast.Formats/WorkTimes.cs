namespace NfwFast.Formats;

/// <summary>Where the time of a file went. The two overlap, since one thread writes while others draw.</summary>
/// <param name="Drawing">Making and encoding the records, summed over the threads.</param>
/// <param name="Writing">Handing them to the stream.</param>
/// <param name="Bytes">The bytes of those records in the file.</param>
public readonly record struct WorkTimes(TimeSpan Drawing, TimeSpan Writing, long Bytes)
{
    internal WorkTimes Plus(WorkTimes other) =>
        new(Drawing + other.Drawing, Writing + other.Writing, Bytes + other.Bytes);
}
