namespace NfwFast.Haloes;

/// <summary>Points in three dimensions, with exact NFW radii and isotropic directions. Outputs hold x, y and z of each point in turn.</summary>
/// <remarks>Every result has the same bits on any CPU, with any number of threads, and however the work is split into calls.</remarks>
public static class HaloPoints
{
    /// <summary>Draws positions about the centre of one halo.</summary>
    /// <param name="profile">The law of the radius.</param>
    /// <param name="positions">Receives three values for each point.</param>
    /// <param name="random">The seed and the stream. In a catalogue, the stream is the halo's ID.</param>
    /// <param name="start">The number of the first point, from 0.</param>
    /// <param name="shape">The halo's shape, if it is not a sphere.</param>
    /// <param name="parallel">Limits the threads and carries a cancellation token. Without it, long spans use all cores.</param>
    /// <exception cref="ArgumentException">The length is not a multiple of 3, or a point's number is negative or past 2⁶³ − 1.</exception>
    public static void Sample(
        NfwDistribution profile, Span<double> positions, RandomStream random, long start = 0, Ellipsoid? shape = null, ParallelOptions? parallel = null)
    {
        ArgumentNullException.ThrowIfNull(profile);
        Sample(profile.Shape, shape?.Stretch, positions, random, start, Execution.From(parallel));
    }

    /// <summary>
    /// Draws the points of every halo, in the order of the rows. Point j of a halo depends on the seed, the ID, j and the halo's own row,
    /// so raising a count adds points and moves none.
    /// </summary>
    /// <param name="haloes">The haloes and their counts.</param>
    /// <param name="positions">Receives three values for each point.</param>
    /// <param name="velocities">Receives the halo's velocity plus a Gaussian with the Jeans dispersion, in km/s. Leave it empty for none.</param>
    /// <param name="seed">Any number.</param>
    /// <param name="options">The box, the units and the biases.</param>
    /// <param name="start">To draw only a range of the catalogue's points, the number of its first. Without it, the outputs must hold them all.</param>
    /// <param name="parallel">Limits the threads and carries a cancellation token. Without it, long spans use all cores.</param>
    /// <exception cref="ArgumentOutOfRangeException">An option, or a value of a halo that has points, is out of range. The message gives the row.</exception>
    /// <exception cref="ArgumentException">A length is wrong, or an output overlaps another span.</exception>
    public static void Populate(
        HaloCatalogue haloes, Span<double> positions, Span<double> velocities, ulong seed,
        PopulationOptions? options = null, long? start = null, ParallelOptions? parallel = null) =>
        Populate(haloes, positions, velocities, seed, (options ?? new()).Settings, start, Execution.From(parallel));

    internal static unsafe void Sample(in FixedShape shape, Stretch? stretch, Span<double> positions, RandomStream random, long start, Execution execution)
    {
        int count = Triples.Count(positions, default);
        Require.Start(start, count);
        fixed (double* pinned = positions)
        {
            Driver.Run(new OneHalo(shape, stretch, random, start, new(pinned, positions.Length)), count, execution, OneHalo.Chunk);
        }
    }

    internal static unsafe void Populate(
        HaloCatalogue haloes, Span<double> positions, Span<double> velocities, ulong seed, Settings settings, long? start, Execution execution)
    {
        int count = Triples.Count(positions, velocities), rows = haloes.Ids.Length;
        var outputs = new Outputs(positions, velocities, rows);
        outputs.Admit(haloes.Ids, 1);
        outputs.Admit(haloes.Positions, 3);
        outputs.Admit(haloes.VirialRadii, 1);
        outputs.Admit(haloes.Concentrations, 1);
        outputs.Admit(haloes.Counts, 1);
        outputs.Admit(haloes.Centrals, 1, optional: true);
        outputs.Admit(haloes.Velocities, 3, optional: true);
        outputs.Admit(haloes.Masses, 1, optional: velocities.IsEmpty);
        fixed (long* ids = haloes.Ids, counts = haloes.Counts)
        fixed (bool* centrals = haloes.Centrals)
        fixed (double* centres = haloes.Positions, radii = haloes.VirialRadii, concentrations = haloes.Concentrations, bulk = haloes.Velocities, masses = haloes.Masses)
        fixed (double* places = positions, motions = velocities)
        {
            var columns = new HaloColumns(
                new(ids, rows), new(centres, 3 * rows), new(radii, rows), new(concentrations, rows), new(counts, rows),
                new(centrals, haloes.Centrals.Length), new(bulk, haloes.Velocities.Length), new(masses, haloes.Masses.Length));
            Census census = default;
            Refusal.ThrowIfAny(census.Take(columns, settings, !velocities.IsEmpty));
            if (start is null ? count != census.Total : start < 0 || start > census.Total - count)
            {
                throw new ArgumentException($"The catalogue has {census.Total} points, but the outputs hold {count} from point {start ?? 0} on.", nameof(positions));
            }

            var job = new ManyHaloes(columns, settings, new(&census, 1), seed, start ?? 0, new(places, positions.Length), new(motions, velocities.Length));
            Driver.Run(job, count, execution, ManyHaloes.Chunk);
        }
    }

    private readonly ref struct Outputs(Span<double> positions, Span<double> velocities, int rows)
    {
        private readonly ReadOnlySpan<double> positions = positions, velocities = velocities;

        public void Admit<TItem>(ReadOnlySpan<TItem> column, long width, bool optional = false, [CallerArgumentExpression(nameof(column))] string name = "")
            where TItem : unmanaged
        {
            if (column.Length != rows * width && !(optional && column.IsEmpty))
            {
                throw new ArgumentException($"{name} must hold {rows * width} values for {rows} haloes, not {column.Length}.", name);
            }

            if (Require.Overlap(column, positions) || Require.Overlap(column, velocities))
            {
                throw new ArgumentException($"{name} overlaps an output.", name);
            }
        }
    }
}
