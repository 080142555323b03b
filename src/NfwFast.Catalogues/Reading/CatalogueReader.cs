using System.Runtime.InteropServices;

namespace NfwFast.Catalogues;

/// <summary>Takes the parsed rows of all parts in order, and passes on those of one snapshot.</summary>
internal sealed class CatalogueReader
{
    private readonly CatalogueParts parts;
    private readonly CatalogueOptions options;
    private readonly SnapshotChoice snapshots;
    private readonly (ICatalogueFile File, CatalogueLayout Layout) first;
    private readonly bool hasIds, isOneSnapshot;
    private double snapshotOfList;

    public CatalogueReader(CatalogueParts parts, CatalogueOptions options)
    {
        (this.parts, this.options, snapshots) = (parts, options, new(options.ScaleFactor));
        first = parts.Next()!.Value;
        hasIds = Layout.Uses(Role.Id);

        // One file without a box may be a light cone that was cut from several lists.
        isOneSnapshot = parts.Count > 1 || Layout.Box?.Value > 0;
    }

    /// <summary>That of the first file, which the others agree with.</summary>
    public CatalogueLayout Layout => first.Layout;

    /// <summary>How many rows have been read, of any kind.</summary>
    public long Rows { get; private set; }

    /// <summary>Returns the sorter, which has counted the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowSorter ReadInto(HaloSpool spool, HeldRows held)
    {
        RowSorter sorter = new(Layout, options, parts, spool, held);
        foreach ((ParsedBlock block, DecimalMark mark) in Blocks())
        {
            foreach (ref HaloRow row in CollectionsMarshal.AsSpan(block.Rows))
            {
                mark.RequireAgreementUpTo(row.Line);
                if (Layout.Header.IsTree && row.Snapshot > 0 && snapshots.Consider(row.Snapshot))
                {
                    held.Clear();
                    sorter = new(Layout, options, parts, spool, held);
                }

                if (row.Kind != RowKind.Header && IsInSnapshot(row))
                {
                    (row.Id, row.Part) = (hasIds ? row.Id : Rows, parts.Current);
                    Rows++;
                    sorter.Add(ref row, row.Kind == RowKind.Invalid ? block.Faults[row.Line] : null);
                }
            }
        }

        snapshots.RequireFound();
        sorter.Finish();
        return sorter;
    }

    private IEnumerable<(ParsedBlock Block, DecimalMark Mark)> Blocks()
    {
        for ((ICatalogueFile File, CatalogueLayout Layout)? next = first; next is { } part; next = parts.Next())
        {
            using var blocks = new ParsedBlocks(part.File, part.Layout, options.Threads);
            var mark = new DecimalMark(options.DecimalMark);
            while (blocks.Next() is { } block)
            {
                mark.Merge(block.Mark);
                yield return (block, mark);
                if (block.Failure is { } failure)
                {
                    throw failure is InvalidDataException or IOException ? failure : new AggregateException(failure);
                }
            }

            mark.RequireCertainty();
        }
    }

    /// <summary>A row whose snapshot cannot be read is kept, since it is a fault wherever it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInSnapshot(in HaloRow row) =>
        !(row.Snapshot > 0)
        || row.Snapshot == snapshotOfList
        || (Layout.Header.IsTree ? row.Snapshot == snapshots.Chosen : IsInSnapshotOfList(row));

    private bool IsInSnapshotOfList(in HaloRow row)
    {
        snapshotOfList = snapshotOfList > 0 ? snapshotOfList : row.Snapshot;
        if (isOneSnapshot && row.Snapshot != snapshotOfList)
        {
            string fault = $"line {row.Line} has the scale factor {row.Snapshot}, and earlier rows {snapshotOfList}";
            throw new InvalidDataException($"{fault}. Give one snapshot at a time.");
        }

        return true;
    }
}
