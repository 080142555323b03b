using System.Buffers;
using System.Runtime.CompilerServices;
using NfwFast.Catalogues;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Makes the output's records for one batch of haloes at a time.</summary>
internal sealed class PointRecords(
    Catalogue catalogue, CatalogueOptions options, ColumnType precision, MockFigure? figure)
{
    private readonly bool withCentrals = options.Counts.Model is not null;
    private readonly bool withVelocities = catalogue.Account.WhyNoVelocities is null;

    /// <summary>Element i is the number of points in the batch before halo i.</summary>
    private readonly long[] starts = new long[HaloBatch.Capacity + 1];

    public Column[] Columns =>
    [
        new("halo_id", catalogue.Account.HasUnsignedIds ? ColumnType.UInt64 : ColumnType.Int64),
        .. Column.Triple("", precision),
        .. withVelocities ? Column.Triple("v", precision) : [],
        .. withCentrals ? [new Column("central", ColumnType.Flag)] : Array.Empty<Column>(),
    ];

    public void Write(Pipeline pipeline)
    {
        foreach (HaloBatch batch in catalogue.Batches)
        {
            Write(batch, pipeline);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(HaloBatch batch, Pipeline pipeline)
    {
        for (int i = 0; i < batch.Length; i++)
        {
            starts[i + 1] = starts[i] + batch.PointsIn(i);
        }

        long before = pipeline.Done;
        pipeline.Run(starts[batch.Length], (first, count, records) => Make(batch, before, first, count, records));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Make(HaloBatch batch, long before, long first, int count, Span<byte> records)
    {
        int halo = HaloOf(batch, first);
        HaloCatalogue haloes = catalogue.Haloes(batch, halo, HaloOf(batch, first + count - 1) + 1 - halo);
        (ulong seed, PopulationOptions points) = (options.Seed, catalogue.Points);
        long withinHalo = first - starts[halo];
        var fields = new RecordFields(records, count, precision);
        VectorSpan velocities = withVelocities ? fields.Velocities : default;
        HaloPoints.Populate(haloes, fields.Positions, velocities, seed, points, withinHalo, OneThread.Only);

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
            fields.SetId(i, batch.Ids[halo]);
            if (withCentrals)
            {
                fields.SetLast(i, central);
            }

            figure?.Observe(before + first + i, plotted.AsSpan(3 * i, 3), batch, halo, central);
        }

        ArrayPool<double>.Shared.Return(plotted);
    }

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
