using System.Runtime.InteropServices;

namespace NfwFast.Catalogues;

/// <summary>Takes the parsed rows in order, and does all that depends on earlier ones.</summary>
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
        Tally = new(Layout.Header.Finder.ZeroMarksHosts);

        // One file without a box may be a light cone that was cut from several lists.
        isOneSnapshot = parts.Count > 1 || Layout.Box?.Value > 0;
    }

    /// <summary>That of the first file, which the others agree with.</summary>
    public CatalogueLayout Layout => first.Layout;

    public RowTally Tally { get; private set; }

    /// <summary>How many rows have been read, of any kind.</summary>
    public long Rows { get; private set; }

    public void ReadInto(HaloSpool spool)
    {
        for ((ICatalogueFile File, CatalogueLayout Layout)? next = first; next is { } part; next = parts.Next())
        {
            using var blocks = new ParsedBlocks(part.File, part.Layout, options.Threads);
            var mark = new DecimalMark(options.DecimalMark);
            while (blocks.Next() is { } block)
            {
                mark.Merge(block.Mark);
                Take(block, mark, spool);
                if (block.Failure is { } failure)
                {
                    throw failure is InvalidDataException or IOException ? failure : new AggregateException(failure);
                }
            }

            mark.RequireCertainty();
        }

        StopAt(Tally.FirstFault);
        snapshots.RequireFound();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(ParsedBlock block, DecimalMark mark, HaloSpool spool)
    {
        foreach (ref HaloRow halo in CollectionsMarshal.AsSpan(block.Rows))
        {
            mark.RequireAgreementUpTo(halo.Line);
            if (halo.Kind == RowKind.Header || !IsInSnapshot(halo, spool))
            {
                continue;
            }

            halo.Id = hasIds ? halo.Id : Rows;
            Rows++;
            bool idFits = Tally.AdmitId(halo);
            halo.Kind = idFits ? halo.Kind : RowKind.Invalid;
            Tally.Add(ref halo);
            if (halo.Kind == RowKind.Halo)
            {
                spool.Add(halo);
            }
            else if (halo.Kind == RowKind.Invalid)
            {
                const string MixedIds = "some IDs are negative and some above 2^63, so they cannot share 64 bits";
                Reject(halo, idFits ? block.Faults[halo.Line] : MixedIds);
            }
        }
    }

    /// <summary>A row whose snapshot cannot be read is kept, since it is a fault wherever it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInSnapshot(in HaloRow row, HaloSpool spool) =>
        !(row.Snapshot > 0)
        || row.Snapshot == snapshotOfList
        || (Layout.Header.IsTree ? IsInChosenSnapshot(row, spool) : IsInSnapshotOfList(row));

    private bool IsInChosenSnapshot(in HaloRow row, HaloSpool spool)
    {
        if (snapshots.Consider(row.Snapshot))
        {
            Tally = new(Layout.Header.Finder.ZeroMarksHosts);
            spool.Clear();
        }

        return row.Snapshot == snapshots.Chosen;
    }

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

    private void Reject(in HaloRow row, string fault)
    {
        string file = parts.Count > 1 ? $" of {parts.CurrentName}" : "";
        Tally.AddFault(row, $"{Layout.Header.LineName} {row.Line}{file}: {fault}");
        StopAt(Tally.FirstCertainFault);
    }

    private void StopAt(string? fault)
    {
        if (fault is not null && !options.SkipsInvalid)
        {
            throw new InvalidDataException($"{fault}. Mend it, or add {OptionName.SkipInvalid}.");
        }
    }
}
