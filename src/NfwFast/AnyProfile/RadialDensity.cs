namespace NfwFast;

/// <summary>Where a profile's density comes from.</summary>
internal enum DensitySource
{
    Shape,
    Table,
    Function,
}

/// <summary>A profile's density as its caller described it, with the cut-off. u is ln(r/rs).</summary>
internal struct RadialDensity
{
    /// <summary>Within this many e-folds of its scale radius, a function is read even where it has no mass.</summary>
    public const double FunctionScan = 14;

    public ProfileParameters Parameters;
    public DensitySource Source;
    public TableFit Table;
    private NamedShape shape;
    private double logCutoff;

    /// <summary>The range of u in which a gap does not yet mean that the mass has ended.</summary>
    public readonly (double Inner, double Outer) Scanned => Source switch
    {
        DensitySource.Table => Table.Range,
        DensitySource.Function => (-FunctionScan, FunctionScan),
        _ => (double.PositiveInfinity, double.NegativeInfinity),
    };

    /// <summary>The u at which a shape's curvature jumps, or NaN.</summary>
    public readonly double Kink =>
        Source == DensitySource.Shape && (shape.Parameters & ShapeParameters.ConcentrationAndTaper) != 0
            ? Portable.Log(Parameters.Concentration)
            : double.NaN;

    /// <summary>What a refusal of the density itself is blamed on.</summary>
    public readonly string Name =>
        Source != DensitySource.Table ? "density" : Table.HoldsMasses ? "masses" : "densities";

    /// <summary>What could replace a sharp outer edge. Nothing continues a table that ends in zeros.</summary>
    public readonly Remedies InPlaceOfEdge => Source == DensitySource.Table && Table.IsEmptyBeyond
        ? Remedies.None
        : Parameters.Lacking(Remedies.CutoffRadius | Remedies.Unbounded);

    /// <summary>Refuses the outskirts.</summary>
    public readonly Refusal TooShallow(string rule) => Refusal.Of(Name, rule) with
    {
        Remedies = Parameters.Lacking(Remedies.CutoffRadius | Remedies.OuterRadius)
            | (Parameters.HasCutoff ? 0 : Parameters.Lacking(Remedies.Unbounded)),
    };

    /// <summary>Refuses the centre.</summary>
    public readonly Refusal TooSteep(string rule) =>
        Refusal.Of(Name, rule) with { Remedies = Parameters.Lacking(Remedies.InnerRadius) };

    public Refusal? DescribeShape(ReadOnlySpan<char> name, in ProfileParameters given)
    {
        if (NamedShape.Find(name) is not { } found)
        {
            return Refusal.Of("shape", "one of " + NamedShape.Names);
        }

        shape = found;
        return Settle(DensitySource.Shape, given, found.Parameters);
    }

    public Refusal? DescribeFunction(in ProfileParameters given) => Settle(DensitySource.Function, given);

    public Refusal? DescribeTable(in TableRows rows, ProfileParameters given, ref PenalisedFit workspace)
    {
        Refusal? refusal = ProfileParameters.IsGiven(given.ScaleRadius)
            ? new("scaleRadius", "left out, since a table has its own radii", given.ScaleRadius)
            : Table.Fit(rows, ref workspace);
        if (refusal is not null)
        {
            return refusal;
        }

        given.ScaleRadius = Table.ScaleRadius;
        bool isContinued = given.HasCutoff || given.IsUnbounded || ProfileParameters.IsGiven(given.OuterRadius);
        if (Table.IsEmptyBeyond || !isContinued)
        {
            given.OuterRadius = double.MinNumber(given.OuterRadius, Table.LastRadius);
        }

        if (Table.EmptyWithin > 0 && !(given.InnerRadius < 0))
        {
            given.InnerRadius = double.MaxNumber(given.InnerRadius, Table.EmptyWithin);
        }

        return Settle(DensitySource.Table, given);
    }

    /// <summary>u, even where the ratio of the radii is not a double.</summary>
    public readonly double LogOf(double radius) => radius / Parameters.ScaleRadius is > 1e-300 and < 1e300 and var x
        ? Portable.Log(x)
        : Portable.LogOfAny(radius) - Portable.Log(Parameters.ScaleRadius);

    public readonly double RadiusAt(double u) =>
        Math.Clamp(Parameters.ScaleRadius * Portable.Exp(u), Parameters.InnerRadius, Parameters.OuterRadius);

    /// <summary>ln(x³ρ) of a shape or a table, with the cut-off but without the sharp edges.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly double LogMass(double u) => CutOff(u, UncutLogMass(u));

    [MethodImpl(Jit.Inline)]
    public readonly double UncutLogMass(double u) =>
        Source == DensitySource.Shape ? shape.LogMass(u, Parameters) : Table.LogMass(u);

    [MethodImpl(Jit.Inline)]
    public readonly double CutOff(double u, double logMass) =>
        Parameters.HasCutoff ? logMass - Portable.Exp(Parameters.CutoffStrength * (u - logCutoff)) : logMass;

    private Refusal? Settle(
        DensitySource source, in ProfileParameters given, ShapeParameters has = ShapeParameters.None)
    {
        (Source, Parameters) = (source, given);
        Refusal? refusal = Parameters.SettleShape(has) ?? SettleRmax() ?? Parameters.SettleRadii();
        logCutoff = refusal is null ? LogOf(Parameters.CutoffRadius) : 0;
        return refusal;
    }

    /// <summary>Derives the scale radius from the radius of the greatest circular speed, if that is given.</summary>
    private Refusal? SettleRmax()
    {
        double rmax = Parameters.Rmax;
        if (!ProfileParameters.IsGiven(rmax))
        {
            return null;
        }

        if (Source != DensitySource.Shape || ProfileParameters.IsGiven(Parameters.ScaleRadius))
        {
            return new("rmax", "left out, except in place of a named shape's scale radius", rmax);
        }

        if (CircularPeak.Find(new UncutShape(shape, Parameters)) is not { } peak)
        {
            return new("rmax", CircularPeak.Rule, rmax);
        }

        Parameters.ScaleRadius = rmax * Portable.Exp(-peak.LogRadius);
        return Refusal.Outside(rmax, 1e-45, 1e45, "rmax", "from 1e-45 to 1e45");
    }

    private readonly struct UncutShape(NamedShape shape, ProfileParameters parameters) : CircularPeak.IRate
    {
        public double LogRate(double u) => shape.LogMass(u, parameters);
    }
}
