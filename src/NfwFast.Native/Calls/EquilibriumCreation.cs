using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>The block of memory behind C's nfwfast_equilibrium. The C side allocates it, and reads its start.</summary>
[StructLayout(LayoutKind.Explicit)]
internal struct Equilibrium
{
    [FieldOffset(0)] public double TotalMass;
    [FieldOffset(8)] public double MaximumRadius;
    [FieldOffset(16)] public Parts Own;

    public readonly double Evaluate(RadialQuantity quantity, double radius) =>
        Own.Model.Shape.Evaluate(Own.Model.Scale, quantity, radius);

    internal struct Parts
    {
        public EquilibriumModel Model;
        public EquilibriumTables Tables;
    }
}

/// <summary>Builds an equilibrium halo, or the bulge of one.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct EquilibriumCreation : ICall
{
    public double Mass, VirialRadius, Concentration;
    public void* Options;

    /// <summary>The halo whose bulge is wanted, in place of the fields above; or null.</summary>
    public Equilibrium* Host;
    public Equilibrium* Made;

    [UnmanagedCallersOnly(EntryPoint = "engine_equilibrium_creation")]
    public static int Export(Report* report, EquilibriumCreation* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        ref EquilibriumModel model = ref Made->Own.Model;
        Refusal? refusal = Growable.Read(Options, "options->size", out EquilibriumOptions.Values options);

        // A program that lists only the older fields gets a zero here when it is compiled again.
        options.TidalRadius = options.TidalRadius == 0 ? double.PositiveInfinity : options.TidalRadius;
        refusal ??= Host is null
            ? model.DescribeHalo(Mass, VirialRadius, Concentration, options)
            : model.DescribeBulgeOf(Host->Own.Model);
        refusal ??= Made->Own.Tables.Fill(model);
        (Made->TotalMass, Made->MaximumRadius) = (model.TotalMass, model.MaximumRadius);
        return refusal;
    }
}
