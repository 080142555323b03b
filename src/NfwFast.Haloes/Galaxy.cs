using NfwFast.Haloes.ReleasedEquilibrium;

namespace NfwFast.Haloes;

/// <summary>
/// Spherical components about one centre, and perhaps a black hole. Each is in equilibrium in the potential of all.
/// Units are kpc, Msun and km/s, unless its options give another G. An instance is immutable, and safe to share between
/// threads.
/// </summary>
public sealed unsafe class Galaxy
{
    /// <summary>The model points into these, so they must live as long as it does.</summary>
    private readonly (ComponentModel[] Components, object Others) memory;

    /// <summary>Describes a galaxy. Whether a component has an equilibrium shows only when that is needed.</summary>
    /// <param name="components">
    /// From 1 to 1000, by name. A component's place in this order picks its random numbers.
    /// </param>
    /// <param name="blackHole">A central point mass.</param>
    /// <exception cref="ArgumentException">
    /// A name is repeated, or a parameter is refused. <see cref="RefusedArgument.Component"/> then says whose.
    /// </exception>
    public Galaxy(IEnumerable<KeyValuePair<string, Component>> components, double blackHole = 0)
        : this(components, new GalaxyOptions { BlackHole = blackHole })
    {
    }

    /// <summary>Describes a galaxy in the caller's own potential or units.</summary>
    /// <param name="components">From 1 to 1000, by name.</param>
    /// <param name="options">The rest.</param>
    /// <exception cref="ArgumentException">A name is repeated, or a parameter is refused.</exception>
    [OverloadResolutionPriority(-1)]
    public Galaxy(IEnumerable<KeyValuePair<string, Component>> components, GalaxyOptions options)
    {
        ArgumentNullException.ThrowIfNull(components);
        ArgumentNullException.ThrowIfNull(options);
        static PotentialModel* AddressOf(SphericalPotential? potential) =>
            potential is null ? null : (PotentialModel*)Unsafe.AsPointer(ref potential.Model);
        var parameters = new GalaxyParameters
        {
            BlackHole = options.BlackHole,
            GravitationalConstant = options.GravitationalConstant,
            ExternalPotential = AddressOf(options.ExternalPotential),
            TotalPotential = AddressOf(options.TotalPotential),
        };
        KeyValuePair<string, Component>[] given = [.. components];
        bool repeatsName = given.DistinctBy(one => one.Key).Count() < given.Length;
        Refusal.ThrowIfAny(parameters.Check(given.Length)
            ?? (repeatsName ? Refusal.Of("components", "named differently") : null));
        memory = (GC.AllocateUninitializedArray<ComponentModel>(given.Length, pinned: true), (given, options));
        var models = (ComponentModel*)Unsafe.AsPointer(ref memory.Components[0]);
        Model = new(models, given.Length, parameters);
        foreach ((int index, (string name, Component component)) in given.Index())
        {
            ArgumentNullException.ThrowIfNull(component?.Profile, nameof(components));
            GalaxyComponent.ThrowIfAny(Describe(index, component), index, name);
        }

        Components =
            Array.AsReadOnly([.. given.Select((one, index) => new GalaxyComponent(this, index, one.Key, one.Value))]);
    }

    /// <summary>
    /// The same model as an <see cref="EquilibriumHalo"/>, for the faster sampler in floats. Its components are "halo",
    /// and "bulge" if it has one.
    /// </summary>
    /// <param name="halo">Its parameters.</param>
    public Galaxy(EquilibriumProfile halo) : this(halo, new())
    {
    }

    internal Galaxy(EquilibriumProfile halo, TableMemory blocks)
    {
        ArgumentNullException.ThrowIfNull(halo);
        Proportions proportions = halo.Shape.Proportions;
        string[] names = ((string[])["halo", "bulge"])[..TaperedNfwGalaxy.CountComponents(proportions)];
        AlignedBox<ProfileModel>[] profiles =
            [.. names.Select((_, slot) => blocks.Take<AlignedBox<ProfileModel>>(slot))];
        memory = (GC.AllocateUninitializedArray<ComponentModel>(names.Length, pinned: true), profiles);
        var components = (ComponentModel*)Unsafe.AsPointer(ref memory.Components[0]);
        Model = new(components, names.Length, new() { BlackHole = proportions.BlackHole },
            new(halo.VirialMass, halo.VirialRadius));
        for (int index = 0; index < names.Length; index++)
        {
            var profile = (ProfileModel*)Unsafe.AsPointer(ref profiles[index].Value);
            Refusal.ThrowIfAny(TaperedNfwGalaxy.Describe(halo.Shape, index, profile, ref Model[index]));
        }

        Components = Array.AsReadOnly([.. names.Select((name, index) => new GalaxyComponent(this, index, name))]);
    }

    /// <summary>In the order in which they were given.</summary>
    public IReadOnlyList<GalaxyComponent> Components { get; }

    /// <summary>The central point mass.</summary>
    public double BlackHole => Model.BlackHole * Model.Units.Mass;

    /// <summary>The mass of all the components and the black hole.</summary>
    public double TotalMass => KeptAlive(Model.TotalMass);

    internal GalaxyModel Model { get; }

    /// <summary>The component of a name.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public GalaxyComponent this[string name] =>
        Components.FirstOrDefault(component => component.Name == name) ?? throw new KeyNotFoundException(
            $"The galaxy has no component '{name}'. It has {string.Join(", ", Components.Select(one => one.Name))}.");

    /// <summary>In (km/s)². It is 0 at infinity, or −∞ throughout if it has no limit there.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    public double Potential(double radius) => Components[0].Exactly(RadialQuantity.Potential, radius);

    /// <summary>The speed of a circular orbit.</summary>
    /// <inheritdoc cref="Potential"/>
    public double CircularVelocity(double radius) => Components[0].Exactly(RadialQuantity.CircularVelocity, radius);

    /// <summary>The mass of all its components and its black hole within a radius.</summary>
    /// <inheritdoc cref="Potential"/>
    public double EnclosedMass(double radius) =>
        Components.Sum(component => component.EnclosedMass(radius)) + BlackHole;

    /// <summary>Passes on what was read through the model's pointers, which the collector does not see.</summary>
    internal TValue KeptAlive<TValue>(TValue value)
    {
        GC.KeepAlive(this);
        return value;
    }

    private Refusal? Describe(int index, Component component)
    {
        var profile = (ProfileModel*)Unsafe.AsPointer(ref component.Profile.Model);
        ComponentParameters given = component.AsParameters;
        if (given.IsPeakHidden(profile))
        {
            given.UncutProfile = (ProfileModel*)Unsafe.AsPointer(ref component.Profile.Uncut!.Value.Model);
        }

        return Model.Describe(index, profile, given);
    }
}
