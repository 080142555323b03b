namespace NfwFast.Haloes;

/// <summary>
/// The halo occupation model of Zheng, Coil and Zehavi (2007): ⟨Ncen⟩ = ½·[1 + erf((log₁₀M − logMmin)/σ)], and
/// ⟨Nsat⟩ = ⟨Ncen⟩·((M − M₀)/M₁)^α above M₀. Masses are in any one unit. An instance is immutable and safe to share
/// between threads.
/// </summary>
public sealed class Zheng07
{
    /// <summary>Describes a population of galaxies.</summary>
    /// <param name="logMmin">log₁₀ of the mass at which half of the haloes have a central, from −100 to 100.</param>
    /// <param name="sigmaLogM">The width σ of that step, from 1e-6 to 100.</param>
    /// <param name="logM0">log₁₀ of the mass below which there are no satellites, from −100 to 100.</param>
    /// <param name="logM1">log₁₀ of the mass M₁ that scales the number of satellites, from −100 to 100.</param>
    /// <param name="alpha">The slope α, from 0 to 10.</param>
    /// <param name="modulated">Whether ⟨Nsat⟩ has the factor ⟨Ncen⟩, as in the paper. Some codes leave it out.</param>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is NaN or out of its range.</exception>
    public Zheng07(double logMmin, double sigmaLogM, double logM0, double logM1, double alpha, bool modulated = true)
    {
        Law = new(logMmin, sigmaLogM, logM0, logM1, alpha, modulated);
        Refusal.ThrowIfAny(Law.Check());
    }

    private OccupationLaw Law { get; }

    /// <summary>The probability that a halo has a central galaxy.</summary>
    /// <param name="mass">From 0 to 1e100; anything else gives NaN.</param>
    public double MeanCentrals(double mass) =>
        HaloValueRule.Mass.Contains(mass) ? Law.Centrals<Scalar>(mass).Value : double.NaN;

    /// <summary>The mean number of satellites in a halo.</summary>
    /// <param name="mass">From 0 to 1e100; anything else gives NaN.</param>
    public double MeanSatellites(double mass) =>
        HaloValueRule.Mass.Contains(mass) ? Law.Satellites(mass) : double.NaN;

    /// <summary>
    /// Draws a Bernoulli central and, independently, a Poisson number of satellites for each halo.
    /// Both invert a uniform that depends on the seed and the ID alone, so a count never falls when its mean rises.
    /// </summary>
    /// <param name="ids">The ID of each halo.</param>
    /// <param name="masses">The mass of each halo, from 0 to 1e100.</param>
    /// <param name="centrals">Receives what <see cref="HaloCatalogue.Centrals"/> takes.</param>
    /// <param name="satellites">Receives what <see cref="HaloCatalogue.Counts"/> takes.</param>
    /// <param name="seed">Any number. It may be the seed of the points too.</param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A mass is out of range, or would give a mean above 1e12 satellites.
    /// </exception>
    /// <exception cref="ArgumentException">The lengths differ, or an output overlaps another span.</exception>
    public void Draw(
        ReadOnlySpan<long> ids,
        ReadOnlySpan<double> masses,
        Span<bool> centrals,
        Span<long> satellites,
        ulong seed,
        ParallelOptions? parallel = null) =>
        Draw(ids, masses, centrals, satellites, new RandomStream(seed), parallel);

    /// <summary>The same in any stream of a seed. Stream 0 is the seed's own, and the others are unrelated.</summary>
    /// <param name="ids">The ID of each halo.</param>
    /// <param name="masses">The mass of each halo, from 0 to 1e100.</param>
    /// <param name="centrals">Receives what <see cref="HaloCatalogue.Centrals"/> takes.</param>
    /// <param name="satellites">Receives what <see cref="HaloCatalogue.Counts"/> takes.</param>
    /// <param name="random">The seed and the stream.</param>
    /// <param name="parallel">Limits the threads and carries a cancellation token.</param>
    /// <exception cref="ArgumentException">A mass, a length or an overlap is wrong.</exception>
    [OverloadResolutionPriority(-1)]
    public void Draw(
        ReadOnlySpan<long> ids,
        ReadOnlySpan<double> masses,
        Span<bool> centrals,
        Span<long> satellites,
        RandomStream random,
        ParallelOptions? parallel = null)
    {
        int rows = ids.Length;
        if (masses.Length != rows || centrals.Length != rows || satellites.Length != rows)
        {
            throw new ArgumentException($"The masses, centrals and satellites must each hold {rows} values.");
        }

        bool countsOverlap = Require.Overlap(ids, satellites) || Require.Overlap(masses, satellites);
        bool centralsOverlap = Require.Overlap(ids, centrals) || Require.Overlap(masses, centrals);
        if (countsOverlap || centralsOverlap || Require.Overlap(centrals, satellites))
        {
            throw new ArgumentException("An output overlaps another span.");
        }

        unsafe
        {
            fixed (long* streams = ids, counts = satellites)
            fixed (double* pinnedMasses = masses)
            fixed (bool* flags = centrals)
            {
                Refusal.ThrowIfAny(Law.Check(Column.Of(pinnedMasses), rows));
                var job = new Occupation(Law, Draws.SeedOf(random))
                {
                    Ids = new(streams, rows),
                    Masses = Column.Of(pinnedMasses),
                    Centrals = new(flags, rows),
                    Satellites = new(counts, rows),
                };
                Driver.Run(job, rows, Execution.From(parallel), Occupation.Chunk);
            }
        }
    }
}
