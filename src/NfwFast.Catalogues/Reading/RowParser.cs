namespace NfwFast.Catalogues;

/// <summary>Turns each row of a block into a halo, or says what is wrong with it. No row depends on another.</summary>
internal sealed class RowParser(Rows rows, CatalogueLayout layout)
{
    /// <summary>How far rounding may take a column named c from the ratio of the radii.</summary>
    private const double Rounding = 0.03;

    /// <summary>These depend on each other, and have steps of their own. Any other real number needs none.</summary>
    private static readonly Role[] Entangled = [Role.Rvir, Role.Mvir, Role.Concentration, Role.Rs, Role.Scale];

    private readonly ReadColumn[] plainReals = [.. layout.Used.Except(Entangled)
        .Where(role => ColumnTable.Of(role).Range is not null).Select(role => layout[role]!)];

    private readonly ColumnMap columns = layout.Columns;
    private readonly Finder finder = layout.Header.Finder;
    private readonly Role? hostColumn = layout.HostColumn;
    private readonly bool hasBareC = layout.Columns.HasBareC, hasAxes = layout.Columns.HasAxes;
    private readonly bool skipsMassless = layout.Header.Finder.HasMasslessGroups && layout.Columns.Has(Role.Mvir);
    private readonly bool hasSnapshots = layout.Header.Finder.ListsSnapshots && layout.Columns.Has(Role.Scale);
    private readonly bool parentsAreIds = layout.HostColumn == Role.Pid && layout.Uses(Role.Id)
        && ColumnTable.ParentThatHoldsIds().IsMatch(layout.Columns.Name(Role.Pid).ShortKey);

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

    private static bool Agree(double a, double b) => Math.Abs((a / b) - 1) < Rounding;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RowKind Read(ref HaloRow halo)
    {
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

    /// <summary>A host's parent is −1, or the halo itself, or perhaps 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsHost(ref HaloRow halo)
    {
        if (hostColumn != Role.Pid)
        {
            return hostColumn is not { } flag || IsTrue(flag) == (flag == Role.IsHost);
        }

        long parent = (long)Whole(Role.Pid);
        bool isOwnParent = finder.ParentsAreRows
            ? parent == rows.Line
            : parentsAreIds && parent == halo.Id && !finder.ZeroMarksHosts;
        halo.IsMarkedHost = parent == -1 || isOwnParent;
        halo.IsProvisional = Fault is null && parentsAreIds && parent == 0 && !isOwnParent && !finder.ParentsAreRows;
        return halo.IsMarkedHost || halo.IsProvisional;
    }

    private bool IsTrue(Role role)
    {
        bool? truth = rows.TryWhole(columns[role], out Int128 number)
            ? (number == 0 || number == 1 ? number == 1 : null)
            : rows.TextOf(columns[role]).Trim('"').ToUpperInvariant() switch
            {
                "TRUE" or "T" or "YES" => true,
                "FALSE" or "F" or "NO" => false,
                _ => null,
            };
        Check(truth is not null, role, "must be true, false, 1 or 0");
        return truth ?? false;
    }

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
        halo[Role.Rvir] = layout[Role.Rvir] is { } radius ? Real(radius, out storedRadius) : 0;
        (ReadColumn? concentration, ReadColumn? rs) = (layout[Role.Concentration], layout[Role.Rs]);
        bool hasBoth = concentration is not null && rs is not null;
        halo.FellBackOnScaleRadius = hasBoth && !HasOwnConcentration(storedRadius, rs!);
        if (concentration is not null && !halo.FellBackOnScaleRadius)
        {
            const string AxisRule = $"may be an axis ratio like 'b'; name it with {OptionName.Columns} if not";
            halo[Role.Concentration] = Real(concentration, out _);
            Check(!hasAxes || rs is not null || halo[Role.Concentration] > 1, Role.Concentration, AxisRule);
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

    /// <summary>A column named c is the concentration if it equals rvir/rs, up to a change of unit.</summary>
    private bool HasOwnConcentration(double storedRadius, ReadColumn rs)
    {
        double c = rows.Peek(columns[Role.Concentration]);
        if (!hasBareC)
        {
            return !(c <= 0);
        }

        double ratio = storedRadius / (rows.Peek(rs.Index) * rs.Conversion.Factor(scaleFactor));
        bool hasRatio = ratio is > 0 and < double.PositiveInfinity;
        return hasRatio ? Agree(c, ratio) || Agree(c, ratio * 1000) || Agree(c, ratio / 1000) : !hasAxes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadMass(ref HaloRow halo)
    {
        if (layout[Role.Mvir] is { } column)
        {
            halo[Role.Mvir] = Real(column, out double stored);
            halo.DynamicalMass = layout.DynamicalMass is { } dynamical ? dynamical.Apply(stored, scaleFactor) : 0;
        }
        else if (layout.UnusedMass is { } conversion)
        {
            double mass = conversion.Apply(rows.Peek(columns[Role.Mvir]), scaleFactor);
            halo[Role.Mvir] = ColumnTable.Positive.Contains(mass) ? mass : 0;
        }
    }

    /// <summary>Finders write zeros for a halo that is too small to have a shape.</summary>
    private void CheckShape(ref HaloRow halo)
    {
        halo.LacksShape = halo[Role.BToA] == 0 && halo[Role.CToA] == 0;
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
        Check(read, role, "must be a whole number of up to 64 bits, with all its digits");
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
