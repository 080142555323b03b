namespace NfwFast.Native;

/// <summary>Describes the part of a component between two radii.</summary>
internal unsafe struct WindowCreation : ICall
{
    public Part Part;
    public double OuterRadius, InnerRadius;
    public RadialWindow* Made;

    public readonly Refusal? Run() => Made->Describe(Part.Region, InnerRadius, OuterRadius);
}
