using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NfwFast.Catalogues;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Makes the output's records for one batch of haloes at a time.</summary>
internal sealed class PointRecords(
    Catalogue catalogue, CatalogueOptions options, ColumnType precision, MockFigure? figure)
{
    /// <summary>The records that a thread makes at a time.</summary>
    public const int Chunk = 1 << 13;

    private readonly bool withCentrals = options.Counts.Model is not null;
    private readonly bool withVelocities = catalogue.Account.WhyNoVelocities is null;

    /// <summary>Element i is the number of points in the batch before halo i.</summary>
    private readonly long[] starts = new long[HaloBatch.Capacity + 1];

    public TableColumn[] Columns =>
    [
        new("halo_id", catalogue.Account.HasUnsignedIds ? ColumnType.UInt64 : ColumnType.Int64),
        .. TableColumn.Triple("", precision),
        .. withVelocities ? TableColumn.Triple("v", precision) : [],
        .. withCentrals ? [new TableColumn("central", ColumnType.Flag)] : Array.Empty<TableColumn>(),
    ];

    public void Write(RecordWriter writer)
    {
        foreach (HaloBatch batch in catalogue.Batches)
        {
            Write(batch, writer);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(HaloBatch batch, RecordWriter writer)
    {
        for (int i = 0; i < batch.Length; i++)
        {
            starts[i + 1] = starts[i] + batch.PointsIn(i);
        }

        long before = writer.Written;
        writer.Append(starts[batch.Length], (first, count, records) => Make(batch, before, first, count, records));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Make(HaloBatch batch, long before, long first, int count, Span<byte> records)
    {
        int halo = HaloOf(batch, first);
        HaloCatalogue haloes = catalogue.Haloes(batch, halo, HaloOf(batch, first + count - 1) + 1 - halo);
        (ulong seed, PopulationOptions points) = (options.Seed, catalogue.Points);
        long withinHalo = first - starts[halo];
        int size = records.Length / count;
        VectorSpan velocities = withVelocities ? Vectors(records, size, earlierVectors: 1) : default;
        try
        {
            HaloPoints.Populate(
                haloes, Vectors(records, size, 0), velocities, seed, points, withinHalo, OneThread.Only);
        }
        catch (ArgumentException error) when (RefusedArgument.Of(error) is { Index: >= 0 and long row } refused)
        {
            string subject = UsageException.FlagOf(refused.Parameter).Trim('-').Replace('-', ' ');
            throw new InvalidDataException($"in halo {batch.Ids[halo + (int)row]}, the {subject} {refused.Problem}.");
        }

        double[] plotted = ArrayPool<double>.Shared.Rent(figure is null ? 0 : 3 * count);
        if (figure is not null)
        {
            Span<double> positions = plotted.AsSpan(0, 3 * count);
            HaloPoints.Populate(haloes, positions, [], seed, points, withinHalo, OneThread.Only);
        }

        for (int i = 0; i < count; i++)
        {
            while (starts[halo + 1] <= first + i)
            {
                halo++;
            }

            bool central = batch.Centrals[halo] && starts[halo] == first + i;
            MemoryMarshal.Write(records[(i * size)..], batch.Ids[halo]);
            if (withCentrals)
            {
                MemoryMarshal.Write(records[(((i + 1) * size) - sizeof(bool))..], central);
            }

            figure?.Observe(before + first + i, plotted.AsSpan(3 * i, 3), batch, halo, central);
        }

        ArrayPool<double>.Shared.Return(plotted);
    }

    /// <summary>The positions follow the ID, and the velocities follow them.</summary>
    private VectorSpan Vectors(Span<byte> records, int size, int earlierVectors) => precision == ColumnType.Float32
        ? VectorSpan.InBytes<float>(records, size, sizeof(long) + (earlierVectors * 3 * sizeof(float)))
        : VectorSpan.InBytes<double>(records, size, sizeof(long) + (earlierVectors * 3 * sizeof(double)));

    /// <summary>The last halo that starts at or before a point, which is the one that holds it.</summary>
    private int HaloOf(HaloBatch batch, long point)
    {
        int found = Array.BinarySearch(starts, 0, batch.Length, point), halo = found >= 0 ? found : ~found - 1;
        while (starts[halo + 1] <= point)
        {
            halo++;
        }

        return halo;
    }
}
