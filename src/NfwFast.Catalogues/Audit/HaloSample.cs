namespace NfwFast.Catalogues;

/// <summary>
/// What the audit needs of the finished haloes: the extent of all, and a bounded sample. The sample is picked by a hash
/// of the centre, so the order of the rows does not matter, and haloes that share a centre are picked together.
/// </summary>
internal sealed class HaloSample(CatalogueLayout layout)
{
    private const int Size = 2048;

    /// <summary>The haloes of the highest ranks, with the lowest of them on top.</summary>
    private readonly PriorityQueue<Entry, ulong> kept = new();

    private HaloExtent extent;
    private ulong lowestRank;

    /// <param name="batch">With its final sizes.</param>
    /// <param name="radiiOfFile">The radii that go with the masses in the file, or 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(HaloBatch batch, ReadOnlySpan<double> radiiOfFile)
    {
        ReadOnlySpan<double> centres = batch[Role.X], radii = batch[Role.Rvir];
        ReadOnlySpan<long> ids = batch.Ids;
        for (int i = 0; i < ids.Length; i++)
        {
            (double x, double y, double z) = (centres[3 * i], centres[(3 * i) + 1], centres[(3 * i) + 2]);
            extent.Add(x, y, z, radii[i]);
            ulong rank = (Mix(Mix(Mix(0, x), y), z) << 32) | (uint)Mix(0, ids[i]);
            if (rank >= lowestRank)
            {
                Keep(batch, i, radiiOfFile[i], rank);
            }
        }
    }

    /// <summary>A median that cannot be formed is NaN.</summary>
    public HaloStatistics Statistics()
    {
        Entry[] sample = [.. kept.UnorderedItems.Select(entry => entry.Element)];
        double Median(Func<Entry, double> of) =>
            sample.Select(of).Where(value => value > 0).Order().ToArray() is { Length: > 0 } values
                ? values[(values.Length - 1) / 2]
                : double.NaN;
        double Density(Entry halo, double radius) =>
            radius * layout.Units.ComovingKpcAt(halo.ScaleFactor) is > 0 and var kpc
                ? HaloUnits.RelativeDensity(halo.Mass, kpc, halo.ScaleFactor)
                : 0;
        double ofFile = Median(halo => Density(halo, halo.RadiusOfFile));
        return new(
            extent,
            Median(halo => halo.Mass),
            Median(halo => halo.Radius),
            Median(halo => halo.Concentration),
            ofFile > 0 ? ofFile : Median(halo => Density(halo, halo.Radius)),
            Median(halo => halo.ScaleFactor),
            1 - ((double)sample.DistinctBy(halo => halo.Centre).Count() / sample.Length));
    }

    /// <summary>One round of a multiplicative hash, by 2⁶⁴ over the golden ratio.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, double value)
    {
        ulong bits = hash ^ BitConverter.DoubleToUInt64Bits(value);
        ulong product = (bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15;
        return product ^ (product >> 32);
    }

    private void Keep(HaloBatch batch, int row, double radiusOfFile, ulong rank)
    {
        ReadOnlySpan<double> centre = batch[Role.X][(3 * row)..];
        double mass = batch.DynamicalMasses[row] > 0 ? batch.DynamicalMasses[row] : batch[Role.Mvir][row];
        double scaleFactor = batch[Role.Scale][row] > 0 ? batch[Role.Scale][row] : 1;
        (double radius, double concentration) = (batch[Role.Rvir][row], batch[Role.Concentration][row]);
        var halo = new Entry((centre[0], centre[1], centre[2]), mass, radius, radiusOfFile, concentration, scaleFactor);
        kept.Enqueue(halo, rank);
        if (kept.Count > Size)
        {
            kept.TryDequeue(out _, out lowestRank);
        }
    }

    private sealed record Entry(
        (double X, double Y, double Z) Centre, double Mass, double Radius, double RadiusOfFile, double Concentration,
        double ScaleFactor);
}
