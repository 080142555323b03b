namespace NfwFast.Haloes;

/// <summary>
/// Points in three dimensions, with exact NFW radii and isotropic directions. Outputs hold x, y and z of each point in
/// turn.
/// </summary>
/// <remarks>
/// Every result has the same bits on any CPU, with any number of threads, and however the work is split into calls.
/// </remarks>
public static class HaloPoints
{
    /// <summary>About as long as a chunk of radii takes.</summary>
    internal const int OneHaloChunk = Driver.Chunk / 2;

    /// <summary>Draws positions about the centre of one halo.</summary>
    /// <param name="profile">The law of the radius, and the method that finds it.</param>
    /// <param name="positions">Receives three values for each point.</param>
    /// <param name="random">The seed and the stream. In a catalogue, the stream is the halo's ID.</param>
    /// <param name="start">The number of the first point, from 0.</param>
    /// <param name="shape">The halo's shape, if it is not a sphere.</param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The length is not a multiple of 3, or a point's number is negative or past 2⁶³ − 1.
    /// </exception>
    public static void Sample(
        NfwDistribution profile,
        Span<double> positions,
        RandomStream random,
        long start = 0,
        Ellipsoid? shape = null,
        ParallelOptions? parallel = null)
    {
        ArgumentNullException.ThrowIfNull(profile);
        var execution = Execution.From(parallel);
        if (profile.Fit is { } polynomial)
        {
            Sample(polynomial.Value, shape?.Stretch, positions, random, start, execution);
        }
        else
        {
            Sample(new OneProfile<Quantile>(profile.Shape), shape?.Stretch, positions, random, start, execution);
        }
    }

    /// <summary>
    /// Draws the points of every halo, in the order of the rows. Point j of a halo depends on the seed, the ID, j and
    /// the halo's own row,
    /// so raising a count adds points and moves none.
    /// </summary>
    /// <param name="haloes">The haloes and their counts.</param>
    /// <param name="positions">Receives three values for each point.</param>
    /// <param name="velocities">
    /// Receives the halo's velocity plus a Gaussian with the Jeans dispersion, in km/s. Leave it empty for none.
    /// </param>
    /// <param name="seed">Any number.</param>
    /// <param name="options">The box, the units and the biases.</param>
    /// <param name="start">
    /// To draw only a range of the catalogue's points, the number of its first. Without it, the outputs must hold them
    /// all.
    /// </param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// An option, or a value of a halo that has points, is out of range. The message gives the row.
    /// </exception>
    /// <exception cref="ArgumentException">A length is wrong, or an output overlaps another span.</exception>
    public static void Populate(
        HaloCatalogue haloes,
        Span<double> positions,
        Span<double> velocities,
        ulong seed,
        PopulationOptions? options = null,
        long? start = null,
        ParallelOptions? parallel = null)
    {
        int count = Destination.CountPoints(positions, velocities);
        PopulationOptions.Values values = options?.AsValues ?? new();
        haloes.RequireFit(positions, velocities, needsMasses: values.NeedsVelocities(!velocities.IsEmpty));
        unsafe
        {
            fixed (long* ids = haloes.Ids, counts = haloes.Counts)
            fixed (bool* centrals = haloes.Centrals)
            fixed (double* centres = haloes.Positions, bulk = haloes.Velocities, masses = haloes.Masses)
            fixed (double* radii = haloes.VirialRadii, concentrations = haloes.Concentrations)
            fixed (double* bToA = haloes.BToA, cToA = haloes.CToA, majorAxes = haloes.MajorAxes)
            fixed (double* places = positions, motions = velocities)
            {
                Census census = default;
                census.Options = values;
                census.Haloes = new()
                {
                    Ids = new(ids, haloes.Ids.Length),
                    Positions = new(centres, haloes.Positions.Length),
                    VirialRadii = new(radii, haloes.VirialRadii.Length),
                    Concentrations = new(concentrations, haloes.Concentrations.Length),
                    Counts = new(counts, haloes.Counts.Length),
                    Centrals = new(centrals, haloes.Centrals.Length),
                    Velocities = new(bulk, haloes.Velocities.Length),
                    Masses = new(masses, haloes.Masses.Length),
                    BToA = new(bToA, haloes.BToA.Length),
                    CToA = new(cToA, haloes.CToA.Length),
                    MajorAxes = new(majorAxes, haloes.MajorAxes.Length),
                };
                Refusal.ThrowIfAny(census.Take(withVelocities: !velocities.IsEmpty));
                RequireRange(positions, start, census.Total);
                var job = new ManyHaloes
                {
                    Catalogue = new(&census, 1),
                    Seed = seed,
                    Start = start ?? 0,
                    Positions = new(new(places, positions.Length)),
                    Velocities = new(new(motions, velocities.Length)),
                };
                Driver.Run(job, count, Execution.From(parallel), ManyHaloes.Chunk);
            }
        }
    }

    private static unsafe void Sample<TQuantile>(
        TQuantile quantile,
        Stretch? shape,
        Span<double> positions,
        RandomStream random,
        long start,
        Execution execution)
        where TQuantile : struct, IKernel
    {
        int count = Destination.CountPoints(positions, default);
        Require.Start(start, count);
        fixed (double* places = positions)
        {
            var job = new OneHalo<TQuantile>(quantile, shape, random, start, new(new(places, positions.Length)));
            Driver.Run(job, count, execution, OneHaloChunk);
        }
    }

    private static void RequireRange(Span<double> positions, long? start, long total)
    {
        int count = positions.Length / 3;
        bool fits = start is null ? count == total : start >= 0 && start <= total - count;
        if (!fits)
        {
            string held = $"the outputs hold {count} from point {start ?? 0} on";
            string message = $"The catalogue has {total} points, but {held}.";
            throw new ArgumentException(message, nameof(positions));
        }
    }
}
