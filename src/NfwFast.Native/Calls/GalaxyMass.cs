namespace NfwFast.Native;

/// <summary>The mass of all of a galaxy's components and its black hole.</summary>
internal unsafe struct GalaxyMass : ICall
{
    public GalaxyModel* Galaxy;
    public double* Mass;

    public readonly Refusal? Run()
    {
        *Mass = Galaxy->TotalMass;
        return null;
    }
}
