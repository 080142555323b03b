namespace NfwFast.Native;

/// <summary>The mass and the size of a galaxy's component.</summary>
internal unsafe struct ComponentDescription : ICall
{
    public Part Part;
    public double* TotalMass, MaximumRadius;

    public readonly Refusal? Run()
    {
        (*TotalMass, *MaximumRadius) = (Part.Region.TotalMass, Part.Region.MaximumRadius);
        return null;
    }
}
