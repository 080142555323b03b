using NfwFast.Haloes.ReleasedEquilibrium;

namespace NfwFast.Haloes;

/// <summary>
/// The radial profiles of a halo, or of its bulge, in kpc, Msun and km/s. It takes microseconds to
/// make, since it has none of the tables that an <see cref="EquilibriumSampler"/> adds. It is immutable.
/// </summary>
public sealed class EquilibriumProfile : IEquilibriumProfile
{
    private readonly StrongBox<HaloShape> shape;
    private readonly ModelUnits units;
    private FunctionTables? functions;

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
        (units, Options) = (new(mass, virialRadius), options);
    }

    private EquilibriumProfile(EquilibriumProfile halo)
    {
        Refusal.ThrowIfAny(EquilibriumModel.CheckBulge(halo.Shape.Proportions, halo.Options.BulgeMass));
        shape = RecentShapes.Of(halo.Shape.Proportions with { IsOfBulge = true });
        (units, Options) = (halo.units, halo.Options);
    }

    /// <summary>Finds profiles equal if they differ only in scale, so that one sampler's tables fit both.</summary>
    public static IEqualityComparer<EquilibriumProfile> UpToScale { get; } =
        EqualityComparer<EquilibriumProfile>.Create(
            (a, b) => a?.shape == b?.shape
                || a?.Shape.Proportions == b?.Shape.Proportions, one => one.Shape.Proportions.GetHashCode());

    /// <summary>The rest of the model.</summary>
    public EquilibriumOptions Options { get; }

    /// <summary>The halo's mass within the virial radius, before stripping.</summary>
    public double VirialMass => units.Mass;

    /// <summary>The radius at which the halo's taper starts.</summary>
    public double VirialRadius => units.Length;

    /// <summary>The halo's virial radius over its scale radius.</summary>
    public double Concentration => Shape.Proportions.Concentration;

    /// <summary>The mass that the particles share: a halo's with its taper, or a bulge's within its cut.</summary>
    public double TotalMass => VirialMass * Shape.Sphere.TotalMass;

    /// <summary>A radius that no particle passes, whatever the seed. A bulge is cut there.</summary>
    public double MaximumRadius => VirialRadius * Shape.MaximumRadius;

    /// <inheritdoc/>
    public double HalfMassRadius => VirialRadius * Shape.HalfMassRadius;

    private FunctionTables Functions => LazyInitializer.EnsureInitialized(ref functions, () => new(1));

    internal ref readonly HaloShape Shape => ref shape.Value;

    internal EquilibriumModel Model => EquilibriumModel.Of(Shape, units, Options.AsValues);

    /// <summary>The halo's Hernquist bulge, which is isotropic and in equilibrium in the total potential.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The options have no bulge.</exception>
    public EquilibriumProfile Bulge() => new(this);

    /// <summary>Its own density, in Msun/kpc³.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double Density(double radius) => Shape.Evaluate(units, RadialQuantity.Density, radius);

    /// <summary>Its own mass within a radius.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double EnclosedMass(double radius) => Shape.Evaluate(units, RadialQuantity.EnclosedMass, radius);

    /// <summary>The potential of halo, bulge and black hole together, in (km/s)². It is 0 at infinity.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double Potential(double radius) => Shape.Evaluate(units, RadialQuantity.Potential, radius);

    /// <summary>The dispersion of the radial velocity, from the Jeans equation.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public unsafe double RadialDispersion(double radius)
    {
        fixed (HaloShape* pinned = &shape.Value)
        {
            return Functions.At(0, new HaloDispersion(pinned, units), radius);
        }
    }

    /// <summary>The same at many radii, on SIMD lanes.</summary>
    /// <param name="radii">Each is finite and at least 0; anything else gives NaN.</param>
    /// <param name="destination">As long as the radii, which it may be.</param>
    /// <param name="parallel">Limits the threads and carries a cancellation token.</param>
    public unsafe void RadialDispersions(
        ReadOnlySpan<double> radii, Span<double> destination, ParallelOptions? parallel = null)
    {
        fixed (HaloShape* pinned = &shape.Value)
        {
            Functions.Map(0, new HaloDispersion(pinned, units), radii, destination, parallel);
        }
    }

    /// <summary>β = 1 − σθ²/σr².</summary>
    /// <param name="radius">At least 0; anything else gives NaN.</param>
    public double Anisotropy(double radius) =>
        radius >= 0 ? Shape.Sphere.Orbits.BetaAt(Math.Min(radius / VirialRadius, 1e100)) : double.NaN;

    /// <summary>The halo without its bulge and its black hole, as a component for any galaxy.</summary>
    /// <param name="makeProfile">Builds the shape tapered_nfw. A caller with many haloes can share equal ones.</param>
    public Component AsComponent(Func<string, ProfileOptions, RadialProfile>? makeProfile = null)
    {
        bool isStripped = double.IsFinite(Options.TidalRadius);
        var shape = new ProfileOptions
        {
            ScaleRadius = VirialRadius / Concentration,
            Concentration = Concentration,
            Taper = Options.Taper,
            InnerSlope = Options.InnerSlope,
            CutoffRadius = isStripped ? Options.TidalRadius : null,
            CutoffStrength = isStripped ? 1 : null,
        };
        return new(makeProfile?.Invoke("tapered_nfw", shape) ?? new("tapered_nfw", shape))
        {
            TotalMass = VirialMass * Shape.Sphere.HaloMass,
            Anisotropy = Options.Anisotropy,
            AnisotropyRadius = Options.AnisotropyRadius,
        };
    }

    /// <summary>The halo's bulge as a component for any galaxy, or null if it has none. It is not cut.</summary>
    /// <param name="makeProfile">Builds the shape hernquist.</param>
    public Component? BulgeAsComponent(Func<string, ProfileOptions, RadialProfile>? makeProfile = null)
    {
        var shape = new ProfileOptions { ScaleRadius = Options.BulgeRadius };
        return Options.BulgeMass == 0
            ? null
            : new(makeProfile?.Invoke("hernquist", shape) ?? new("hernquist", shape)) { TotalMass = Options.BulgeMass };
    }

    /// <summary>The mass of halo, uncut bulge and black hole within a radius.</summary>
    internal double WholeEnclosedMass(double radius) => EnclosedMass(radius)
        + new Hernquist(Options.BulgeMass, Options.BulgeRadius).At(radius).Mass
        + Options.BlackHole;
}
