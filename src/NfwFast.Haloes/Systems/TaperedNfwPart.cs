using NfwFast.Haloes.ReleasedEquilibrium;

namespace NfwFast.Haloes;

/// <summary>The dark matter or the bulge of a tapered NFW halo in a system.</summary>
internal abstract class TaperedNfwPart(HaloMember member, ParticleType type, long? count, double? softening)
    : SampledPart(type, count, softening)
{
    public override object TableKey => (Own.Shape.Proportions, member.InSingles);

    protected EquilibriumProfile Halo => member.Profile;

    protected EquilibriumOptions Options => Halo.Options;

    protected abstract EquilibriumProfile Own { get; }

    public override EquilibriumReport Check()
    {
        StrongBox<EquilibriumTables> spare = TableMemory.OfThisThread.Take<StrongBox<EquilibriumTables>>();
        Refusal.ThrowIfAny(spare.Value.Check(Own.Model));
        return default;
    }

    public override (object Tables, EquilibriumReport Report) SetUp(TableMemory memory)
    {
        if (!member.InSingles)
        {
            return (new EquilibriumSampler(Own, memory), default);
        }

        Check();
        GalaxyComponent component = new Galaxy(Halo, memory).Components[Type == ParticleType.Star ? 1 : 0];
        AlignedBox<ComponentTables<MassRows>> inverted = component.Invert(memory);
        return (new SingleTables(component, inverted), inverted.Value.Report);
    }

    public override void Draw(object tables, in PartDraw draw)
    {
        if (tables is SingleTables(var component, var inverted))
        {
            component.Sample(inverted, new(Halo.VirialMass, Halo.VirialRadius), draw);
            return;
        }

        EquilibriumSampler sampler = ((EquilibriumSampler)tables).For(Own);
        sampler.Sample(draw.Positions, draw.Velocities, draw.Random, draw.Start, draw.Mirrored, draw.Parallel);
    }

    private sealed record SingleTables(GalaxyComponent Component, AlignedBox<ComponentTables<MassRows>> Inverted);
}

internal sealed class DarkHaloPart(HaloMember member)
    : TaperedNfwPart(member, ParticleType.DarkMatter, member.Particles, member.Softening)
{
    public override double Mass => Halo.TotalMass;

    public override IEquilibriumProfile Profile => Halo;

    public override string Shape => "tapered_nfw";

    internal override double ScaleLength => Math.Min(Halo.VirialRadius / Halo.Concentration, Options.TidalRadius);

    protected override EquilibriumProfile Own => Halo;

    public override double? this[PartParameter parameter] => parameter switch
    {
        PartParameter.VirialMass => Halo.VirialMass,
        PartParameter.VirialRadius => Halo.VirialRadius,
        PartParameter.Concentration => Halo.Concentration,
        PartParameter.Taper => Options.Taper,
        PartParameter.InnerSlope => Options.InnerSlope,
        PartParameter.TidalRadius => Options.TidalRadius,
        PartParameter.Anisotropy => Options.Anisotropy,
        PartParameter.AnisotropyRadius => Options.AnisotropyRadius,
        _ => null,
    };

    /// <summary>The rule of Power et al. (2003), in which a smaller tidal radius replaces rvir.</summary>
    public override double SofteningFor(long particles)
    {
        double radius = Math.Min(Halo.VirialRadius, Options.TidalRadius);
        double particlesWithin = particles * Halo.EnclosedMass(radius) / Halo.TotalMass;
        return Softenings.Within(Halo, 4 * radius / Math.Sqrt(particlesWithin));
    }
}

internal sealed class BulgePart(HaloMember member)
    : TaperedNfwPart(member, ParticleType.Star, member.BulgeParticles, member.BulgeSoftening ?? member.Softening)
{
    public override double Mass => Profile?.TotalMass ?? Options.BulgeMass;

    public override IEquilibriumProfile? Profile => Count == 0 ? null : Own;

    public override string Shape => "hernquist";

    internal override string CountName => "bulgeParticles";

    internal override double ScaleLength => Options.BulgeRadius;

    protected override EquilibriumProfile Own => field ??= Halo.Bulge();

    public override double? this[PartParameter parameter] =>
        parameter == PartParameter.ScaleRadius ? Options.BulgeRadius : null;
}
