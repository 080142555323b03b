using System.Runtime.CompilerServices;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>
/// A whole catalogue, read once, checked and counted before any point is written. That gives npy and HDF5 their length,
/// and keeps a bad last row from leaving half an output in a pipe. Past its first batch it waits in a temporary file.
/// </summary>
internal sealed class HaloSpool(CatalogueReader reader, MockPlan plan, OutputFile output) : IDisposable
{
    private readonly HaloBatch batch = new(reader.Layout.Uses(Role.BToA));
    private readonly bool readsRadii = reader.Layout.Uses(Role.Rvir);
    private readonly RepeatedIds ids = new();
    private Stream store = new MemoryStream();
    private TemporaryFile? file;
    private int batches;
    private Tally certain, provisional;

    public UnitCheck Units { get; } = new(reader.Layout);

    public Tally Total => reader.Tally.KeepsProvisional ? certain + provisional : certain;

    public (long Count, long Least) Repeats { get; private set; }

    public (double Least, double Most) ScaleFactors { get; private set; } = (double.PositiveInfinity, 0);

    /// <summary>
    /// Reads the whole catalogue. If a tree shows a later epoch, it starts a new spool from that row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static HaloSpool Fill(CatalogueReader reader, MockPlan plan, OutputFile output)
    {
        var spool = new HaloSpool(reader, plan, output);
        try
        {
            int restarts = 0;
            for (bool more = true; more;)
            {
                more = reader.TryRead(out HaloRow row);
                if (restarts != reader.Restarts)
                {
                    spool.Dispose();
                    (spool, restarts) = (new HaloSpool(reader, plan, output), reader.Restarts);
                }

                if (more)
                {
                    spool.Add(row);
                }
            }

            spool.PutAside();
            spool.Repeats = spool.ids.Find(plan.Threads);
            return spool;
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    /// <summary>The haloes that have points. The same batch is filled again for each step.</summary>
    public IEnumerable<HaloBatch> Replay()
    {
        store.Position = 0;
        for (int i = 0; i < batches; i++)
        {
            batch.ReadFrom(store);
            bool dropsSome = !reader.Tally.KeepsProvisional && provisional.Haloes > 0;
            for (int halo = 0; dropsSome && halo < batch.Length; halo++)
            {
                if (batch.Provisional[halo])
                {
                    (batch.Counts[halo], batch.Centrals[halo]) = (0, false);
                }
            }

            yield return batch;
        }
    }

    public void Dispose() => file?.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(in HaloRow row)
    {
        PopulationOptions options = plan.Options;
        bool isInPlane = options.AdmitsCoordinate(row.X) && options.AdmitsCoordinate(row.Y);
        bool isInBox = isInPlane && options.AdmitsCoordinate(row.Z);
        if (!isInBox || (readsRadii && !options.AdmitsRadius(row.Radius)))
        {
            throw Misfit(row);
        }

        (double least, double most) = ScaleFactors;
        ScaleFactors = (double.MinNative(least, row.ScaleFactor), double.MaxNative(most, row.ScaleFactor));
        Units.Observe(row);
        ids.Add(row.Id);
        batch.Add(row);
        if (batch.Length == HaloBatch.Capacity)
        {
            store = (file ??= output.CreateSpool()).Stream;
            PutAside();
        }
    }

    /// <summary>These faults betray a wrong unit or box, which skipping rows would hide.</summary>
    private InvalidDataException Misfit(in HaloRow row)
    {
        PopulationOptions options = plan.Options;
        string reach = $"the points would reach {row.Radius * options.OuterRadius:G6} from the centre";
        string fault = !readsRadii || options.AdmitsRadius(row.Radius)
            ? $"the centre ({row.X}, {row.Y}, {row.Z}) is far outside the box of {options.BoxSize}. "
                + "Give --box-size in the unit of the positions"
            : $"{reach}, more than half the box of {options.BoxSize}. Are the radii in another unit than the "
                + "positions? Give --position-unit and --radius-unit, or --box-size";
        return new($"{reader.Place}: {fault}.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutAside()
    {
        plan.Sizes.Apply(batch, plan.Options, plan.Seed);
        plan.Counts.Apply(batch, plan.Options, plan.Seed);
        try
        {
            for (int i = 0; i < batch.Length; i++)
            {
                // A count that was too large for a long has become its largest value.
                long points = batch.Counts[i] < long.MaxValue ? batch.PointsIn(i) : throw new OverflowException();
                ref Tally tally = ref batch.Provisional[i] ? ref provisional : ref certain;
                tally += new Tally(1, points, batch.Centrals[i] ? 1 : 0);
            }

            _ = certain + provisional;
        }
        catch (OverflowException)
        {
            const string Advice = "Check the counts, or the unit of --particle-mass";
            throw new InvalidDataException($"the haloes would get more than 2^63 points. {Advice}.");
        }

        if (!reader.Layout.Units.IsPhysical && !plan.InRedshiftSpace)
        {
            batch.FoldEpochsIntoMasses();
        }

        batch.MoveTo(store);
        batches++;
    }

    public readonly record struct Tally(long Haloes, long Points, long Centrals)
    {
        public static Tally operator +(Tally a, Tally b) =>
            new(a.Haloes + b.Haloes, checked(a.Points + b.Points), a.Centrals + b.Centrals);
    }
}
