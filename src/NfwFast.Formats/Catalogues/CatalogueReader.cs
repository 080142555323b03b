using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NfwFast.Formats;

/// <summary>A file of a catalogue, which is opened only when its turn comes.</summary>
internal sealed record CatalogueInput(string Name, Func<Stream> Open);

/// <summary>
/// Streams the haloes of one or more files as one catalogue.
/// Every fault is an <see cref="InvalidDataException"/> about the file that is <see cref="CurrentName"/>.
/// </summary>
internal sealed class CatalogueReader(IReadOnlyList<CatalogueInput> inputs, CatalogueRequest request) : IDisposable
{
    private readonly TreeEpoch epoch = new(request.ScaleFactor);
    private CatalogueLayout? layout;
    private ICatalogueFile? file;
    private ParsedBlocks? blocks;
    private ParsedBlock? block;
    private DecimalMark mark = new(request.DecimalMark);
    private int opened, next;
    private long rowNumber;

    /// <summary>That of the first file, which the others agree with.</summary>
    public CatalogueLayout Layout => layout ?? OpenNext();

    public RowTally Tally { get; private set; } = new(zeroIsUsual: false);

    public string CurrentName => inputs[Math.Max(opened - 1, 0)].Name;

    /// <summary>The line of the last halo read.</summary>
    public long Line { get; private set; }

    public string Place => $"{Layout.Header.LineName} {Line}";

    /// <summary>How often a tree has shown a later epoch. Each time, the haloes read before it are void.</summary>
    public int Restarts { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(out HaloRow halo)
    {
        bool isTree = Layout.Header.IsTree, hasIds = Layout.Columns.Has(Role.Id);
        while (TryNextRow(out halo))
        {
            if (halo.Kind == RowKind.Header || (isTree && !IsInEpoch(halo)))
            {
                continue;
            }

            halo.Id = hasIds ? halo.Id : rowNumber++;
            bool idFits = Tally.AdmitId(halo);
            halo.Kind = idFits ? halo.Kind : RowKind.Invalid;
            Tally.Add(ref halo);
            if (halo.Kind == RowKind.Halo)
            {
                return true;
            }

            if (halo.Kind == RowKind.Invalid)
            {
                Reject(halo, idFits);
            }
        }

        StopAt(Tally.FirstFault);
        epoch.RequireFound();
        return false;
    }

    public void Dispose()
    {
        blocks?.Dispose();
        file?.Dispose();
        (blocks, file) = (null, null);
    }

    private bool IsInEpoch(in HaloRow row)
    {
        // A row whose epoch cannot be read is a fault wherever it belongs.
        if (!(row.ScaleFactor > 0))
        {
            return true;
        }

        if (epoch.Consider(row.ScaleFactor))
        {
            Tally = new(zeroIsUsual: false);
            Restarts++;
        }

        return row.ScaleFactor == epoch.Chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryNextRow(out HaloRow row)
    {
        while (block is null || next == block.Rows.Count)
        {
            if (!TryNextBlock())
            {
                row = default;
                return false;
            }
        }

        ref var parsed = ref CollectionsMarshal.AsSpan(block.Rows)[next++];
        (row, Line) = (parsed.Halo, parsed.Line);
        mark.RequireAgreementUpTo(Line);
        return true;
    }

    private bool TryNextBlock()
    {
        if (block?.Failure is { } failure)
        {
            throw failure is InvalidDataException or IOException ? failure : new AggregateException(failure);
        }

        (block, next) = (blocks?.Next(), 0);
        if (block is not null)
        {
            mark.Merge(block.Mark);
            return true;
        }

        mark.RequireCertainty();
        if (opened < inputs.Count)
        {
            OpenNext();
            return true;
        }

        return false;
    }

    private CatalogueLayout OpenNext()
    {
        Dispose();
        CatalogueInput input = inputs[opened++];
        file = CatalogueFile.Open(input, request, layout?.Header);
        var own = new CatalogueLayout(file.Header, request);
        if (layout is null)
        {
            layout = own;
            Tally = new(zeroIsUsual: own.Header.Format == CatalogueFormat.Ahf);
        }

        foreach (var (first, here) in layout.Facts().Zip(own.Facts()).Where(pair => pair.First != pair.Second))
        {
            string values = $"'{here.Value}' against '{first.Value}'";
            string fault = $"its header disagrees with that of {inputs[0].Name} in the {here.Name}";
            throw new InvalidDataException($"{fault}: {values}.");
        }

        blocks = new ParsedBlocks(file, own, request.Threads);
        mark = new(request.DecimalMark);
        return layout;
    }

    private void Reject(in HaloRow row, bool idFits)
    {
        const string MixedIds = "its ID cannot share 64 bits with the others: some are negative, and some above 2^63";
        string where = inputs.Count > 1 ? $"{Place} of {CurrentName}" : Place;
        Tally.AddFault(row, $"{where}: {(idFits ? block!.Faults[Line] : MixedIds)}");
        StopAt(Tally.FirstCertainFault);
    }

    private void StopAt(string? fault)
    {
        if (fault is not null && !request.SkipsInvalid)
        {
            throw new InvalidDataException($"{fault}. Mend it, or add --skip-invalid.");
        }
    }
}
