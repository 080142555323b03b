using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>The points of a catalogue.</summary>
internal unsafe struct Population(Population.Catalogue* catalogue, Settings* options, double* positions, double* velocities, long count, ulong seed, long start, int threads)
    : ICall, ISlices
{
    /// <summary>Three coordinates of each must fit a span.</summary>
    public const int MostHaloes = 700_000_000;

    private const int Triple = 3 * sizeof(double);

    private HaloColumns columns;
    private Census* census;

    [UnmanagedCallersOnly(EntryPoint = "engine_populate")]
    public static int Export(Report* report, Catalogue* catalogue, Settings* options, double* positions, double* velocities, long count, ulong seed, long start, int threads) =>
        Report.Of(report, new Population(catalogue, options, positions, velocities, count, seed, start, threads));

    public static Refusal? CheckRows(long haloes) => Refusal.Outside(haloes, 0, MostHaloes, nameof(haloes), "from 0 to 7e8 in one call");

    public Refusal? Run()
    {
        Census taken = default;
        census = &taken;
        return (catalogue is null ? Region.Null(nameof(catalogue)) : null)
            ?? CheckRows(catalogue->Haloes)
            ?? Admit(*catalogue)
            ?? taken.Take(columns, *options, velocities is not null)
            ?? CheckSlice(taken.Total)
            ?? Team.Share(this, count, threads, ManyHaloes.Chunk);
    }

    public readonly void Run(long first, int length) => Driver.Run(
        new ManyHaloes(columns, *options, new(census, 1), seed, start + first, new(positions + (3 * first), 3 * length), new(velocities + (3 * first), velocities is null ? 0 : 3 * length)),
        length, Execution.Serial);

    private readonly Refusal? CheckSlice(long total) =>
        start < 0 || start > total ? new Refusal(nameof(start), "from 0 to the number of points", start)
        : count > total - start ? new Refusal(nameof(count), "no more than the points from start on", count, Hint: total - start)
        : null;

    private Refusal? Admit(Catalogue c)
    {
        int rows = (int)c.Haloes;
        columns = new(
            new(c.Ids, rows), new(c.Positions, 3 * rows), new(c.VirialRadii, rows), new(c.Concentrations, rows), new(c.Counts, rows),
            new(c.Centrals, c.Centrals is null ? 0 : rows), new(c.Velocities, c.Velocities is null ? 0 : 3 * rows), new(c.Masses, c.Masses is null ? 0 : rows));
        return Region.Check(
            count,
            [new(nameof(positions), positions, count, Triple), new(nameof(velocities), velocities, count, Triple, optional: true)],
            [
                new("catalogue->ids", c.Ids, rows, sizeof(long)), new("catalogue->positions", c.Positions, rows, Triple),
                new("catalogue->virial_radii", c.VirialRadii, rows, sizeof(double)), new("catalogue->concentrations", c.Concentrations, rows, sizeof(double)),
                new("catalogue->counts", c.Counts, rows, sizeof(long)), new("catalogue->centrals", c.Centrals, rows, sizeof(bool), optional: true),
                new("catalogue->velocities", c.Velocities, rows, Triple, optional: true), new("catalogue->masses", c.Masses, rows, sizeof(double), optional: velocities is null),
            ]);
    }

    /// <summary>C's nfwfast_catalogue.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Catalogue
    {
        public long Haloes;
        public long* Ids;
        public double* Positions, VirialRadii, Concentrations;
        public long* Counts;
        public bool* Centrals;
        public double* Velocities, Masses;
    }
}
