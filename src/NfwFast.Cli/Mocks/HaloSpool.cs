using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>
/// A whole catalogue, read once, checked and counted before any point is written. That gives npy and HDF5 their length,
/// and keeps a bad last row from leaving half an output in a pipe. Past its first batch it waits in a file without a name.
/// </summary>
internal sealed class HaloSpool(OutputFile output) : IDisposable
{
    private readonly HaloBatch batch = new();
    private Stream store = new MemoryStream();
    private TemporaryFile? file;
    private int batches;
    private bool keepsProvisional;
    private Tally certain, provisional;

    public Tally Total => keepsProvisional ? certain + provisional : certain;

    public (long Count, long Least) Repeats { get; private set; }

    public (double Least, double Most) ScaleFactors { get; private set; } = (double.PositiveInfinity, 0);

    public void Fill(CatalogueReader reader, CountRule counts, PopulationOptions settings, ulong seed)
    {
        var ids = new RepeatedIds();
        while (reader.TryRead(out HaloRow row))
        {
            RequireFit(row, reader, settings);
            ScaleFactors = (Math.Min(ScaleFactors.Least, row.ScaleFactor), Math.Max(ScaleFactors.Most, row.ScaleFactor));
            ids.Add(row.Id);
            batch.Add(row);
            if (batch.Length == HaloBatch.Capacity)
            {
                store = (file ??= output.CreateSpool()).Stream;
                PutAside(counts, settings, seed);
            }
        }

        PutAside(counts, settings, seed);
        (keepsProvisional, Repeats) = (reader.KeepsProvisional, ids.Find());
    }

    /// <summary>The haloes that have points. The same batch is filled again for each step.</summary>
    public IEnumerable<HaloBatch> Replay()
    {
        store.Position = 0;
        for (int i = 0; i < batches; i++)
        {
            batch.ReadFrom(store);
            for (int halo = 0; halo < batch.Length && !keepsProvisional; halo++)
            {
                (batch.Counts[halo], batch.Centrals[halo]) = batch.Provisional[halo] ? (0, false) : (batch.Counts[halo], batch.Centrals[halo]);
            }

            yield return batch;
        }
    }

    public void Dispose() => file?.Dispose();

    /// <summary>These faults betray a wrong unit or box, which skipping rows would hide.</summary>
    private static void RequireFit(in HaloRow row, CatalogueReader reader, PopulationOptions settings)
    {
        if (!settings.AdmitsRadius(row.Radius))
        {
            throw new InvalidDataException($"line {reader.Line}: the points would reach {row.Radius * settings.OuterRadius:G6} from the centre, more than half the box of "
                + $"{settings.BoxSize}. Are the radii in another unit than the positions? Give --position-unit and --radius-unit, or --box-size.");
        }

        if (!settings.AdmitsCoordinate(row.X) || !settings.AdmitsCoordinate(row.Y) || !settings.AdmitsCoordinate(row.Z))
        {
            throw new InvalidDataException($"line {reader.Line}: the centre ({row.X}, {row.Y}, {row.Z}) is far outside the box of {settings.BoxSize}. "
                + "Give --box-size in the unit of the positions.");
        }
    }

    private void PutAside(CountRule counts, PopulationOptions settings, ulong seed)
    {
        counts.Apply(batch, settings, seed);
        try
        {
            for (int i = 0; i < batch.Length; i++)
            {
                (batch.Provisional[i] ? ref provisional : ref certain) += new Tally(1, batch.Counts[i] < long.MaxValue ? batch.PointsIn(i) : throw new OverflowException(), batch.Centrals[i] ? 1 : 0);
            }

            _ = certain + provisional;
        }
        catch (OverflowException)
        {
            throw new InvalidDataException("the haloes would get more than 2^63 points. Check the counts, or the unit of --particle-mass.");
        }

        batch.MoveTo(store);
        batches++;
    }

    public readonly record struct Tally(long Haloes, long Points, long Centrals)
    {
        public static Tally operator +(Tally a, Tally b) => new(a.Haloes + b.Haloes, checked(a.Points + b.Points), a.Centrals + b.Centrals);
    }
}
