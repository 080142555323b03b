namespace NfwFast.Haloes;

/// <summary>A number that describes a <see cref="MemberPart"/>, in kpc, Msun and km/s.</summary>
public enum PartParameter
{
    /// <summary>The mass within the virial radius.</summary>
    VirialMass,

    /// <summary>It goes with the virial mass.</summary>
    VirialRadius,

    /// <inheritdoc cref="ProfileOptions.ScaleRadius"/>
    ScaleRadius,

    /// <inheritdoc cref="ProfileOptions.Rmax"/>
    Rmax,

    /// <inheritdoc cref="ProfileOptions.Concentration"/>
    Concentration,

    /// <inheritdoc cref="ProfileOptions.Taper"/>
    Taper,

    /// <inheritdoc cref="ProfileOptions.InnerSlope"/>
    InnerSlope,

    /// <inheritdoc cref="ProfileOptions.OuterSlope"/>
    OuterSlope,

    /// <inheritdoc cref="ProfileOptions.Alpha"/>
    Alpha,

    /// <inheritdoc cref="ProfileOptions.CutoffRadius"/>
    CutoffRadius,

    /// <inheritdoc cref="ProfileOptions.CutoffStrength"/>
    CutoffStrength,

    /// <inheritdoc cref="EquilibriumOptions.TidalRadius"/>
    TidalRadius,

    /// <inheritdoc cref="Component.ScaleDensity"/>
    ScaleDensity,

    /// <inheritdoc cref="Component.Vmax"/>
    Vmax,

    /// <inheritdoc cref="Component.Anisotropy"/>
    Anisotropy,

    /// <inheritdoc cref="Component.AnisotropyRadius"/>
    AnisotropyRadius,

    /// <inheritdoc cref="Component.Rotation"/>
    Rotation,

    /// <inheritdoc cref="Component.MaxClippedFraction"/>
    MaxClippedFraction,

    /// <summary>The outer radius of its <see cref="ComponentParticles.Window"/>.</summary>
    SampleWithin,
}

/// <summary>One part of a <see cref="SystemMember"/>, such as its halo, its bulge or its black hole.</summary>
public abstract class MemberPart
{
    private protected MemberPart(ParticleType type, long? count, double? softening) =>
        (Type, Count, Softening) = (type, count, softening);

    /// <summary>Of its particles.</summary>
    public ParticleType Type { get; }

    /// <summary>The type under which they are numbered and stored, which is <see cref="Type"/> by default.</summary>
    public ParticleType GadgetType => OwnGadgetType ?? Type;

    /// <summary>Null if the part's mass decides its count, and 0 if the part is only in the potential.</summary>
    public long? Count { get; }

    /// <summary>The caller's own length in kpc, if any.</summary>
    public double? Softening { get; }

    /// <summary>That of its particles together, or of the whole part if it has none. It is 0 if it is absent.</summary>
    public abstract double Mass { get; }

    /// <summary>The mass of its model that lies outside its window. It may be infinite.</summary>
    public virtual double MassLeftOut => 0;

    /// <summary>What its particles follow. It is null for a point mass, and for a bulge with no particles.</summary>
    public abstract IEquilibriumProfile? Profile { get; }

    /// <summary>The name of its shape. It is null for a point mass, a table or a function.</summary>
    public virtual string? Shape => null;

    /// <summary>What it is called within its member, if it has no description of its own: "bulge", say.</summary>
    public string? Role { get; internal init; }

    internal ParticleType? OwnGadgetType { get; init; }

    /// <summary>The parameter that gave its count.</summary>
    internal virtual string CountName => "particles";

    /// <summary>The length that its positions must resolve.</summary>
    internal abstract double ScaleLength { get; }

    /// <summary>
    /// One of its parameters, or null if it was not given or does not apply. A shape with no particles also gives those
    /// that were derived or left at their defaults, since the simulation must supply its potential.
    /// </summary>
    /// <param name="parameter">Which.</param>
    public virtual double? this[PartParameter parameter] => null;
}
