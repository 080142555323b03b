namespace NfwFast.Formats;

internal enum RowKind
{
    Halo,
    Subhalo,
    Invalid,

    /// <summary>Joined files repeat their header.</summary>
    Header,
}

/// <summary>Turns the fields of the current row into a halo, or says what is wrong with them.</summary>
internal sealed class RowParser(Rows rows, CatalogueLayout layout, NumberReader numbers)
{
    /// <summary>The range of any quantity. It is inside the sampler's ranges, also after a change of unit.</summary>
    private const double Least = 1e-30, Most = 1e30;

    private readonly ColumnMap columns = layout.Columns;
    private readonly bool usesPid = layout.Used.Contains(Role.Pid), usesMass = layout.Used.Contains(Role.Mvir);
    private readonly bool usesRs = layout.Used.Contains(Role.Rs), usesScale = layout.Used.Contains(Role.Scale);
    private readonly double radiusKpc = layout.RadiusUnit?.Kpc ?? 1, positionKpc = layout.PositionUnit?.Kpc ?? 1;
    private bool sawNegativeId;

    public string? Fault { get; private set; }

    public bool SawIdZero { get; private set; }

    public bool SawHugeId { get; private set; }

    public RowKind Parse(out HaloRow halo)
    {
        (halo, Fault) = (default, null);
        if (!HasEveryField())
        {
            return RowKind.Invalid;
        }

        halo.Id = ReadId();
        if (Fault is not null && ColumnName.Parse(rows[columns[Role.Id]].ToString()).Key == columns.Name(Role.Id).Key)
        {
            return RowKind.Header;
        }

        long parent = usesPid ? (long)Whole(Role.Pid) : -1;
        halo.IsProvisional = Fault is null && parent == 0 && columns.Format == CatalogueFormat.Ahf && !SawIdZero;
        if (Fault is null && parent != -1 && !halo.IsProvisional)
        {
            return RowKind.Subhalo;
        }

        (halo.X, halo.Y, halo.Z) = (Finite(Role.X), Finite(Role.Y), Finite(Role.Z));
        double radius = Positive(Role.Rvir);
        halo.Radius = radiusKpc == positionKpc ? radius : radius * radiusKpc / positionKpc;
        halo.Concentration = usesRs ? radius / (Positive(Role.Rs) * layout.ScaleRadiusFactor) : Positive(Role.Concentration);
        Check(!usesRs || halo.Concentration is >= Least and <= Most, Role.Rs, "must give a concentration from 1e-30 to 1e30");
        halo.Mass = usesMass ? Positive(Role.Mvir) : 0;
        if (layout.HasVelocities)
        {
            (halo.Vx, halo.Vy, halo.Vz) = (Finite(Role.Vx), Finite(Role.Vy), Finite(Role.Vz));
            halo.ScaleFactor = usesScale ? Positive(Role.Scale) : layout.ScaleFactor!.Value;
        }

        if (columns.Has(Role.Count))
        {
            halo.Count = (long)Whole(Role.Count);
            Check(halo.Count >= 0, Role.Count, "must be from 0 to 2^63 - 1");
        }

        return Fault is null ? RowKind.Halo : RowKind.Invalid;
    }

    /// <summary>A row with too few or too many fields has lost its alignment, even if the ones that are used can be read.</summary>
    private bool HasEveryField()
    {
        int count = rows.Count;
        while (count > columns.Width && rows[count - 1].IsEmpty)
        {
            count--;
        }

        if (count != columns.Width)
        {
            Fault = $"the row has {count} fields and the header {columns.Width}; it ends in {TextSource.Quote(rows[count - 1])}"
                + (count < columns.Width ? ", so it may be cut off" : "");
        }

        return Fault is null;
    }

    private long ReadId()
    {
        Int128 id = Whole(Role.Id);
        Check(id < 0 ? !SawHugeId : id <= long.MaxValue || !sawNegativeId, Role.Id, "cannot share 64 bits with the earlier IDs, since some are negative and some above 2^63");
        if (Fault is null)
        {
            (SawIdZero, SawHugeId, sawNegativeId) = (SawIdZero || id == 0, SawHugeId || id > long.MaxValue, sawNegativeId || id < 0);
        }

        return (long)id;
    }

    private Int128 Whole(Role role)
    {
        Check(numbers.TryWhole(rows[columns[role]], out Int128 value), role, "must be a whole number of up to 64 bits, with all its digits");
        return value;
    }

    private double Finite(Role role)
    {
        Check(numbers.TryNumber(rows[columns[role]], out double value) && Math.Abs(value) <= Most, role, "must be a number from -1e30 to 1e30");
        return value;
    }

    private double Positive(Role role)
    {
        Check(numbers.TryNumber(rows[columns[role]], out double value) && value is >= Least and <= Most, role, "must be a positive number, from 1e-30 to 1e30");
        return value;
    }

    private void Check(bool holds, Role role, string rule)
    {
        if (!holds)
        {
            Fault ??= $"{TextSource.Quote(columns.Name(role).Text)} is {TextSource.Quote(rows[columns[role]])}, but {rule}";
        }
    }
}
