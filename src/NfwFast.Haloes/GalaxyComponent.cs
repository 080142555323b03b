namespace NfwFast.Haloes;

/// <summary>
/// A component in its <see cref="Haloes.Galaxy"/>'s potential, or a window of one. Its distribution function is
/// inverted when it is first needed, in about a millisecond. An instance is immutable, and safe to share between
/// threads.
/// </summary>
public sealed unsafe class GalaxyComponent : IEquilibriumProfile
{
    private readonly int index;
    private readonly AlignedBox<RadialWindow>? window;
    private readonly Lazy<AlignedBox<ComponentTables<MassRows>>> tables;
    private readonly Lazy<AlignedBox<ComponentTables<RadiusRows>>> tablesAtPositions;
    private readonly FunctionTables functions = new((int)RadialQuantity.Temperature + 1);

    internal GalaxyComponent(
        Galaxy galaxy, int index, string name, Component? description = null, AlignedBox<RadialWindow>? window = null)
    {
        (Galaxy, this.index, Name, Description, this.window) = (galaxy, index, name, description, window);
        tables = new(() => Invert(new()));
        tablesAtPositions = new(() => Fill(new AlignedBox<ComponentTables<RadiusRows>>()));
        (TotalMass, HalfMassRadius, MaximumRadius) = (Region.TotalMass, Region.HalfMassRadius, Region.MaximumRadius);
    }

    /// <summary>The galaxy that it is a part of.</summary>
    public Galaxy Galaxy { get; }

    /// <summary>As it was given.</summary>
    public string Name { get; }

    /// <summary>The mass that its particles share. It may be infinite, and then so are the next two.</summary>
    public double TotalMass { get; }

    /// <inheritdoc/>
    public double MaximumRadius { get; }

    /// <inheritdoc/>
    public double HalfMassRadius { get; }

    /// <summary>Where its particles are not exact. Check it, since C# gives no warning.</summary>
    /// <exception cref="ArgumentException">It has no equilibrium, or its mass is infinite.</exception>
    public EquilibriumReport Report => tables.Value.Value.Report;

    /// <summary>The same for <see cref="VelocitiesAt"/>.</summary>
    /// <exception cref="ArgumentException">It has no equilibrium.</exception>
    public EquilibriumReport ReportAtPositions => Whole.tablesAtPositions.Value.Value.Report;

    /// <inheritdoc cref="EquilibriumReport.ClippedFraction"/>
    /// <exception cref="ArgumentException">It has no equilibrium.</exception>
    public double ClippedFraction => Report.ClippedFraction;

    /// <inheritdoc cref="EquilibriumReport.ClippedRadius"/>
    /// <exception cref="ArgumentException">It has no equilibrium.</exception>
    public double ClippedRadius => Report.ClippedRadius;

    /// <summary>As it was given. It is null in a galaxy that was made from an NFW halo.</summary>
    internal Component? Description { get; }

    /// <summary>The component itself, if this is a window of it.</summary>
    internal GalaxyComponent Whole => window is null ? this : Galaxy.Components[index];

    internal double? WindowRadius => window?.Value.OuterRadius;

    /// <summary>It is valid for as long as this object lives.</summary>
    internal SampledRegion Region =>
        new(Galaxy.Model, index, window is null ? null : (RadialWindow*)Unsafe.AsPointer(ref window.Value));

    /// <summary>
    /// The part between two radii, with its own mass and particles. Its velocities are those of the whole model, and
    /// different windows are independent under one seed.
    /// </summary>
    /// <param name="outerRadius">It may be infinite if the mass is finite.</param>
    /// <param name="innerRadius">At least 0.</param>
    /// <exception cref="ArgumentException">The radii are out of order, or there is no mass between them.</exception>
    public GalaxyComponent Within(double outerRadius, double innerRadius = 0)
    {
        var made = new AlignedBox<RadialWindow>();
        ThrowIfAny(KeptAlive(made.Value.Describe(Region, innerRadius, outerRadius)), index, Name);
        AlignedBox<RadialWindow> compact = made.Value.Compact();
        GC.KeepAlive(made);
        return new(Galaxy, index, Name, Description, compact);
    }

    /// <inheritdoc/>
    public double Density(double radius) => Exactly(RadialQuantity.Density, radius);

    /// <inheritdoc/>
    public double EnclosedMass(double radius) => Exactly(RadialQuantity.EnclosedMass, radius);

    /// <inheritdoc/>
    public double Potential(double radius) => Galaxy.Potential(radius);

    /// <inheritdoc/>
    public double RadialDispersion(double radius) => LookUp(RadialQuantity.RadialDispersion, radius);

    /// <inheritdoc cref="RadialQuantity.InternalEnergy"/>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    /// <exception cref="ArgumentException">It is anisotropic, or rotates.</exception>
    public double InternalEnergy(double radius) => LookUp(RadialQuantity.InternalEnergy, radius);

    /// <summary>The temperature in K that goes with its <see cref="InternalEnergy"/>.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    /// <param name="meanMolecularWeight">In proton masses, from 0.1 to 100.</param>
    /// <exception cref="ArgumentException">It is anisotropic or rotates, or its galaxy has its own G.</exception>
    public double Temperature(double radius, double meanMolecularWeight = IdealGas.DefaultMeanMolecularWeight)
    {
        Refusal.ThrowIfAny(IdealGas.MeanMolecularWeights.Check(meanMolecularWeight, nameof(meanMolecularWeight)));
        return LookUp(RadialQuantity.Temperature, radius) * (meanMolecularWeight / IdealGas.DefaultMeanMolecularWeight);
    }

    /// <inheritdoc/>
    public double Anisotropy(double radius) => radius >= 0
        ? KeptAlive(Region.Model.Orbits.BetaAt(Math.Min(radius / Galaxy.Model.Units.Length, 1e100)))
        : double.NaN;

    /// <summary>f of an isotropic component, in Msun/(kpc·km/s)³. It is 0 at an energy that no orbit has.</summary>
    /// <param name="energy">v²/2 + Φ, in (km/s)².</param>
    /// <exception cref="ArgumentException">It is anisotropic, or has no equilibrium.</exception>
    public double DistributionFunction(double energy) =>
        KeptAlive(functions.At((int)RadialQuantity.DistributionFunction, Whole.FindDistribution(), energy));

    /// <summary>Evaluates a quantity at many values, from a table and on SIMD lanes.</summary>
    /// <param name="quantity">Which.</param>
    /// <param name="values">Radii, or energies for the distribution function. A bad one gives NaN.</param>
    /// <param name="destination">As long as the values, which it may be.</param>
    /// <param name="parallel">Limits the threads and carries a cancellation token.</param>
    /// <exception cref="ArgumentException">
    /// The spans do not match, or there is no such distribution function.
    /// </exception>
    public void Evaluate(
        RadialQuantity quantity, ReadOnlySpan<double> values, Span<double> destination,
            ParallelOptions? parallel = null)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(
            (uint)quantity, (uint)RadialQuantity.Temperature, nameof(quantity));
        if (quantity == RadialQuantity.DistributionFunction)
        {
            functions.Map((int)quantity, Whole.FindDistribution(), values, destination, parallel);
        }
        else
        {
            functions.Map((int)quantity, OfRadius(quantity), values, destination, parallel);
        }

        GC.KeepAlive(this);
    }

    /// <summary>
    /// Draws one velocity at each of the caller's positions, with the component's anisotropy and rotation. Velocity i
    /// is a pure function of the stream, i and its position. A position where there is next to no mass gives NaN.
    /// </summary>
    /// <param name="positions">They are only read. Their origin is the galaxy's centre.</param>
    /// <param name="velocities">Receives one for each, and may share the records.</param>
    /// <param name="random">The seed and the stream.</param>
    /// <param name="start">The number of the first particle, from 0.</param>
    /// <param name="parallel">Limits the threads and carries a cancellation token.</param>
    /// <exception cref="ArgumentException">
    /// It has no equilibrium, or the counts differ or the vectors overlap.
    /// </exception>
    public void VelocitiesAt(
        VectorSpan positions, VectorSpan velocities, RandomStream random, long start = 0,
            ParallelOptions? parallel = null)
    {
        Require.Start(start, positions.Count);
        SampledRegion region = Whole.Region;
        fixed (ComponentTables<RadiusRows>* pinned = &Whole.tablesAtPositions.Value.Value)
        fixed (byte* x = &positions.X, y = &positions.Y, z = &positions.Z)
        fixed (byte* vx = &velocities.X, vy = &velocities.Y, vz = &velocities.Z)
        {
            VectorSpan.Describe(positions, velocities, out VectorLayout places, out VectorLayout motions);
            Refusal.ThrowIfAny(VelocitiesAtPositions.Check(region, pinned, places, motions, positions.Count));
            var job = new VelocitiesAtPositions(region, pinned, random, start)
            {
                Positions = new(&places),
                Velocities = new(&motions),
            };
            Driver.Run(job, positions.Count, Execution.From(parallel), GalaxyParticles.Chunk);
        }

        GC.KeepAlive(this);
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
        Sample(tables.Value, Galaxy.Model.Units, new(positions, velocities, random, start, mirrored, parallel));

    internal static void ThrowIfAny(Refusal? refusal, int index, string name)
    {
        if (refusal is { } found)
        {
            throw found.ToException($"In '{name}', ", component: index);
        }
    }

    /// <summary>One value, with no table to set up.</summary>
    internal double Exactly(RadialQuantity quantity, double radius) =>
        KeptAlive(new GalaxyQuantity(Region, quantity).Exactly(radius));

    /// <summary>Ψ of its own mass.</summary>
    internal double OwnPotential(double radius) => KeptAlive(Region.OwnPotential(radius));

    /// <summary>Makes tables that it does not keep, for a caller that has many galaxies.</summary>
    internal AlignedBox<ComponentTables<MassRows>> Invert(TableMemory memory)
    {
        ThrowIfAny(EquilibriumChecks.FiniteMass(Region), index, Name);
        return Fill(memory.Take<AlignedBox<ComponentTables<MassRows>>>());
    }

    /// <param name="inverted">Its tables, which positions alone do not need.</param>
    /// <param name="units">Those of its galaxy, or of any other of the same proportions.</param>
    /// <param name="draw">The call.</param>
    internal void Sample(AlignedBox<ComponentTables<MassRows>>? inverted, ModelUnits units, in PartDraw draw)
    {
        VectorSpan positions = draw.Positions, velocities = draw.Velocities;
        Require.Start(draw.Start, positions.Count);
        SampledRegion region = Region.InUnits(units);
        var pinned = inverted is null ? null : (ComponentTables<MassRows>*)Unsafe.AsPointer(ref inverted.Value);
        fixed (byte* x = &positions.X, y = &positions.Y, z = &positions.Z)
        fixed (byte* vx = &velocities.X, vy = &velocities.Y, vz = &velocities.Z)
        {
            VectorSpan.Describe(positions, velocities, out VectorLayout places, out VectorLayout motions);
            Refusal.ThrowIfAny(region.CheckOutputs(places, motions));
            var job = new GalaxyParticles(region, pinned, draw.Random, draw.Start, draw.Mirrored)
            {
                Positions = new(&places),
                Velocities = new(&motions),
            };
            Driver.Run(job, positions.Count, Execution.From(draw.Parallel), GalaxyParticles.Chunk);
        }

        GC.KeepAlive(inverted);
        GC.KeepAlive(this);
    }

    private GalaxyQuantity OfRadius(RadialQuantity quantity)
    {
        var function = new GalaxyQuantity(Region, quantity);
        ThrowIfAny(function.Check(), index, Name);
        return function;
    }

    private double LookUp(RadialQuantity quantity, double radius) =>
        KeptAlive(functions.At((int)quantity, OfRadius(quantity), radius));

    private AlignedBox<ComponentTables<TRows>> Fill<TRows>(AlignedBox<ComponentTables<TRows>> box)
        where TRows : unmanaged, ISpeedRows
    {
        ThrowIfAny(KeptAlive(box.Value.Fill(Region)), index, Name);
        return box;
    }

    /// <summary>
    /// An infinite mass has no particles of its own, but its tables for positions have the function too.
    /// </summary>
    private DistributionQuantity FindDistribution()
    {
        ThrowIfAny(DistributionQuantity.Check(Region), index, Name);
        ref Inversion inversion = ref double.IsFinite(TotalMass)
            ? ref tables.Value.Value.Inversion
            : ref tablesAtPositions.Value.Value.Inversion;
        return new(Galaxy.Model, (Inversion*)Unsafe.AsPointer(ref inversion), Region.Density.TypicalRadius);
    }

    /// <summary>Passes on what was read through pointers, which the collector does not see.</summary>
    private TValue KeptAlive<TValue>(TValue value)
    {
        GC.KeepAlive(this);
        return value;
    }
}
