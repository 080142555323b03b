namespace NfwFast.Haloes;

/// <summary>
/// The radial profiles of a halo, or of its bulge, in kpc, Msun and km/s. It takes microseconds to
/// make, since it has none of the tables that an <see cref="EquilibriumSampler"/> adds. It is immutable.
/// </summary>
public sealed class EquilibriumProfile : IEquilibriumProfile
{
    private readonly StrongBox<HaloShape> shape;
    private readonly HaloScale scale;

    /// <summary>Describes a halo. Whether it has an equilibrium shows only when it gets a sampler.</summary>
    /// <param name="mass">The halo's own mass within the virial radius before stripping, from 1e-30 to 1e30.</param>
    /// <param name="virialRadius">From 1e-30 to 1e30.</param>
    /// <param name="concentration">From 0.1 to 1000.</param>
    /// <param name="options">The rest of the model.</param>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is out of its range.</exception>
    public EquilibriumProfile(double mass, double virialRadius, double concentration, EquilibriumOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Refusal.ThrowIfAny(EquilibriumModel.Check(mass, virialRadius, concentration, options.AsValues));
        shape = RecentShapes.Of(new(mass, virialRadius, concentration, options.AsValues));
        (scale, Options) = (new(mass, virialRadius), options);
    }

    private EquilibriumProfile(EquilibriumProfile halo)
    {
        Refusal.ThrowIfAny(EquilibriumModel.CheckBulge(halo.Shape.Proportions, halo.Options.BulgeMass));
        shape = RecentShapes.Of(halo.Shape.Proportions with { IsOfBulge = true });
        (scale, Options) = (halo.scale, halo.Options);
    }

    /// <summary>Finds profiles equal if they differ only in scale, so that one sampler's tables serve both.</summary>
    public static IEqualityComparer<EquilibriumProfile> UpToScale { get; } =
        EqualityComparer<EquilibriumProfile>.Create(
            (a, b) => a?.shape == b?.shape
                || a?.Shape.Proportions == b?.Shape.Proportions, one => one.Shape.Proportions.GetHashCode());

    /// <summary>The rest of the model.</summary>
    public EquilibriumOptions Options { get; }

    /// <summary>The halo's mass within the virial radius, before stripping.</summary>
    public double VirialMass => scale.VirialMass;

    /// <summary>The radius at which the halo's taper starts.</summary>
    public double VirialRadius => scale.VirialRadius;

    /// <summary>The halo's virial radius over its scale radius.</summary>
    public double Concentration => Shape.Proportions.Concentration;

    /// <summary>The mass that the particles share: a halo's with its taper, or a bulge's within its cut.</summary>
    public double TotalMass => VirialMass * Shape.Sphere.TotalMass;

    /// <summary>A radius that no particle passes, whatever the seed. A bulge is cut there.</summary>
    public double MaximumRadius => VirialRadius * Shape.Reach;

    /// <inheritdoc/>
    public double HalfMassRadius => VirialRadius * Shape.HalfMassRadius;

    internal ref readonly HaloShape Shape => ref shape.Value;

    internal EquilibriumModel Model => EquilibriumModel.Of(Shape, scale, Options.AsValues);

    /// <summary>The halo's Hernquist bulge, which is isotropic and in equilibrium in the total potential.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The options have no bulge.</exception>
    public EquilibriumProfile Bulge() => new(this);

    /// <summary>Its own density, in Msun/kpc³.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double Density(double radius) => Shape.Evaluate(scale, RadialQuantity.Density, radius);

    /// <summary>Its own mass within a radius.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double EnclosedMass(double radius) => Shape.Evaluate(scale, RadialQuantity.EnclosedMass, radius);

    /// <summary>The potential of halo, bulge and black hole together, in (km/s)². It is 0 at infinity.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double Potential(double radius) => Shape.Evaluate(scale, RadialQuantity.Potential, radius);

    /// <summary>The dispersion of the radial velocity, from the Jeans equation.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double RadialDispersion(double radius) => Shape.Evaluate(scale, RadialQuantity.RadialDispersion, radius);

    /// <summary>β = 1 − σθ²/σr².</summary>
    /// <param name="radius">At least 0; anything else gives NaN.</param>
    public double Anisotropy(double radius) =>
        radius >= 0 ? Shape.Sphere.Orbits.BetaAt(Math.Min(radius / VirialRadius, 1e100)) : double.NaN;
}
