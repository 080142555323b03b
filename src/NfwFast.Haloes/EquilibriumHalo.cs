using NfwFast.Haloes.ReleasedEquilibrium;

namespace NfwFast.Haloes;

/// <summary>
/// An isolated halo in equilibrium: NFW, or another cusp, inside its virial radius and tapered outside, with velocities
/// from its distribution function. Units are kpc, Msun and km/s. An instance is immutable and safe to share between
/// threads.
/// </summary>
public sealed class EquilibriumHalo
{
    private readonly EquilibriumSampler sampler;
    private readonly Lazy<EquilibriumSampler> bulge;

    /// <summary>Describes a halo and inverts its distribution function.</summary>
    /// <param name="mass">The mass within the virial radius, from 1e-30 to 1e30.</param>
    /// <param name="virialRadius">From 1e-30 to 1e30. <see cref="VirialRadiusOf"/> derives one from the mass.</param>
    /// <param name="concentration">From 0.1 to 1000.</param>
    /// <param name="taper">
    /// The length over which the density decays beyond the virial radius, in virial radii, up to 10.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A parameter is out of its range, or the taper is so short that the distribution function is negative. The
    /// message then names one that works.
    /// </exception>
    public EquilibriumHalo(
        double mass, double virialRadius, double concentration, double taper = EquilibriumOptions.Values.DefaultTaper)
        : this(mass, virialRadius, concentration, new EquilibriumOptions { Taper = taper })
    {
    }

    /// <summary>Describes a halo with any options, and inverts its distribution function.</summary>
    /// <param name="mass">The halo's own mass within the virial radius, from 1e-30 to 1e30.</param>
    /// <param name="virialRadius">From 1e-30 to 1e30.</param>
    /// <param name="concentration">From 0.1 to 1000.</param>
    /// <param name="options">The rest of the model.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A parameter is out of its range, or the distribution function is negative.
    /// The message then names an option, and a value of it that works.
    /// </exception>
    public EquilibriumHalo(double mass, double virialRadius, double concentration, EquilibriumOptions options)
    {
        sampler = new(new(mass, virialRadius, concentration, options));
        bulge = new(() => new(Profile.Bulge()));
    }

    /// <summary>The halo without its tables.</summary>
    public EquilibriumProfile Profile => sampler.Profile;

    /// <summary>Draws the bulge's particles, which are unrelated to the halo's of the same stream.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The options have no bulge.</exception>
    public EquilibriumSampler Bulge => bulge.Value;

    /// <summary>The rest of the model.</summary>
    public EquilibriumOptions Options => Profile.Options;

    /// <summary>The mass within the virial radius, before stripping.</summary>
    public double VirialMass => Profile.VirialMass;

    /// <summary>The radius at which the taper starts.</summary>
    public double VirialRadius => Profile.VirialRadius;

    /// <summary>The virial radius over the scale radius.</summary>
    public double Concentration => Profile.Concentration;

    /// <summary>The taper's length, in virial radii.</summary>
    public double Taper => Options.Taper;

    /// <summary>The mass with the taper, after stripping. Each of N particles weighs this over N.</summary>
    public double TotalMass => Profile.TotalMass;

    /// <summary>A radius that no particle passes, whatever the seed: 2⁻⁵³ of the mass lies beyond it.</summary>
    public double MaximumRadius => Profile.MaximumRadius;

    internal ref readonly EquilibriumTables Tables => ref sampler.Tables;

    /// <summary>The radius in kpc within which a mass has a given multiple of the critical density.</summary>
    /// <param name="mass">In Msun, from 1e-30 to 1e30.</param>
    /// <param name="overdensity">The multiple, from 1 to 1e6.</param>
    /// <param name="hubbleConstant">In km/s/Mpc, from 10 to 1e6. At a redshift above 0, give H(z).</param>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is NaN or out of its range.</exception>
    public static double VirialRadiusOf(double mass, double overdensity = 200, double hubbleConstant = 70) =>
        new VirialDefinition { Overdensity = overdensity, HubbleConstant = hubbleConstant }.RadiusOf(mass);

    /// <summary>The same at a redshift, in a flat cosmology. The radius is physical, not comoving.</summary>
    /// <param name="mass">In Msun, from 1e-30 to 1e30.</param>
    /// <param name="redshift">From 0 to 100.</param>
    /// <param name="omegaMatter">Today's, from 0.001 to 1.</param>
    /// <param name="overdensity">The multiple of that epoch's critical density, from 1 to 1e6.</param>
    /// <param name="hubbleConstant">Today's, from 10 to 1000 km/s/Mpc.</param>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is NaN or out of its range.</exception>
    public static double VirialRadiusAt(
        double mass, double redshift, double omegaMatter, double overdensity = 200, double hubbleConstant = 70) =>
        new VirialDefinition
        {
            Overdensity = overdensity,
            HubbleConstant = hubbleConstant,
            Redshift = redshift,
            OmegaMatter = omegaMatter,
        }.RadiusOf(mass);

    /// <inheritdoc cref="EquilibriumProfile.Density"/>
    public double Density(double radius) => Profile.Density(radius);

    /// <inheritdoc cref="EquilibriumProfile.EnclosedMass"/>
    public double EnclosedMass(double radius) => Profile.EnclosedMass(radius);

    /// <inheritdoc cref="EquilibriumProfile.Potential"/>
    public double Potential(double radius) => Profile.Potential(radius);

    /// <inheritdoc cref="EquilibriumProfile.RadialDispersion"/>
    public double RadialDispersion(double radius) => Profile.RadialDispersion(radius);

    /// <summary><see cref="RadialDispersion"/>, where there can be particles.</summary>
    /// <param name="radius">From 1e-30 virial radii to <see cref="MaximumRadius"/>; anything else gives NaN.</param>
    public double Dispersion(double radius) =>
        radius >= 1e-30 * VirialRadius && radius <= MaximumRadius ? RadialDispersion(radius) : double.NaN;

    /// <inheritdoc cref="EquilibriumProfile.Anisotropy"/>
    public double Anisotropy(double radius) => Profile.Anisotropy(radius);

    /// <inheritdoc
    ///     cref="EquilibriumSampler.Sample(Span{double}, Span{double}, RandomStream, long, bool, ParallelOptions)"/>
    public void Sample(
        Span<double> positions,
        Span<double> velocities,
        RandomStream random,
        long start = 0,
        bool mirrored = false,
        ParallelOptions? parallel = null) => sampler.Sample(positions, velocities, random, start, mirrored, parallel);

    /// <inheritdoc
    ///     cref="EquilibriumSampler.Sample(VectorSpan, VectorSpan, RandomStream, long, bool, ParallelOptions)"/>
    [OverloadResolutionPriority(-1)]
    public void Sample(
        VectorSpan positions,
        VectorSpan velocities,
        RandomStream random,
        long start = 0,
        bool mirrored = false,
        ParallelOptions? parallel = null) => sampler.Sample(positions, velocities, random, start, mirrored, parallel);
}
