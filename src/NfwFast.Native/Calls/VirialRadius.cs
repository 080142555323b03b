using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>The radius within which a mass has a multiple of the critical density.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct VirialRadius : ICall
{
    public double Mass, Overdensity, HubbleConstant;
    public double* Radius;

    [UnmanagedCallersOnly(EntryPoint = "engine_virial_radius")]
    public static int Export(Report* report, VirialRadius* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        Refusal? refusal = EquilibriumModel.FindVirialRadius(Mass, Overdensity, HubbleConstant, out double found)
            ?? (Radius is null ? Refusal.Null("radius") : null);
        if (refusal is null)
        {
            *Radius = found;
        }

        return refusal;
    }
}
