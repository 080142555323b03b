namespace NfwFast.Haloes;

/// <summary>
/// An isolated halo in equilibrium: NFW, or another cusp, inside its virial radius and tapered outside, with velocities
/// from its distribution function. Units are kpc, Msun and km/s. An instance is immutable and safe to share between
/// threads.
/// </summary>
public sealed class EquilibriumHalo
{
    private EquilibriumModel model;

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
        ArgumentNullException.ThrowIfNull(options);
        Refusal.ThrowIfAny(model.Build(mass, virialRadius, concentration, options.AsValues));
        (Concentration, Options) = (concentration, options);
    }

    /// <summary>The rest of the model.</summary>
    public EquilibriumOptions Options { get; }

    /// <summary>The mass within the virial radius.</summary>
    public double VirialMass => model.VirialMass;

    /// <summary>The radius at which the taper starts.</summary>
    public double VirialRadius => model.VirialRadius;

    /// <summary>The virial radius over the scale radius.</summary>
    public double Concentration { get; }

    /// <summary>The taper's length, in virial radii.</summary>
    public double Taper => Options.Taper;

    /// <summary>The mass with the taper. Each of N particles weighs this over N.</summary>
    public double TotalMass => model.TotalMass;

    /// <summary>A radius that no particle passes, whatever the seed: 2⁻⁵³ of the mass lies beyond it.</summary>
    public double MaximumRadius => model.MaximumRadius;

    internal ref readonly EquilibriumModel Model => ref model;

    /// <summary>The radius in kpc within which a mass has a given multiple of the critical density.</summary>
    /// <param name="mass">In Msun, from 1e-30 to 1e30.</param>
    /// <param name="overdensity">The multiple, from 1 to 1e6.</param>
    /// <param name="hubbleConstant">In km/s/Mpc, from 10 to 1e6. At a redshift above 0, give H(z).</param>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is NaN or out of its range.</exception>
    public static double VirialRadiusOf(double mass, double overdensity = 200, double hubbleConstant = 70)
    {
        Refusal.ThrowIfAny(EquilibriumModel.FindVirialRadius(mass, overdensity, hubbleConstant, out double radius));
        return radius;
    }

    /// <summary>The density, in Msun/kpc³.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double Density(double radius) =>
        At(radius).Density * VirialMass / (VirialRadius * VirialRadius * VirialRadius);

    /// <summary>The halo's own mass within a radius.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double EnclosedMass(double radius) => At(radius).Mass * VirialMass;

    /// <summary>The potential with the bulge and the black hole, in (km/s)². It is 0 at infinity.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double Potential(double radius) => -At(radius).Potential * model.EnergyUnit;

    /// <summary>The dispersion of the radial velocity, from the Jeans equation.</summary>
    /// <param name="radius">From 1e-30 virial radii to <see cref="MaximumRadius"/>; anything else gives NaN.</param>
    public double Dispersion(double radius) => radius >= 1e-30 * VirialRadius && radius <= MaximumRadius
        ? Math.Sqrt(model.Sphere.Variance(radius / VirialRadius) * model.EnergyUnit)
        : double.NaN;

    /// <summary>β = 1 − σθ²/σr².</summary>
    /// <param name="radius">At least 0; anything else gives NaN.</param>
    public double Anisotropy(double radius) =>
        radius >= 0 ? model.Sphere.Orbits.BetaAt(Math.Min(radius / VirialRadius, 1e100)) : double.NaN;

    /// <summary>
    /// Draws particles about the origin. Particle i is a pure function of the stream and i, so any slice can be made
    /// anywhere.
    /// </summary>
    /// <param name="positions">Receives x, y and z of each particle.</param>
    /// <param name="velocities">Receives vx, vy and vz of each particle. Leave it empty for none.</param>
    /// <param name="random">The seed and the stream.</param>
    /// <param name="start">The number of the first particle, from 0.</param>
    /// <param name="mirrored">
    /// Makes particle 2k + 1 the image (−x, −v) of particle 2k, so that an even number has its centre of mass at rest
    /// at the origin.
    /// </param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A length is wrong, the outputs overlap, or a particle's number is negative or past 2⁶³ − 1.
    /// </exception>
    public void Sample(
        Span<double> positions,
        Span<double> velocities,
        RandomStream random,
        long start = 0,
        bool mirrored = false,
        ParallelOptions? parallel = null)
    {
        VectorSpan places = VectorSpan.Packed(positions, nameof(positions));
        Sample(places, VectorSpan.Packed(velocities, nameof(velocities)), random, start, mirrored, parallel);
    }

    /// <summary>Draws the same particles into floats, columns or records, about any centre and in any units.</summary>
    /// <param name="positions">Receives a vector for each particle.</param>
    /// <param name="velocities">Receives one too, and may share the records. Pass default for none.</param>
    /// <param name="random">The seed and the stream.</param>
    /// <param name="start">The number of the first particle, from 0.</param>
    /// <param name="mirrored">Makes particle 2k + 1 the image of particle 2k through the origins.</param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The counts differ, components overlap or cannot hold the halo, or a number is negative or past 2⁶³ − 1.
    /// </exception>
    [OverloadResolutionPriority(-1)]
    public void Sample(
        VectorSpan positions,
        VectorSpan velocities,
        RandomStream random,
        long start = 0,
        bool mirrored = false,
        ParallelOptions? parallel = null)
    {
        Require.Start(start, positions.Count);
        unsafe
        {
            fixed (EquilibriumModel* tables = &model)
            fixed (byte* x = &positions.X, y = &positions.Y, z = &positions.Z)
            fixed (byte* vx = &velocities.X, vy = &velocities.Y, vz = &velocities.Z)
            {
                VectorSpan.Describe(positions, velocities, out VectorLayout places, out VectorLayout motions);
                Refusal.ThrowIfAny(model.CheckOutputs(places, motions));
                var job = new Particles(tables, random, start, mirrored)
                {
                    Positions = new(&places),
                    Velocities = new(&motions),
                };
                Driver.Run(job, positions.Count, Execution.From(parallel), Particles.Chunk);
            }
        }
    }

    private Shell At(double radius) => radius is >= 0 and < double.PositiveInfinity
        ? model.Sphere.At(Math.Min(radius / VirialRadius, 1e150))
        : new(double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);
}
