namespace NfwFast.Haloes;

/// <summary>A place in a catalogue's points: a row, and the number of a point within its halo.</summary>
internal record struct Cursor(int Row, long Number);

/// <summary>
/// A catalogue, its options and its outputs, after one pass that checks each halo and counts the points. It notes the
/// running total at regular marks, so that a thread can start at any point, with no table that grows with the haloes.
/// </summary>
internal unsafe struct Census
{
    public HaloColumns Haloes;
    public PopulationOptions.Values Options;
    public VectorLayout Positions, Velocities;
    public TracerJeans Tracer;
    public SatelliteTables Tables;

    /// <summary>Null for no audit. Each halo with points is added to it while its row is still in the cache.</summary>
    public HaloTally* Tally;

    private const int Marks = 256;

    private Totals before;
    private int spacing, marks;
    private long occupiedRows;

    public long Total { get; private set; }

    public readonly bool NeedsVelocities => Options.NeedsVelocities(Velocities.IsWanted);

    public readonly bool NeedsJeans => NeedsVelocities && !Haloes[HaloValue.Dispersions].IsGiven;

    private static Refusal? LightConeInRedshiftSpace =>
        Refusal.Of("scaleFactors", "left out in redshift space along an axis; a light cone's is radial");

    private static Refusal? TracerWithManyBiases =>
        Refusal.Of(
            "concentrationBiases", "left out for a profile's own dispersion, which takes one bias for all haloes");

    /// <summary>Whether the first points of either output share a byte with some other memory.</summary>
    public readonly bool WritesTo(Progression memory, long points) =>
        Positions.Overlaps(memory, points) || Velocities.Overlaps(memory, points);

    [MethodImpl(Jit.Loop)]
    public Refusal? Take()
    {
        Refusal? refusal = Complete();
        spacing = Math.Max((Haloes.Length / Marks) + 1, RowChecks.Most);
        for (int first = 0; first < Haloes.Length && refusal is null; first += spacing)
        {
            before[marks++] = Total;
            foreach ((int at, int length) in Tile.Cut(first, Math.Min(spacing, Haloes.Length - first), RowChecks.Most))
            {
                refusal ??= Count(at, length);
            }
        }

        return refusal;
    }

    /// <summary>Finds a point, from 0 to <see cref="Total"/> − 1.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly Cursor Seek(long point)
    {
        int mark = marks - 1;
        while (before[mark] > point)
        {
            mark--;
        }

        var rows = new OccupiedRows(Haloes.Counts.Span, Haloes.Centrals.Span, mark * spacing);
        point -= before[mark];
        while (rows.MoveNext() && point >= Haloes.PointsIn(rows.Current))
        {
            point -= Haloes.PointsIn(rows.Current);
        }

        return new(rows.Current, point + HaloColumns.FirstNumber(Haloes.Centrals.Span, rows.Current));
    }

    /// <summary>Checks the options, and points each value that has no column at its option.</summary>
    private Refusal? Complete()
    {
        bool hasDispersions = Haloes[HaloValue.Dispersions].IsGiven;
        bool isAlongAxis = Options.RedshiftSpace is not (0 or (long)Axis.Radial);
        bool hasExpansion = Haloes[HaloValue.HubbleParameters].IsGiven;
        bool hasBiases = Haloes[HaloValue.ConcentrationBiases].IsGiven;
        Refusal? refusal = Options.Check(Velocities.IsWanted, hasDispersions, hasExpansion)
            ?? (Options.BoxSize > 0
                ? Positions.CheckExtent(Math.Abs(Options.BoxOrigin) + Options.BoxSize, "positions")
                : null)
            ?? (isAlongAxis && Haloes[HaloValue.ScaleFactors].IsGiven ? LightConeInRedshiftSpace : null)
            ?? (Options is { IsTracer: true, HasProfile: true } && hasBiases ? TracerWithManyBiases : null);
        var options = (PopulationOptions.Values*)Unsafe.AsPointer(ref Options);
        for (HaloValue value = 0; (int)value < HaloValueRule.Count; value++)
        {
            if (!Haloes[value].IsGiven)
            {
                Haloes[value] = Column.Constant(HaloValueRule.Fallback(value, options));
            }
        }

        if (Options.IsTracer && !Options.HasProfile
            && Haloes[HaloValue.ConcentrationBiases] is { IsConstant: true } bias)
        {
            Tracer = new(bias[0]);
        }

        return refusal;
    }

    /// <summary>Lists the haloes that have points, and checks them.</summary>
    [MethodImpl(Jit.Loop)]
    private Refusal? Count(int first, int length)
    {
        Span<long> occupied = stackalloc long[RowChecks.Most];
        ReadOnlySpan<long> counts = Haloes.Counts.Span;
        ReadOnlySpan<bool> centrals = Haloes.Centrals.Span;
        Refusal? badCount = null;
        long total = Total;
        int found = 0;
        foreach (int row in new OccupiedRows(counts[..(first + length)], centrals, first))
        {
            total += counts[row] - HaloColumns.FirstNumber(centrals, row);
            if ((counts[row] | total) < 0)
            {
                badCount = new("counts", "at least 0, with a sum below 2^63", counts[row], row);
                break;
            }

            occupied[found++] = row;
        }

        occupiedRows += found;
        Haloes.AreSparse = 2 * occupiedRows < first + length;
        for (int i = 0; Haloes.AreSparse && i < found; i++)
        {
            Haloes.Prefetch((int)occupied[i]);
        }

        Total = total;
        Refusal? refusal = RowChecks.FirstFault(this, occupied[..found]) ?? badCount;
        if (refusal is null && Tally is not null)
        {
            Tally->Add(this, occupied[..found]);
        }

        return refusal;
    }

    [InlineArray(Marks)]
    private struct Totals
    {
        private long first;
    }
}
