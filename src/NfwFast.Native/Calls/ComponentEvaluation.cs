namespace NfwFast.Native;

/// <summary>A <see cref="RadialQuantity"/> of a galaxy's component at each radius or energy.</summary>
internal unsafe struct ComponentEvaluation : ICall, ISlices
{
    public long Quantity;
    public GalaxyModel* Galaxy;
    public long Component;

    /// <summary>Null unless the quantity is the distribution function.</summary>
    public ComponentTables* Tables;
    public double* Values, Results;
    public Draw Draw;

    public readonly Refusal? Run()
    {
        Region output = Region.Of("out", Results, Draw.Count), values = Region.Of("values", Values, Draw.Count);
        int chunk = (RadialQuantity)Quantity == RadialQuantity.RadialDispersion ? 16 : 1024;
        return Refusal.Outside(Quantity, 0, (int)RadialQuantity.DistributionFunction, "quantity", "an nfwfast_quantity")
            ?? (Tables is null ? null : ComponentTables.CheckIsotropy((*Galaxy)[(int)Component].Tracer))
            ?? Region.Check(Draw.Count, [output], [values], inPlace: true)
            ?? Draw.Share(this, chunk);
    }

    public readonly void Run(long first, int count)
    {
        for (long i = first; i < first + count; i++)
        {
            Results[i] = Tables is null
                ? Galaxy->Evaluate((int)Component, (RadialQuantity)Quantity, Values[i])
                : Tables->DistributionFunction(*Galaxy, Values[i]);
        }
    }
}
