namespace NfwFast.Native;

/// <summary>The mass and the size of a galaxy's component.</summary>
internal unsafe struct ComponentDescription : ICall
{
    public GalaxyModel* Galaxy;
    public long Component;
    public double* TotalMass, MaximumRadius;

    public readonly Refusal? Run()
    {
        *TotalMass = (*Galaxy)[(int)Component].Density.TotalMass * Galaxy->Units.Mass;
        *MaximumRadius = Galaxy->MaximumRadius((int)Component);
        return null;
    }
}
