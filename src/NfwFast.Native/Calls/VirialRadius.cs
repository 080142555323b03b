namespace NfwFast.Native;

/// <summary>The radius within which a mass has a multiple of the critical density.</summary>
internal unsafe struct VirialRadius : ICall
{
    public double Mass, Overdensity, HubbleConstant;
    public double* Radius;

    public readonly Refusal? Run()
    {
        Refusal? refusal = VirialDefinition.FindRadius(Mass, Overdensity, HubbleConstant, out double found)
            ?? (Radius is null ? Refusal.Null("radius") : null);
        if (refusal is null)
        {
            *Radius = found;
        }

        return refusal;
    }
}
