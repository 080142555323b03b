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
        Region output = Region.Of("out", Results, Draw.Count), radii = Region.Of("radii", Radii, Draw.Count);
        int chunk = (RadialQuantity)Quantity == RadialQuantity.RadialDispersion ? 16 : 1024;
        return Halo is null
            ? Refusal.Null("halo")
            : Region.Check(Draw.Count, [output], [radii], inPlace: true) ?? Draw.Share(this, chunk);
    }

    public readonly void Run(long first, int count)
    {
        for (long i = first; i < first + count; i++)
        {
            Results[i] = Halo->Evaluate((RadialQuantity)Quantity, Radii[i]);
        }
    }
}
