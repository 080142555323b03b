namespace NfwFast.Catalogues;

/// <summary>How many haloes there are, and what they get.</summary>
internal readonly record struct MockTotals(long Haloes, long Points, long Centrals);

/// <summary>
/// A whole catalogue, sized, checked and counted before any point is written. That gives npy and HDF5 their length,
/// and keeps a bad last row from leaving half an output in a pipe. Past its first batch it waits in a temporary file.
/// </summary>
internal sealed class HaloSpool(
    CatalogueLayout layout, CatalogueOptions options, PopulationOptions points, Func<Stream> createFile)
{
    public const int MostEpochs = 200;

    private readonly HaloBatch batch = new(layout.Used.Where(role => IsKept(role, options)));
    private readonly List<int> batchLengths = [];
    private Stream? file;
    private double lastScaleFactor;

    public DerivedSizes Sizes { get; } = new(layout, options);

    public HaloSample Sample { get; } = new();

    public RepeatedIds Ids { get; } = new();

    public MockTotals Totals { get; private set; }

    /// <summary>The most is 0 if none was read.</summary>
    public (double Least, double Most) ScaleFactors { get; private set; } = (double.PositiveInfinity, 0);

    /// <summary>The different scale factors, until there are more than a stack of snapshots would have.</summary>
    public HashSet<double> Epochs { get; } = [];

    /// <summary>A row's own scale factor that differs from the option's, if any does.</summary>
    public double? ContradictedScaleFactor { get; private set; }

    /// <summary>Whether a column of epochs that nothing needs has one other than today.</summary>
    public bool HasUnusedEarlyEpoch { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in HaloRow row)
    {
        bool isInPlane = points.AdmitsCoordinate(row[Role.X]) && points.AdmitsCoordinate(row[Role.Y]);
        bool radiusFits = points.AdmitsRadius(row[Role.Rvir]) || options.DerivesRadii;
        if (!isInPlane || !points.AdmitsCoordinate(row[Role.Z]) || !radiusFits)
        {
            throw OutsideBox(row);
        }

        if (points.NeedsBoxOrigin(row[Role.X]) || points.NeedsBoxOrigin(row[Role.Y])
            || points.NeedsBoxOrigin(row[Role.Z]))
        {
            throw UnknownBoxOrigin(row);
        }

        double scaleFactor = row[Role.Scale];
        if (scaleFactor < ScaleFactors.Least || scaleFactor > ScaleFactors.Most)
        {
            ScaleFactors = (Math.Min(ScaleFactors.Least, scaleFactor), Math.Max(ScaleFactors.Most, scaleFactor));
        }

        if (scaleFactor != lastScaleFactor && Epochs.Count <= MostEpochs)
        {
            Epochs.Add(lastScaleFactor = scaleFactor);
        }

        HasUnusedEarlyEpoch |= scaleFactor == 0 && row.ReplacedScaleFactor > 0
            && Facts.Differ(row.ReplacedScaleFactor, 1);
        if (row.ReplacedScaleFactor > 0 && scaleFactor > 0 && Facts.Differ(row.ReplacedScaleFactor, scaleFactor))
        {
            ContradictedScaleFactor = row.ReplacedScaleFactor;
        }

        Ids.Add(row.Id, row.Part);
        batch.Add(row);
        if (batch.Length == HaloBatch.Capacity)
        {
            file ??= createFile();
            FinishBatch();
        }
    }

    /// <summary>Sizes and counts the haloes in hand, and puts those with points in the file, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FinishBatch()
    {
        ReadOnlySpan<double> radiiOfFile = options.DerivesRadii ? batch[Role.Rvir].ToArray() : batch[Role.Rvir];
        Sizes.Apply(batch, points);
        Observe(radiiOfFile);
        options.Counts.Apply(batch, points, options.Seed);
        AddToTotals();
        batch.KeepOccupied();
        batchLengths.Add(batch.Length);
        if (file is not null)
        {
            batch.WriteTo(file);
            batch.Clear();
        }
    }

    /// <summary>The haloes that have points. The same batch is filled again for each step.</summary>
    public IEnumerable<HaloBatch> Replay()
    {
        file?.Position = 0;
        foreach (int length in batchLengths)
        {
            if (file is not null)
            {
                batch.ReadFrom(file, length);
            }

            yield return batch;
        }
    }

    /// <summary>Beside a radius that is read, the scale radius has already become a concentration.</summary>
    private static bool IsKept(Role role, CatalogueOptions options) =>
        ColumnTable.Of(role).Range is not null && (role != Role.Rs || options.DerivesRadii);

    /// <param name="radiiOfFile">The radii that go with the masses in the file, or 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Observe(ReadOnlySpan<double> radiiOfFile)
    {
        ReadOnlySpan<double> centres = batch[Role.X], radii = batch[Role.Rvir], scales = batch[Role.Scale];
        ReadOnlySpan<double> masses = batch[Role.Mvir], dynamical = batch.DynamicalMasses;
        ReadOnlySpan<double> concentrations = batch[Role.Concentration];
        (double kpc, bool isPhysical) = (layout.Units.ComovingKpcAt(1), layout.Units.IsPhysical);
        for (int i = 0; i < radii.Length; i++)
        {
            double a = scales[i] > 0 ? scales[i] : 1, radiusOfMass = radiiOfFile[i] > 0 ? radiiOfFile[i] : radii[i];
            Sample.Add(
                (centres[3 * i], centres[(3 * i) + 1], centres[(3 * i) + 2]), radii[i], concentrations[i],
                dynamical[i] > 0 ? dynamical[i] : masses[i], radiusOfMass * (isPhysical ? kpc / a : kpc), a);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToTotals()
    {
        ReadOnlySpan<long> counts = batch.Counts;
        ReadOnlySpan<bool> centrals = batch.Centrals;
        (long haloes, long total, long withCentral) = Totals;
        try
        {
            for (int i = 0; i < counts.Length; i++)
            {
                // A count that was too large for a long has become its largest value.
                total = counts[i] < long.MaxValue ? checked(total + batch.PointsIn(i)) : throw new OverflowException();
                withCentral += centrals[i] ? 1 : 0;
            }

            Totals = new(haloes + counts.Length, total, withCentral);
        }
        catch (OverflowException)
        {
            const string Advice = $"Check the counts, or the unit of {OptionName.ParticleMass}";
            throw new InvalidDataException($"the haloes would get more than 2^63 points. {Advice}.");
        }
    }

    private InvalidDataException UnknownBoxOrigin(in HaloRow row) => new(
        $"{layout.Header.LineName} {row.Line}: the centre ({row[Role.X]}, {row[Role.Y]}, {row[Role.Z]}) is not in a "
        + "box "
        + $"from 0 to {points.BoxSize}, and the line of sight depends on where the box is. Give the coordinate of its "
        + $"low corner with {OptionName.BoxOrigin}, which is {-points.BoxSize / 2} for a box that is centred on the "
        + $"origin. A light cone has {OptionName.BoxSize} 0.");

    /// <summary>These faults betray a wrong unit or box, which skipping rows would hide.</summary>
    private InvalidDataException OutsideBox(in HaloRow row)
    {
        string centre = $"the centre ({row[Role.X]}, {row[Role.Y]}, {row[Role.Z]})";
        string extent = $"the points would lie up to {row[Role.Rvir] * points.OuterRadius:G6} from the centre";
        string fault = points.AdmitsRadius(row[Role.Rvir]) || options.DerivesRadii
            ? $"{centre} is far outside the box of {layout.Box}. Give {OptionName.BoxSize} in the unit of the positions"
            : $"{extent}, more than half the box of {layout.Box}. Are the radii in another unit than the positions? "
                + $"Give {OptionName.PositionUnit} and {OptionName.RadiusUnit}, or {OptionName.BoxSize}";
        return new($"{layout.Header.LineName} {row.Line}: {fault}.");
    }
}
