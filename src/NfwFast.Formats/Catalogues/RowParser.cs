using System.Runtime.CompilerServices;

namespace NfwFast.Formats;

/// <summary>Turns each row of a block into a halo, or says what is wrong with it. No row depends on another.</summary>
internal sealed class RowParser(Rows rows, CatalogueLayout layout)
{
    /// <summary>The range of any quantity. It is inside the sampler's ranges, also after a change of unit.</summary>
    private const double Least = 1e-30, Most = 1e30;

    /// <summary>How far rounding may take a bare c from the ratio of the radii.</summary>
    private const double Rounding = 0.03;

    private readonly ColumnMap columns = layout.Columns;
    private readonly bool usesId = layout.Uses(Role.Id), usesMass = layout.Uses(Role.Mvir);
    private readonly bool usesConcentration = layout.Uses(Role.Concentration), usesRs = layout.Uses(Role.Rs);
    private readonly bool usesRadius = layout.Uses(Role.Rvir), usesShape = layout.Uses(Role.BToA);
    private readonly bool usesEpochs = layout.EpochColumn is { } epoch && layout.Uses(epoch);
    private readonly bool hasBareC = layout.Columns.HasBareC, hasAxes = layout.Columns.HasAxes;
    private readonly bool isAhf = layout.Header.Format == CatalogueFormat.Ahf;
    private readonly bool skipsMassless =
        layout.Header.Format == CatalogueFormat.Subfind && layout.Columns.Has(Role.Mvir);

    private readonly bool parentsAreIds = layout.HostColumn == Role.Pid && layout.Uses(Role.Id)
        && Spellings.HoldsIds().IsMatch(layout.Columns.Name(Role.Pid).ShortKey);

    private double scaleFactor;

    /// <summary>The first thing that is wrong with the last row.</summary>
    public string? Fault { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(out HaloRow halo)
    {
        halo = default;
        Fault = rows.Misfit(columns.Width);
        halo.Kind = Fault is not null ? RowKind.Invalid : Read(ref halo);
    }

    private static bool Agree(double a, double b) => Math.Abs((a / b) - 1) < Rounding;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RowKind Read(ref HaloRow halo)
    {
        if (usesId)
        {
            Int128 id = Whole(Role.Id);
            (halo.Id, halo.HasId, halo.HasHugeId) = ((long)id, Fault is null, id > long.MaxValue);
        }

        if (skipsMassless && rows.Peek(columns[Role.Mvir]) == 0)
        {
            return RowKind.Massless;
        }

        // A tree's rows are sorted by epoch before anything else, its subhaloes too.
        scaleFactor = layout.Header.IsTree ? halo.ScaleFactor = ReadEpoch() : 0;
        bool isHost = IsHost(ref halo);
        if (!isHost && Fault is null)
        {
            return RowKind.Subhalo;
        }

        halo.ScaleFactor = scaleFactor = ReadEpoch();
        (halo.X, halo.Y, halo.Z) = (Finite(Role.X), Finite(Role.Y), Finite(Role.Z));
        ReadSizes(ref halo);
        halo.Mass = usesMass ? Converted(Role.Mvir, Positive(Role.Mvir))
            : layout.PeeksAtMass ? PeekAtMass()
            : 0;
        if (layout.HasVelocities)
        {
            (halo.Vx, halo.Vy, halo.Vz) = (Finite(Role.Vx), Finite(Role.Vy), Finite(Role.Vz));
        }

        if (usesShape)
        {
            ReadShape(ref halo);
        }

        if (columns.Has(Role.Count))
        {
            halo.Count = (long)Whole(Role.Count);
            Check(halo.Count >= 0, Role.Count, "must be from 0 to 2^63 - 1");
        }

        return Fault is null ? RowKind.Halo : RepeatsHeader() ? RowKind.Header : RowKind.Invalid;
    }

    private double PeekAtMass() =>
        Converted(Role.Mvir, rows.Peek(columns[Role.Mvir])) is >= Least and <= Most and var mass ? mass : 0;

    private bool RepeatsHeader() => ColumnName.Parse(rows.TextOf(columns[Role.X])).Key == columns.Name(Role.X).Key;

    /// <summary>A host's parent is −1, or the halo itself, or perhaps 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsHost(ref HaloRow halo)
    {
        if (layout.HostColumn != Role.Pid)
        {
            return layout.HostColumn is not { } flag || IsTrue(flag) == (flag == Role.IsHost);
        }

        long parent = (long)Whole(Role.Pid);
        bool isOwnParent = parentsAreIds && !isAhf && parent == halo.Id;
        halo.IsMarkedHost = parent == -1 || isOwnParent;
        halo.IsProvisional = Fault is null && parentsAreIds && parent == 0 && !isOwnParent;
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

    private double ReadEpoch()
    {
        if (!usesEpochs)
        {
            return layout.ScaleFactor ?? 0;
        }

        if (layout.EpochColumn == Role.Scale)
        {
            return Positive(Role.Scale);
        }

        double redshift = Finite(Role.Redshift);
        Check(redshift > -1, Role.Redshift, "must be above -1");
        return 1 / (1 + redshift);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadSizes(ref HaloRow halo)
    {
        // A radius that is yet to come from the mass counts as 1, so that the scale radius gives c per unit of it.
        double radius = usesRadius ? Positive(Role.Rvir) : 1;
        halo.Radius = Converted(Role.Rvir, radius);
        halo.FellBackOnScaleRadius = usesConcentration && usesRs && !TrustsConcentration(radius);
        if (usesConcentration && !halo.FellBackOnScaleRadius)
        {
            halo.Concentration = Positive(Role.Concentration);
            const string AxisRule = "beside a column b that is an axis ratio; --columns concentration=NAME settles it";
            Check(!hasAxes || usesRs || halo.Concentration > 1, Role.Concentration, AxisRule);
        }
        else if (usesRs)
        {
            halo.Concentration = radius / InUnitOfRadius(Positive(Role.Rs));
            Check(halo.Concentration is >= Least and <= Most, Role.Rs, "must give a concentration from 1e-30 to 1e30");
        }
    }

    /// <summary>Finders write zeros for a halo that is too small to have a shape.</summary>
    private void ReadShape(ref HaloRow halo)
    {
        (halo.BToA, halo.CToA) = (Finite(Role.BToA), Finite(Role.CToA));
        (halo.Ax, halo.Ay, halo.Az) = (Finite(Role.Ax), Finite(Role.Ay), Finite(Role.Az));
        halo.LacksShape = halo is { BToA: 0, CToA: 0 };
        if (halo.LacksShape)
        {
            (halo.BToA, halo.CToA, halo.Ax) = (1, 1, 1);
        }

        Check(halo.BToA is > 0 and <= 1, Role.BToA, "must be above 0 and at most 1");
        Check(halo.CToA > 0 && halo.CToA <= halo.BToA, Role.CToA, "must be above 0 and at most b/a");
        Check(Math.Abs(halo.Ax) + Math.Abs(halo.Ay) + Math.Abs(halo.Az) >= Least, Role.Ax, "the axis must not be zero");
    }

    /// <summary>AHF writes −1 for none. A bare c stands if the scale radius bears it out, if in another unit.</summary>
    private bool TrustsConcentration(double radius)
    {
        double c = rows.Peek(columns[Role.Concentration]);
        if (!hasBareC)
        {
            return !(c <= 0);
        }

        double ratio = radius / InUnitOfRadius(rows.Peek(columns[Role.Rs]));
        bool hasRatio = ratio is > 0 and < double.PositiveInfinity;
        return hasRatio ? Agree(c, ratio) || Agree(c, ratio * 1000) || Agree(c, ratio / 1000) : !hasAxes;
    }

    private double InUnitOfRadius(double scaleRadius) => scaleRadius * Converted(Role.Rs, 1);

    private double Converted(Role role, double value) => layout.ConversionOf(role).Apply(value, scaleFactor);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Int128 Whole(Role role)
    {
        bool read = rows.TryWhole(columns[role], out Int128 value);
        Check(read, role, "must be a whole number of up to 64 bits, with all its digits");
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Finite(Role role)
    {
        bool read = rows.TryNumber(columns[role], out double value);
        Check(read && Math.Abs(value) <= Most, role, "must be a number from -1e30 to 1e30");
        return Converted(role, value);
    }

    /// <summary>A mass in grams is out of range until it is converted, so it is that which is checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Positive(Role role)
    {
        bool read = rows.TryNumber(columns[role], out double value);
        double size = role == Role.Mvir ? Converted(role, value) : value;
        Check(read && size is >= Least and <= Most, role, "must be a positive number, from 1e-30 to 1e30");
        return value;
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
