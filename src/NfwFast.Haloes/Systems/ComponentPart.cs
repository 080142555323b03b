namespace NfwFast.Haloes;

/// <summary>A galaxy's component in a system.</summary>
internal class ComponentPart : SampledPart
{
    private readonly GalaxyComponent component;

    public ComponentPart(GalaxyComponent component, ComponentParticles particles)
        : base(particles.Type, particles.Count, particles.Softening) =>
        (this.component, OwnGadgetType) = (component, particles.GadgetType);

    public override double Mass => component.TotalMass;

    public override IEquilibriumProfile Profile => component;

    public override string? Shape => component.Description?.Profile.Shape;

    public override double MassLeftOut => component == component.Whole ? 0 : component.Whole.TotalMass - Mass;

    public override object TableKey => component;

    internal override double ScaleLength =>
        component.Region.Density.TypicalRadius * component.Galaxy.Model.Units.Length / 4;

    public override double? this[PartParameter parameter] =>
        Given(parameter) ?? (Count == 0 && Shape is not null ? Settled(parameter) : null);

    public override EquilibriumReport Check() => SetUp(TableMemory.OfThisThread).Report;

    public override (object Tables, EquilibriumReport Report) SetUp(TableMemory memory)
    {
        AlignedBox<ComponentTables<MassRows>> tables = component.Invert(memory);
        return (tables, tables.Value.Report);
    }

    public override void Draw(object tables, in PartDraw draw) =>
        component.Sample((AlignedBox<ComponentTables<MassRows>>)tables, component.Galaxy.Model.Units, draw);

    private double? Given(PartParameter parameter) =>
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

    /// <summary>A value of the shape's formula, whether it was given, derived or left at its default.</summary>
    private unsafe double? Settled(PartParameter parameter)
    {
        ComponentDensity density = component.Whole.Region.Density;
        ProfileParameters shape = density.Profile->Density.Parameters;
        bool Has(ShapeParameters own) => NamedShape.Find(Shape)!.Value.Parameters.HasFlag(own);
        double value = parameter switch
        {
            PartParameter.ScaleRadius => shape.ScaleRadius,
            PartParameter.ScaleDensity => density.PanelMass / density.Profile->PanelMass,
            PartParameter.InnerSlope when Has(ShapeParameters.InnerSlope) => shape.InnerSlope,
            PartParameter.OuterSlope when Has(ShapeParameters.OuterSlope) => shape.OuterSlope,
            PartParameter.Alpha when Has(ShapeParameters.Alpha) => shape.Alpha,
            PartParameter.Taper when Has(ShapeParameters.ConcentrationAndTaper) => shape.Taper,
            PartParameter.CutoffStrength when shape.HasCutoff => shape.CutoffStrength,
            _ => double.NaN,
        };
        GC.KeepAlive(component);
        return double.IsNaN(value) ? null : value;
    }
}
