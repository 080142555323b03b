namespace NfwFast.Haloes;

/// <summary>
/// The radial profiles of a halo, or of its bulge, in kpc, Msun and km/s. It takes microseconds and a few kilobytes to
/// make, since it has none of the tables that an <see cref="EquilibriumSampler"/> adds. It is immutable.
/// </summary>
public sealed class EquilibriumProfile
{
    private EquilibriumModel model;

    /// <summary>Describes a halo. Whether it has an equilibrium shows only when it gets a sampler.</summary>
    /// <param name="mass">The halo's own mass within the virial radius before stripping, from 1e-30 to 1e30.</param>
    /// <param name="virialRadius">From 1e-30 to 1e30.</param>
    /// <param name="concentration">From 0.1 to 1000.</param>
    /// <param name="options">The rest of the model.</param>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is out of its range.</exception>
    public EquilibriumProfile(double mass, double virialRadius, double concentration, EquilibriumOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Refusal.ThrowIfAny(model.DescribeHalo(mass, virialRadius, concentration, options.AsValues));
        Options = options;
    }

    private EquilibriumProfile(EquilibriumProfile halo)
    {
        Refusal.ThrowIfAny(model.DescribeBulgeOf(halo.model));
        Options = halo.Options;
    }

    /// <summary>Finds profiles equal if they differ only in scale, so that one sampler's tables serve both.</summary>
    public static IEqualityComparer<EquilibriumProfile> UpToScale { get; } =
        EqualityComparer<EquilibriumProfile>.Create(
            (a, b) => a?.model.Proportions == b?.model.Proportions, one => one.model.Proportions.GetHashCode());

    /// <summary>The rest of the model.</summary>
    public EquilibriumOptions Options { get; }

    /// <summary>The halo's mass within the virial radius, before stripping.</summary>
    public double VirialMass => model.VirialMass;

    /// <summary>The radius at which the halo's taper starts.</summary>
    public double VirialRadius => model.VirialRadius;

    /// <summary>The halo's virial radius over its scale radius.</summary>
    public double Concentration => model.Proportions.Concentration;

    /// <summary>The mass that the particles share: a halo's with its taper, or a bulge's within its cut.</summary>
    public double TotalMass => model.TotalMass;

    /// <summary>A radius that no particle passes, whatever the seed. A bulge is cut there.</summary>
    public double MaximumRadius => model.MaximumRadius;

    internal ref EquilibriumModel Model => ref model;

    /// <summary>The halo's Hernquist bulge, which is isotropic and in equilibrium in the total potential.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The options have no bulge.</exception>
    public EquilibriumProfile Bulge() => new(this);

    /// <summary>Its own density, in Msun/kpc³.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double Density(double radius) => model.Evaluate(RadialQuantity.Density, radius);

    /// <summary>Its own mass within a radius.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double EnclosedMass(double radius) => model.Evaluate(RadialQuantity.EnclosedMass, radius);

    /// <summary>The potential of halo, bulge and black hole together, in (km/s)². It is 0 at infinity.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double Potential(double radius) => model.Evaluate(RadialQuantity.Potential, radius);

    /// <summary>The dispersion of the radial velocity, from the Jeans equation.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double RadialDispersion(double radius) => model.Evaluate(RadialQuantity.RadialDispersion, radius);

    /// <summary>β = 1 − σθ²/σr².</summary>
    /// <param name="radius">At least 0; anything else gives NaN.</param>
    public double Anisotropy(double radius) =>
        radius >= 0 ? model.Sphere.Orbits.BetaAt(Math.Min(radius / VirialRadius, 1e100)) : double.NaN;
}
