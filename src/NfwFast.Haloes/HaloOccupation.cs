namespace NfwFast.Haloes;

/// <summary>Galaxies from any occupation model: the caller gives the means, and this draws the counts.</summary>
public static class HaloOccupation
{
    /// <summary>
    /// Draws a Bernoulli central and a Poisson number of satellites for each halo, with the random numbers of
    /// <see cref="Zheng07"/>. A count never falls when its mean rises.
    /// </summary>
    /// <remarks>
    /// For several tracers, the means and the results hold every halo of the first, then of the second, and so on.
    /// A halo has at most one central among them, and their satellites are independent.
    /// </remarks>
    /// <param name="ids">The ID of each halo.</param>
    /// <param name="centralMeans">From 0 to 1, as must be their sum over the tracers.</param>
    /// <param name="satelliteMeans">From 0 to 1e12.</param>
    /// <param name="centrals">Receives what <see cref="HaloCatalogue.Centrals"/> takes.</param>
    /// <param name="satellites">Receives what <see cref="HaloCatalogue.Counts"/> takes.</param>
    /// <param name="random">The seed, which may be that of the points too, and the stream.</param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">A mean is out of range. The message gives the row.</exception>
    /// <exception cref="ArgumentException">A length is wrong, or an output overlaps another span.</exception>
    public static unsafe void Occupy(
        ReadOnlySpan<long> ids,
        ValueSpan centralMeans,
        ValueSpan satelliteMeans,
        Span<bool> centrals,
        Span<long> satellites,
        RandomStream random,
        ParallelOptions? parallel = null)
    {
        int tracers = centrals.Length / Math.Max(ids.Length, 1), length = tracers * ids.Length;
        bool meansFit = Fits(centralMeans, length) && Fits(satelliteMeans, length);
        if (!meansFit || centrals.Length != length || satellites.Length != length || (tracers == 0 && !ids.IsEmpty))
        {
            throw new ArgumentException($"The means and results must each hold {ids.Length} values for each tracer.");
        }

        bool meansOverlap = centralMeans.Overlaps(centrals) || centralMeans.Overlaps(satellites)
            || satelliteMeans.Overlaps(centrals) || satelliteMeans.Overlaps(satellites);
        bool idsOverlap = Require.Overlap(ids, centrals) || Require.Overlap(ids, satellites);
        if (meansOverlap || idsOverlap || Require.Overlap(centrals, satellites))
        {
            throw new ArgumentException("An output overlaps another span.");
        }

        fixed (long* streams = ids, counts = satellites)
        fixed (bool* flags = centrals)
        fixed (byte* ofCentrals = &centralMeans.First, ofSatellites = &satelliteMeans.First)
        {
            var job = new OccupationByMeans
            {
                Seed = Draws.SeedOf(random),
                Ids = new(streams, ids.Length),
                Tracers = tracers,
                CentralMeans = centralMeans.AsColumn(),
                SatelliteMeans = satelliteMeans.AsColumn(),
                Centrals = flags,
                Satellites = counts,
            };
            Refusal.ThrowIfAny(job.Check());
            Driver.Run(job, ids.Length, Execution.From(parallel), Occupation.Chunk);
        }
    }

    private static bool Fits(ValueSpan means, int length) => means.IsNumber || means.Length == length;
}
