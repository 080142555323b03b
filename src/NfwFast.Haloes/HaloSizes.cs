using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>Radii and concentrations for haloes of which only the mass is known.</summary>
/// <remarks>Every result has the same bits on any CPU. A mass that is not from 1e-100 to 1e100 gives NaN.</remarks>
public static class HaloSizes
{
    /// <summary>The comoving radius within which each mass has the density of its definition.</summary>
    /// <param name="masses">In Msun, or Msun/h.</param>
    /// <param name="radii">Receives one for each mass. It may be the masses themselves.</param>
    /// <param name="options">The definition, the cosmology and the unit.</param>
    /// <param name="parallel">Limits the threads. Without it, long spans use all cores.</param>
    /// <exception cref="ArgumentException">An option is missing or out of range, or a length is wrong.</exception>
    public static void VirialRadii(
        ReadOnlySpan<double> masses, Span<double> radii, SizeOptions options, ParallelOptions? parallel = null)
    {
        ArgumentNullException.ThrowIfNull(options);
        Refusal.ThrowIfAny(PowerLaw.OfRadius(options.AsValues, out PowerLaw law));
        Spans.Map(new Only<PowerLaw>(law), masses, radii, Execution.From(parallel));
    }

    /// <summary>The median concentration at each mass.</summary>
    /// <param name="masses">In Msun, or Msun/h.</param>
    /// <param name="concentrations">Receives one for each mass. It may be the masses themselves.</param>
    /// <param name="relation">One that has a fit for the definition.</param>
    /// <param name="options">The definition, the scale factor and the Hubble constant.</param>
    /// <param name="parallel">Limits the threads. Without it, long spans use all cores.</param>
    /// <exception cref="ArgumentException">
    /// There is no fit, an option is out of range, or a length is wrong.
    /// </exception>
    public static void Concentrations(
        ReadOnlySpan<double> masses,
        Span<double> concentrations,
        ConcentrationRelation relation,
        SizeOptions options,
        ParallelOptions? parallel = null)
    {
        ArgumentNullException.ThrowIfNull(options);
        Refusal.ThrowIfAny(PowerLaw.OfConcentration(options.AsValues, (long)relation, out PowerLaw law));
        Spans.Map(new Only<PowerLaw>(law), masses, concentrations, Execution.From(parallel));
    }

    /// <summary>Gives concentrations a log-normal scatter that depends on the seed and each halo's ID alone.</summary>
    /// <param name="ids">One for each halo.</param>
    /// <param name="concentrations">The medians, which are replaced.</param>
    /// <param name="concentrationScatter">The standard deviation of log₁₀ c, from 0 to 1.</param>
    /// <param name="seed">Any number. It may be the seed of the points too.</param>
    /// <param name="parallel">Limits the threads. Without it, long spans use all cores.</param>
    /// <exception cref="ArgumentException">The scatter is out of range, or the lengths differ.</exception>
    public static void AddScatter(
        ReadOnlySpan<long> ids,
        Span<double> concentrations,
        double concentrationScatter,
        ulong seed,
        ParallelOptions? parallel = null)
    {
        ReadOnlySpan<double> words = MemoryMarshal.Cast<long, double>(ids);
        unsafe
        {
            fixed (double* pinned = words)
            {
                var scatter = new Scatter(concentrationScatter, seed, Column.Of(pinned));
                Refusal.ThrowIfAny(scatter.Check());
                Require.SameOrApart(words, concentrations);
                Spans.Map(new Only<Scatter>(scatter), concentrations, concentrations, Execution.From(parallel));
            }
        }
    }
}
