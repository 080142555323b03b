using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>The block of memory behind C's nfwfast_equilibrium. The C side allocates it, and reads its start.</summary>
[StructLayout(LayoutKind.Explicit)]
internal struct Equilibrium
{
    [FieldOffset(0)] public double TotalMass;
    [FieldOffset(8)] public double MaximumRadius;
    [FieldOffset(16)] public EquilibriumModel Model;
}

/// <summary>Builds an equilibrium halo.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct EquilibriumCreation : ICall
{
    public double Mass, VirialRadius, Concentration;
    public void* Options;
    public Equilibrium* Halo;

    [UnmanagedCallersOnly(EntryPoint = "engine_equilibrium_size")]
    public static long Size() => sizeof(Equilibrium);

    [UnmanagedCallersOnly(EntryPoint = "engine_equilibrium_creation")]
    public static int Export(Report* report, EquilibriumCreation* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        Refusal? refusal = Growable.Read(Options, "options->size", out EquilibriumOptions.Values options)
            ?? Halo->Model.Build(Mass, VirialRadius, Concentration, options);
        Halo->TotalMass = Halo->Model.TotalMass;
        Halo->MaximumRadius = Halo->Model.MaximumRadius;
        return refusal;
    }
}
