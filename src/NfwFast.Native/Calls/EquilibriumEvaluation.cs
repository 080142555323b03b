using NfwFast.Haloes.ReleasedEquilibrium;

namespace NfwFast.Native;

/// <summary>A <see cref="RadialQuantity"/> of an equilibrium halo at each radius.</summary>
internal unsafe struct EquilibriumEvaluation : ICall, ISlices
{
    public long Quantity;
    public Equilibrium* Halo;
    public double* Radii, Results;
    public Draw Draw;

    public readonly Refusal? Run()
    {
        const int SlowChunk = 1024;
        if ((RadialQuantity)Quantity == RadialQuantity.RadialDispersion)
        {
            HaloShape shape = Halo->Model.Shape;
            return Draw.LookUp(
                Halo->Dispersions, new HaloDispersion(&shape, Halo->Model.Units), "radii", Radii, Results);
        }

        Region output = Region.Of("out", Results, Draw.Count), radii = Region.Of("radii", Radii, Draw.Count);
        return Region.Check(Draw.Count, [output], [radii], inPlace: true) ?? Draw.Share(this, SlowChunk);
    }

    public readonly void Run(long first, int count)
    {
        for (long i = first; i < first + count; i++)
        {
            Results[i] = Halo->Evaluate((RadialQuantity)Quantity, Radii[i]);
        }
    }
}
