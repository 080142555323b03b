using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>The mass and the size of a galaxy's component.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct ComponentDescription : ICall
{
    public GalaxyModel* Galaxy;
    public long Component;
    public double* TotalMass, MaximumRadius;

    [UnmanagedCallersOnly(EntryPoint = "engine_component_description")]
    public static int Export(Report* report, ComponentDescription* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        *TotalMass = (*Galaxy)[(int)Component].TotalMass * Galaxy->Units.VirialMass;
        *MaximumRadius = Galaxy->MaximumRadius((int)Component);
        return null;
    }
}
