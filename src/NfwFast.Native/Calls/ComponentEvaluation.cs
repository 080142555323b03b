namespace NfwFast.Native;

/// <summary>A <see cref="RadialQuantity"/> of a galaxy's component at each radius or energy.</summary>
internal unsafe struct ComponentEvaluation : ICall
{
    public long Quantity;
    public Part Part;
    public FunctionTable* Table;

    /// <summary>The distribution function needs one of these.</summary>
    public void* Tables, TablesAtPositions;
    public double* Values, Results;
    public Draw Draw;

    public readonly Refusal? Run()
    {
        SampledRegion region = Part.Region;
        if ((RadialQuantity)Quantity != RadialQuantity.DistributionFunction)
        {
            var ofRadius = new GalaxyQuantity(region, (RadialQuantity)Quantity);
            return ofRadius.Check() ?? Draw.LookUp(Table, ofRadius, "values", Values, Results);
        }

        Inversion* inversion = Tables is null
            ? &((ComponentTables<RadiusRows>*)TablesAtPositions)->Inversion
            : &((ComponentTables<MassRows>*)Tables)->Inversion;
        var function = new DistributionQuantity(region.Galaxy, inversion, region.Density.TypicalRadius);
        return DistributionQuantity.Check(region) ?? Draw.LookUp(Table, function, "values", Values, Results);
    }
}
