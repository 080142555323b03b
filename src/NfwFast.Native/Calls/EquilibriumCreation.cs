using NfwFast.Haloes.ReleasedEquilibrium;

namespace NfwFast.Native;

/// <summary>The block of memory behind C's nfwfast_equilibrium. The C side allocates it, and reads its start.</summary>
internal struct Equilibrium
{
    public EquilibriumSummary Summary;

    /// <summary>The C side makes and frees it.</summary>
    public unsafe FunctionTable* Dispersions;
    public EquilibriumModel Model;
    public EquilibriumTables Tables;

    public readonly double Evaluate(RadialQuantity quantity, double radius) =>
        Model.Shape.Evaluate(Model.Units, quantity, radius);
}

/// <summary>The numbers that the C side reads without a call.</summary>
internal struct EquilibriumSummary : ISharedWithC
{
    public double TotalMass, MaximumRadius, WholeMass;
}

/// <summary>Builds an equilibrium halo, or the bulge of one.</summary>
internal unsafe struct EquilibriumCreation : ICall
{
    public double Mass, VirialRadius, Concentration;
    public void* Options;

    /// <summary>The halo whose bulge is wanted, in place of the fields above; or null.</summary>
    public Equilibrium* Host;
    public Equilibrium* Made;

    public readonly Refusal? Run()
    {
        ref EquilibriumModel model = ref Made->Model;
        Refusal? refusal = Growable.Read(Options, "options->size", out EquilibriumOptions.Values options);

        // A program that lists only the older fields gets a zero here when it is compiled again.
        options.TidalRadius = options.TidalRadius == 0 ? double.PositiveInfinity : options.TidalRadius;
        refusal ??= Host is null
            ? model.DescribeHalo(Mass, VirialRadius, Concentration, options)
            : model.DescribeBulgeOf(Host->Model);
        refusal ??= Made->Tables.Fill(model);
        Made->Summary =
            new() { TotalMass = model.TotalMass, MaximumRadius = model.MaximumRadius, WholeMass = model.WholeMass };
        return refusal;
    }
}
