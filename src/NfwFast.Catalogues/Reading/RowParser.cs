namespace NfwFast.Catalogues;

/// <summary>Turns each row of a block into a halo, or says what is wrong with it. No row depends on another.</summary>
internal sealed class RowParser(Rows rows, CatalogueLayout layout)
{
    private const string WholeRule = "must be a whole number of up to 64 bits, with all its digits";

    /// <summary>Each of these has a step of its own. Any other real number is only converted and checked.</summary>
    private static readonly Role[] ReadApart = [Role.Rvir, Role.Mvir, Role.Concentration, Role.Rs, Role.Scale];

    private readonly ReadColumn[] plainReals = [.. layout.Used.Except(ReadApart)
        .Where(role => ColumnTable.Of(role).Range is not null).Select(role => layout[role]!)];

    private readonly ColumnMap columns = layout.Columns;
    private readonly Finder finder = layout.Header.Finder;
    private readonly Role? hostColumn = layout.HostColumn;
    private readonly UnusedColumns unused = layout.Unused;
    private readonly bool skipsMassless = layout.Header.Finder.HasMasslessGroups && layout.Columns.Has(Role.Mvir);
    private readonly bool hasSnapshots = layout.Header.Finder.ListsSnapshots && layout.Columns.Has(Role.Scale);
    private readonly bool parentsAreIds = layout.HostColumn == Role.Pid && layout.Uses(Role.Id)
        && (layout.Columns.IsNamed(Role.Pid)
            || ColumnTable.ParentThatHoldsIds().IsMatch(layout.Columns.Name(Role.Pid).ShortKey));

    private readonly int parentMask = layout.Uses(Role.Pid) ? layout.Columns.MaskOf(Role.Pid) : -1;
    private readonly bool skipsUnfitted = layout.Header.Finder.HasUnfittedGroups && layout.Uses(Role.Concentration);

    private double scaleFactor;

    /// <summary>The first thing that is wrong with the last row.</summary>
    public string? Fault { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(out HaloRow halo)
    {
        halo = new() { Line = rows.Line };
        Fault = rows.WidthFault(columns.Names.Length);
        RowKind kind = Fault is null ? Read(ref halo) : RowKind.Invalid;
        halo.Kind = Fault is null ? kind : rows.RepeatsHeader() ? RowKind.Header : RowKind.Invalid;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RowKind Read(ref HaloRow halo)
    {
        CheckMasks(isHost: false);
        if (layout.Uses(Role.Id))
        {
            Int128 id = Whole(Role.Id);
            (halo.Id, halo.HasId, halo.HasHugeId) = ((long)id, Fault is null, id > long.MaxValue);
        }

        // A tree's rows are sorted by snapshot before anything else, its subhaloes too.
        halo.Snapshot = layout.Header.IsTree ? ReadScaleFactor() : hasSnapshots ? rows.Peek(columns[Role.Scale]) : 0;
        if (!IsHost(ref halo))
        {
            return RowKind.Subhalo;
        }

        if (skipsMassless && rows.Peek(columns[Role.Mvir]) == 0)
        {
            return RowKind.Massless;
        }

        if (skipsUnfitted && rows.Peek(columns[Role.Concentration]) == 0)
        {
            return RowKind.Unfitted;
        }

        CheckMasks(isHost: true);
        halo.ReplacedScaleFactor = unused.ScaleFactorIn(rows);
        bool isRead = layout.Header.IsTree
            || (layout.Uses(Role.Scale) && HaloRanges.ScaleFactor.Contains(halo.Snapshot));
        halo[Role.Scale] = scaleFactor = isRead ? halo.Snapshot : ReadScaleFactor();
        foreach (ReadColumn column in plainReals)
        {
            halo[column.Role] = Real(column, out _);
        }

        ReadSizes(ref halo);
        ReadMass(ref halo);
        if (layout.Uses(Role.BToA))
        {
            CheckShape(ref halo);
        }

        if (layout.Uses(Role.Count))
        {
            halo.Count = (long)Whole(Role.Count);
            Check(halo.Count >= 0, Role.Count, "must be from 0 to 2^63 - 1");
        }

        return RowKind.Halo;
    }

    /// <summary>A host's parent is −1, or missing, or the halo itself, or perhaps 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsHost(ref HaloRow halo)
    {
        if (hostColumn != Role.Pid)
        {
            return hostColumn is not { } flag || IsTrue(flag) == (flag == Role.IsHost);
        }

        bool isWhole = rows.TryWhole(columns[Role.Pid], out Int128 whole);
        if ((parentMask >= 0 && Truth(parentMask) == true) || (!isWhole && IsNull(rows.TextOf(columns[Role.Pid]))))
        {
            halo.Parent = -1;
            return true;
        }

        Check(isWhole, Role.Pid, WholeRule);
        long parent = halo.Parent = (long)whole;
        halo.IsOwnParent = finder.ParentsAreRows
            ? parent == rows.Line
            : parentsAreIds && parent == halo.Id && !finder.ZeroMarksHosts;
        halo.MayBeHost = Fault is null && parentsAreIds && parent == 0 && !halo.IsOwnParent && !finder.ParentsAreRows;
        return parent == -1 || halo.IsOwnParent || halo.MayBeHost;
    }

    /// <summary>Of a row that is not known to be a host, only the ID and the mark of hosts are needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckMasks(bool isHost)
    {
        foreach ((Role role, int mask) in layout.Masks)
        {
            if ((isHost || role == Role.Id || role == hostColumn) && role != Role.Pid && Truth(mask) != false)
            {
                Fault ??= $"{columns.Quote(role)} is masked, so it has no value";
            }
        }
    }

    private static bool IsNull(string text) => text.Trim('"', ' ').ToUpperInvariant()
        is "" or "NULL" or "NONE" or "NA" or "N/A" or "NAN" or "<NA>" or "--" or @"\N";

    private bool IsTrue(Role role)
    {
        // Subfind numbers the subhaloes of a group from 1, after its central.
        bool isRank = role == Role.IsSubhalo && columns.IsNamed(role);
        bool? truth = isRank && rows.TryWhole(columns[role], out Int128 rank) && rank > 1 ? true : Truth(columns[role]);
        Check(truth is not null, role, "must be true, false, 1 or 0");
        return truth ?? false;
    }

    private bool? Truth(int column) => rows.TryWhole(column, out Int128 number)
        ? (number == 0 || number == 1 ? number == 1 : null)
        : rows.TextOf(column).Trim('"').ToUpperInvariant() switch
        {
            "TRUE" or "T" or "YES" => true,
            "FALSE" or "F" or "NO" => false,
            _ => null,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ReadScaleFactor()
    {
        if (layout[Role.Redshift] is not { } column)
        {
            return layout[Role.Scale] is { } scale ? Real(scale, out _) : layout.ScaleFactor?.Value ?? 0;
        }

        double implied = rows.TryNumber(column.Index, out double redshift) ? 1 / (1 + redshift) : 0;
        Check(HaloRanges.ScaleFactor.Contains(implied), Role.Redshift, "must be a number above -1 and below 1e6");
        return implied;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadSizes(ref HaloRow halo)
    {
        double storedRadius = 0;
        halo[Role.Rvir] = layout[Role.Rvir] is { } radius
            ? Real(radius, out storedRadius)
            : UnusedColumns.Peek(unused.Radius, rows, scaleFactor);
        (ReadColumn? concentration, ReadColumn? rs) = (layout[Role.Concentration], layout[Role.Rs]);
        if (layout.HasDoubtfulC)
        {
            halo[Role.Concentration] = NumberOrNaN(concentration);
            halo.RatioOfRadii = storedRadius / (NumberOrNaN(rs) * (rs?.Conversion.Factor(scaleFactor) ?? 1));
            return;
        }

        bool hasSpare = concentration is not null && (rs ?? layout.SpareConcentration) is not null;
        halo.HasSpareConcentration = hasSpare && rows.Peek(concentration!.Index) <= 0;
        if ((halo.HasSpareConcentration ? layout.SpareConcentration : concentration) is { } column)
        {
            halo[Role.Concentration] = Real(column, out _);
            bool hasNoFit = halo.HasSpareConcentration && rows.Peek(concentration!.Index) == 0;
            halo.HasRatioOfPeak = unused.Unfitted?.HoldsRatioOfPeak(rows, column.Index, hasNoFit) == true;
            halo[Role.Concentration] *= halo.HasRatioOfPeak ? UnfittedHaloes.PeakInScaleRadii : 1;
        }
        else if (rs is not null)
        {
            Real(rs, out double stored);
            double scaleRadius = stored * rs.Conversion.Factor(scaleFactor);
            if (layout.Uses(Role.Rvir))
            {
                halo[Role.Concentration] = storedRadius / scaleRadius;
                bool fits = HaloRanges.Concentration.Contains(halo[Role.Concentration]);
                Check(fits, Role.Rs, "must give a concentration from 1e-30 to 1e30");
            }
            else
            {
                halo[Role.Rs] = scaleRadius;
            }
        }
    }

    private double NumberOrNaN(ReadColumn? column) =>
        column is not null && rows.TryNumber(column.Index, out double value) ? value : double.NaN;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadMass(ref HaloRow halo)
    {
        if (layout[Role.Mvir] is { } column)
        {
            halo[Role.Mvir] = Real(column, out double stored);
            halo.DynamicalMass = layout.DynamicalMass is { } dynamical ? dynamical.Apply(stored, scaleFactor) : 0;
        }
        else
        {
            halo[Role.Mvir] = UnusedColumns.Peek(unused.Mass, rows, scaleFactor);
        }
    }

    /// <summary>Finders write a ratio of 0 for a halo that is too small to have a shape.</summary>
    private void CheckShape(ref HaloRow halo)
    {
        halo.LacksShape = halo[Role.CToA] == 0 && halo[Role.BToA] is >= 0 and <= 1;
        if (halo.LacksShape)
        {
            (halo[Role.BToA], halo[Role.CToA], halo[Role.Ax]) = (1, 1, 1);
        }

        CheckRange(halo[Role.BToA], HaloRanges.BToA, Role.BToA);
        CheckRange(halo[Role.CToA], HaloRanges.CToA(halo[Role.BToA]), Role.CToA);
        double length = Math.Abs(halo[Role.Ax]) + Math.Abs(halo[Role.Ay]) + Math.Abs(halo[Role.Az]);
        Check(length >= ColumnTable.Positive.Least, Role.Ax, "the axis must not be zero");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Int128 Whole(Role role)
    {
        bool read = rows.TryWhole(columns[role], out Int128 value);
        Check(read, role, WholeRule);
        return value;
    }

    /// <summary>A mass in grams is out of range until it is converted, so the range is that of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Real(ReadColumn column, out double stored)
    {
        bool isNumber = rows.TryNumber(column.Index, out stored);
        double value = isNumber ? column.Conversion.Apply(stored, scaleFactor) : double.NaN;
        CheckRange(value, in column.Range, column.Role);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckRange(double value, in ValueRange range, Role role)
    {
        if (!range.Contains(value))
        {
            Fail(role, "must be a number " + range.Rule);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Check(bool holds, Role role, string rule)
    {
        if (!holds)
        {
            Fail(role, rule);
        }
    }

    private void Fail(Role role, string rule) =>
        Fault ??= $"{columns.Quote(role)} is {TextSource.Quote(rows.TextOf(columns[role]))}, but {rule}";
}
