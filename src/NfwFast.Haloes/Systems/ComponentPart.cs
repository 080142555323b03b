namespace NfwFast.Haloes;

/// <summary>A galaxy's component in a system.</summary>
internal sealed class ComponentPart(GalaxyComponent component, ComponentParticles particles)
    : SampledPart(particles.Type, particles.Count, particles.Softening)
{
    public override double Mass => component.TotalMass;

    public override IEquilibriumProfile Profile => component;

    public override string? Shape => component.Description?.Profile.Shape;

    public override double MassLeftOut => component == component.Whole ? 0 : component.Whole.TotalMass - Mass;

    public override object TableKey => component;

    internal override double ScaleLength =>
        component.Region.Density.TypicalRadius * component.Galaxy.Model.Units.Length / 4;

    public override double? this[PartParameter parameter] =>
        component.Description is not { Profile.Options: var shape } given ? null : parameter switch
        {
            PartParameter.VirialMass => given.Mass,
            PartParameter.VirialRadius => given.VirialRadius,
            PartParameter.ScaleRadius => shape.ScaleRadius,
            PartParameter.Rmax => shape.Rmax,
            PartParameter.Concentration => shape.Concentration,
            PartParameter.Taper => shape.Taper,
            PartParameter.InnerSlope => shape.InnerSlope,
            PartParameter.OuterSlope => shape.OuterSlope,
            PartParameter.Alpha => shape.Alpha,
            PartParameter.CutoffRadius => shape.CutoffRadius,
            PartParameter.CutoffStrength => shape.CutoffStrength,
            PartParameter.ScaleDensity => given.ScaleDensity,
            PartParameter.Vmax => given.Vmax,
            PartParameter.Anisotropy => given.Anisotropy,
            PartParameter.AnisotropyRadius => given.AnisotropyRadius,
            PartParameter.Rotation => given.Rotation,
            PartParameter.MaxClippedFraction => given.MaxClippedFraction,
            PartParameter.SampleWithin => component.WindowRadius,
            _ => null,
        };

    public override EquilibriumReport Check() => SetUp(TableMemory.OfThisThread).Report;

    public override (object Tables, EquilibriumReport Report) SetUp(TableMemory memory)
    {
        AlignedBox<ComponentTables<MassRows>> tables = component.Invert(memory);
        return (tables, tables.Value.Report);
    }

    public override void Draw(object tables, in PartDraw draw) =>
        component.Sample((AlignedBox<ComponentTables<MassRows>>)tables, component.Galaxy.Model.Units, draw);
}
