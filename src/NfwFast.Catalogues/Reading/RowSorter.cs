namespace NfwFast.Catalogues;

/// <summary>
/// Decides which rows of a snapshot are haloes. Where that depends on later rows it holds them back, so the result
/// does not depend on their order, and the spool sees only haloes that are final.
/// </summary>
internal sealed class RowSorter(
    CatalogueLayout layout, CatalogueOptions options, CatalogueParts parts, HaloSpool spool, HeldRows held)
{
    private const string MixedIds = "some IDs are negative and some above 2^63, so they cannot share 64 bits";

    /// <summary>A tree may yet show a later snapshot, and a bare c is judged by all rows.</summary>
    private readonly bool holdsAll = layout.HasDoubtfulC || (layout.Header.IsTree && options.ScaleFactor is null);

    private readonly BareC? bareC = layout.HasDoubtfulC ? new(layout) : null;

    /// <summary>Only the first fault is reported. Which one that is depends on what a parent of 0 means.</summary>
    private string? firstHeldFault, firstHeldFaultOfSureHost;

    public RowTally Tally { get; } = new();

    public HostMarks Hosts { get; } = new(layout);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ref HaloRow row, string? fault)
    {
        Hosts.See(row);
        if (row.Kind == RowKind.Halo)
        {
            bareC?.See(row);
        }

        bool mustWait = holdsAll || !held.IsEmpty || (row.MayBeHost && Hosts.ZeroMarksHosts);
        bool isInNoSnapshot = layout.Header.IsTree && !HaloRanges.ScaleFactor.Contains(row.Snapshot);
        if (mustWait && row.Kind != RowKind.Subhalo && !isInNoSnapshot)
        {
            held.Add(row);
            firstHeldFault ??= fault;
            firstHeldFaultOfSureHost ??= row.MayBeHost ? null : fault;
        }
        else
        {
            Pass(ref row, fault);
        }
    }

    public void Finish()
    {
        string? fault = Hosts.ZeroMarksHosts ? firstHeldFault : firstHeldFaultOfSureHost;
        foreach (HaloRow[] block in held.Blocks())
        {
            foreach (ref HaloRow row in block.AsSpan())
            {
                parts.Current = row.Part;
                Pass(ref row, row.Kind == RowKind.Invalid ? fault : null);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(ref HaloRow row, string? fault)
    {
        if (row.MayBeHost && !Hosts.ZeroMarksHosts)
        {
            (row.Kind, fault) = (RowKind.Subhalo, null);
        }

        fault = !Tally.AdmitId(row) ? MixedIds : row.Kind == RowKind.Halo ? bareC?.Settle(ref row) : fault;
        if (fault is not null)
        {
            Reject(ref row, fault);
        }

        Tally.Add(row);
        if (row.Kind == RowKind.Halo)
        {
            spool.Add(row);
        }
    }

    private void Reject(ref HaloRow row, string fault)
    {
        string file = parts.Count > 1 ? $" of {parts.CurrentName}" : "";
        row.Kind = RowKind.Invalid;
        Tally.FirstFault ??= $"{layout.Header.LineName} {row.Line}{file}: {fault}";
        if (!options.SkipsInvalid)
        {
            throw new InvalidDataException($"{Tally.FirstFault}. Correct it, or add {OptionName.SkipInvalid}.");
        }
    }
}
