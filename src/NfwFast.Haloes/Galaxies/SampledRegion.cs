namespace NfwFast.Haloes;

/// <summary>What particles are drawn from: one of a galaxy's components, or a window of it.</summary>
internal readonly unsafe struct SampledRegion(GalaxyModel galaxy, int component, RadialWindow* window = null)
{
    public readonly GalaxyModel Galaxy = galaxy;
    public readonly int Component = component;

    /// <summary>Null for the whole component.</summary>
    public readonly RadialWindow* Window = window;

    public ref ComponentModel Model => ref Galaxy[Component];

    /// <summary>The density that the radii follow.</summary>
    public ref ComponentDensity Density => ref Window is null ? ref Model.Density : ref Window->Density;

    public Purpose Streams => Window is null ? ParticleStreams.OfComponent(Component) : Window->Streams;

    /// <summary>In the caller's units, as the next two are.</summary>
    public double TotalMass => Density.TotalMass * Galaxy.Units.Mass;

    public double HalfMassRadius => Density.HalfMassRadius * Galaxy.Units.Length;

    /// <summary>The margin covers the rounding of floats.</summary>
    public double MaximumRadius => Density.HasFiniteMass
        ? Density.RadiusOfFraction(RadialRange.RarestFraction, isOutside: true) * Galaxy.Units.Length * (1 + 2e-6)
        : double.PositiveInfinity;

    /// <summary>
    /// A clipped mass is compared with the whole component's, or if that is unbounded with its mass up to here.
    /// </summary>
    public RadialRange Range => Window is not null && Model.Density.Profile->Density.Parameters.IsUnbounded
        ? RadialRange.Of(Density, Model.Density.MassFractions(Math.Min(Density.OuterEdge, double.MaxValue)).Inside)
        : RadialRange.Of(Density);

    /// <summary>The same, in a galaxy of the same proportions, which shares this one's tables.</summary>
    public SampledRegion InUnits(ModelUnits units) => new(Galaxy with { Units = units }, Component, Window);

    /// <summary>Ψ of its own mass, in the caller's units.</summary>
    public double OwnPotential(double radius)
    {
        double u = Galaxy.LogRadius(radius);
        return (Window is null ? Model.Potential.At(u) : Window->Potential.At(u)) * Galaxy.Units.Energy;
    }

    /// <summary>Refuses outputs that cannot hold its particles.</summary>
    public Refusal? CheckOutputs(in VectorLayout positions, in VectorLayout velocities) =>
        positions.CheckExtent(MaximumRadius, nameof(positions))
        ?? (velocities.IsSingle
            ? Galaxy.CheckSpeeds(Density.RadiusOfFraction(RadialRange.RarestFraction, isOutside: false), velocities)
            : null);
}
