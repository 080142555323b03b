namespace NfwFast.Native;

/// <summary>How far a potential's curve lies from its table.</summary>
internal unsafe struct PotentialDeviation : ICall
{
    public PotentialModel* Potential;
    public double* Deviation;

    public readonly Refusal? Run()
    {
        *Deviation = Potential->Deviation;
        return null;
    }
}
