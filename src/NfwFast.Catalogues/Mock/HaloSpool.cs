namespace NfwFast.Catalogues;

/// <summary>How many haloes there are, and what they get.</summary>
internal readonly record struct MockTotals(long Haloes, long Points, long Centrals)
{
    public static MockTotals operator +(MockTotals a, MockTotals b) =>
        new(a.Haloes + b.Haloes, checked(a.Points + b.Points), a.Centrals + b.Centrals);
}

/// <summary>
/// A whole catalogue, sized, checked and counted before any point is written. That gives npy and HDF5 their length,
/// and keeps a bad last row from leaving half an output in a pipe. Past its first batch it waits in a temporary file.
/// </summary>
internal sealed class HaloSpool(
    CatalogueLayout layout, CatalogueOptions options, PopulationOptions points, Func<Stream> createFile)
{
    private readonly HaloBatch batch = new(layout.Used.Where(role => IsKept(role, options)));
    private readonly List<int> batchLengths = [];
    private Stream? file;
    private MockTotals certain, provisional;

    public DerivedSizes Sizes { get; } = new(layout, options);

    public UnitCheck Units { get; private set; } = new(layout);

    public RepeatedIds Ids { get; private set; } = new();

    /// <summary>The most is 0 if none was read.</summary>
    public (double Least, double Most) ScaleFactors { get; private set; } = (double.PositiveInfinity, 0);

    public MockTotals Totals(bool withProvisional) => withProvisional ? certain + provisional : certain;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in HaloRow row)
    {
        bool isInPlane = points.AdmitsCoordinate(row[Role.X]) && points.AdmitsCoordinate(row[Role.Y]);
        if (!isInPlane || !points.AdmitsCoordinate(row[Role.Z]) || !points.AdmitsRadius(row[Role.Rvir]))
        {
            throw OutsideBox(row);
        }

        double scaleFactor = row[Role.Scale];
        if (scaleFactor < ScaleFactors.Least || scaleFactor > ScaleFactors.Most)
        {
            ScaleFactors = (Math.Min(ScaleFactors.Least, scaleFactor), Math.Max(ScaleFactors.Most, scaleFactor));
        }

        Units.Observe(row);
        Ids.Add(row.Id);
        batch.Add(row);
        if (batch.Length == HaloBatch.Capacity)
        {
            file ??= createFile();
            FinishBatch();
        }
    }

    /// <summary>Forgets all haloes so far, as when a tree shows a later snapshot.</summary>
    public void Clear()
    {
        (Units, Ids, ScaleFactors) = (new(layout), new(), (double.PositiveInfinity, 0));
        (certain, provisional) = (default, default);
        batch.Clear();
        batchLengths.Clear();
        file?.Position = 0;
    }

    /// <summary>Sizes and counts the haloes in hand, and puts those with points in the file, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FinishBatch()
    {
        Sizes.Apply(batch, points);
        options.Counts.Apply(batch, points, options.Seed);
        AddToTotals();
        batch.KeepOccupied(withProvisional: true);
        batchLengths.Add(batch.Length);
        if (file is not null)
        {
            batch.WriteTo(file);
            batch.Clear();
        }
    }

    /// <summary>The haloes that have points. The same batch is filled again for each step.</summary>
    public IEnumerable<HaloBatch> Replay(bool withProvisional)
    {
        file?.Position = 0;
        foreach (int length in batchLengths)
        {
            if (file is not null)
            {
                batch.ReadFrom(file, length);
            }

            if (!withProvisional && provisional.Haloes > 0)
            {
                batch.KeepOccupied(withProvisional: false);
            }

            yield return batch;
        }
    }

    /// <summary>Beside a radius that is read, the scale radius has already become a concentration.</summary>
    private static bool IsKept(Role role, CatalogueOptions options) =>
        ColumnTable.Of(role).Range is not null && (role != Role.Rs || options.DerivesRadii);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToTotals()
    {
        ReadOnlySpan<long> counts = batch.Counts;
        ReadOnlySpan<bool> centrals = batch.Centrals, areProvisional = batch.Provisional;
        try
        {
            for (int i = 0; i < counts.Length; i++)
            {
                // A count that was too large for a long has become its largest value.
                long count = counts[i] < long.MaxValue ? batch.PointsIn(i) : throw new OverflowException();
                ref MockTotals totals = ref areProvisional[i] ? ref provisional : ref certain;
                totals += new MockTotals(1, count, centrals[i] ? 1 : 0);
            }

            _ = certain + provisional;
        }
        catch (OverflowException)
        {
            const string Advice = $"Check the counts, or the unit of {OptionName.ParticleMass}";
            throw new InvalidDataException($"the haloes would get more than 2^63 points. {Advice}.");
        }
    }

    /// <summary>These faults betray a wrong unit or box, which skipping rows would hide.</summary>
    private InvalidDataException OutsideBox(in HaloRow row)
    {
        string centre = $"the centre ({row[Role.X]}, {row[Role.Y]}, {row[Role.Z]})";
        string reach = $"the points would reach {row[Role.Rvir] * points.OuterRadius:G6} from the centre";
        string fault = points.AdmitsRadius(row[Role.Rvir])
            ? $"{centre} is far outside the box of {layout.Box}. Give {OptionName.BoxSize} in the unit of the positions"
            : $"{reach}, more than half the box of {layout.Box}. Are the radii in another unit than the positions? "
                + $"Give {OptionName.PositionUnit} and {OptionName.RadiusUnit}, or {OptionName.BoxSize}";
        return new($"{layout.Header.LineName} {row.Line}: {fault}.");
    }
}
