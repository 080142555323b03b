namespace NfwFast.Haloes;

/// <summary>
/// A component in its <see cref="Haloes.Galaxy"/>'s potential. Its distribution function is inverted when it is first
/// needed, in about a millisecond. An instance is immutable, and safe to share between threads.
/// </summary>
public sealed class GalaxyComponent : IEquilibriumProfile
{
    private readonly int index;
    private readonly Lazy<AlignedBox<ComponentTables>> tables;

    internal GalaxyComponent(Galaxy galaxy, int index, string name, Component? description = null)
    {
        (Galaxy, this.index, Name, Description) = (galaxy, index, name, description);
        tables = new(() => Invert(new()));
        (double mass, double length) = galaxy.Model.Units;
        (TotalMass, HalfMassRadius) = (Model.Density.TotalMass * mass, Model.Density.HalfMassRadius * length);
        MaximumRadius = galaxy.Model.MaximumRadius(index);
    }

    /// <summary>The galaxy that it is a part of.</summary>
    public Galaxy Galaxy { get; }

    /// <summary>As it was given.</summary>
    public string Name { get; }

    /// <inheritdoc/>
    public double TotalMass { get; }

    /// <inheritdoc/>
    public double MaximumRadius { get; }

    /// <inheritdoc/>
    public double HalfMassRadius { get; }

    /// <summary>
    /// The fraction of its mass that a negative distribution function would take away. It is usually 0. Up to 1e-5, the
    /// function is set to 0 there, and beyond that the component is refused.
    /// </summary>
    /// <exception cref="ArgumentException">It has no equilibrium.</exception>
    public double ClippedFraction => tables.Value.Value.ClippedFraction;

    /// <summary>The radius at which most of that lies; NaN if nothing is clipped.</summary>
    /// <exception cref="ArgumentException">It has no equilibrium.</exception>
    public double ClippedRadius => tables.Value.Value.ClippedRadius;

    /// <summary>As it was given. It is null in a galaxy that was made from an NFW halo.</summary>
    internal Component? Description { get; }

    private ref ComponentModel Model => ref Galaxy.Model[index];

    /// <inheritdoc/>
    public double Density(double radius) => Galaxy.Evaluate(index, RadialQuantity.Density, radius);

    /// <inheritdoc/>
    public double EnclosedMass(double radius) => Galaxy.Evaluate(index, RadialQuantity.EnclosedMass, radius);

    /// <inheritdoc/>
    public double Potential(double radius) => Galaxy.Potential(radius);

    /// <inheritdoc/>
    public double RadialDispersion(double radius) => Galaxy.Evaluate(index, RadialQuantity.RadialDispersion, radius);

    /// <inheritdoc/>
    public double Anisotropy(double radius) => radius >= 0
        ? Galaxy.KeptAlive(Model.Orbits.BetaAt(Math.Min(radius / Galaxy.Model.Units.Length, 1e100)))
        : double.NaN;

    /// <summary>f of an isotropic component, in Msun/(kpc·km/s)³. It is 0 at an energy that no orbit has.</summary>
    /// <param name="energy">v²/2 + Φ, in (km/s)².</param>
    /// <exception cref="ArgumentException">It is anisotropic, or has no equilibrium.</exception>
    public double DistributionFunction(double energy)
    {
        ThrowIfAny(ComponentTables.CheckIsotropy(Model.Tracer), index, Name);
        return Galaxy.KeptAlive(tables.Value.Value.DistributionFunction(Galaxy.Model, energy));
    }

    /// <summary>
    /// Draws particles about the origin. They are computed in floats. Particle i is a pure function of the stream and
    /// i, and components that share a stream are independent.
    /// </summary>
    /// <inheritdoc cref="EquilibriumSampler.Sample(Span{double}, Span{double}, RandomStream, long, bool,
    /// ParallelOptions)"/>
    public void Sample(
        Span<double> positions, Span<double> velocities, RandomStream random, long start = 0, bool mirrored = false,
        ParallelOptions? parallel = null)
    {
        VectorSpan places = VectorSpan.Packed(positions, nameof(positions));
        Sample(places, VectorSpan.Packed(velocities, nameof(velocities)), random, start, mirrored, parallel);
    }

    /// <inheritdoc cref="EquilibriumSampler.Sample(VectorSpan, VectorSpan, RandomStream, long, bool,
    /// ParallelOptions)"/>
    [OverloadResolutionPriority(-1)]
    public void Sample(
        VectorSpan positions, VectorSpan velocities, RandomStream random, long start = 0, bool mirrored = false,
        ParallelOptions? parallel = null) =>
        Sample(tables.Value, Galaxy.Model, new(positions, velocities, random, start, mirrored, parallel));

    internal static void ThrowIfAny(Refusal? refusal, int index, string name)
    {
        if (refusal is { } found)
        {
            throw found.ToException($"In '{name}', ", component: index);
        }
    }

    /// <summary>Makes tables that it does not keep, for a caller that has many galaxies.</summary>
    internal AlignedBox<ComponentTables> Invert(TableMemory memory)
    {
        AlignedBox<ComponentTables> made = memory.Take<AlignedBox<ComponentTables>>();
        ThrowIfAny(Galaxy.KeptAlive(made.Value.Fill(Galaxy.Model, index)), index, Name);
        return made;
    }

    /// <param name="inverted">Its tables.</param>
    /// <param name="model">Its galaxy's, in any units.</param>
    /// <param name="draw">The call.</param>
    internal unsafe void Sample(AlignedBox<ComponentTables> inverted, GalaxyModel model, in PartDraw draw)
    {
        VectorSpan positions = draw.Positions, velocities = draw.Velocities;
        Require.Start(draw.Start, positions.Count);
        fixed (ComponentTables* pinned = &inverted.Value)
        fixed (byte* x = &positions.X, y = &positions.Y, z = &positions.Z)
        fixed (byte* vx = &velocities.X, vy = &velocities.Y, vz = &velocities.Z)
        {
            VectorSpan.Describe(positions, velocities, out VectorLayout places, out VectorLayout motions);
            Refusal.ThrowIfAny(model.CheckOutputs(index, places, motions));
            var job = new GalaxyParticles(model, index, pinned, draw.Random, draw.Start, draw.Mirrored)
            {
                Positions = new(&places),
                Velocities = new(&motions),
            };
            Driver.Run(job, positions.Count, Execution.From(draw.Parallel), GalaxyParticles.Chunk);
        }

        GC.KeepAlive(Galaxy);
    }
}
