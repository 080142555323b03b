namespace NfwFast.Haloes;

/// <summary>A radius or a concentration as e^logFactor·M^exponent. A mass out of range gives NaN.</summary>
internal readonly struct PowerLaw(double logFactor, double exponent) : IKernel<double>
{
    /// <summary>The comoving radius of mean density Δ·3H²/(8πG): the cube root of 2GM/(Δ·H²), over a.</summary>
    public static Refusal? OfRadius(in SizeOptions.Values options, out PowerLaw law)
    {
        var definition = new MassDefinition((ReferenceDensity)options.Reference, options.Overdensity);
        double cubePerMass = CubePerMass(definition, options.Cosmology);
        double unit = options.KpcPerUnit * options.ScaleFactor;
        law = new((Portable.Log(cubePerMass) / 3) - Portable.Log(unit), 1.0 / 3);
        return options.CheckForRadii();
    }

    /// <summary>The cube of a halo's physical radius in kpc, over its mass in Msun.</summary>
    public static double CubePerMass(MassDefinition definition, Cosmology universe)
    {
        double d = universe.OmegaMatterAtRedshift - 1, hubble = universe.HubbleParameter;
        double overCritical = definition.Reference switch
        {
            ReferenceDensity.Critical => definition.Overdensity,
            ReferenceDensity.Mean => definition.Overdensity * universe.OmegaMatterAtRedshift,
            _ => (18 * Math.PI * Math.PI) + (82 * d) - (39 * d * d),
        };
        return 2 * Gravity.G / (overCritical * hubble * hubble);
    }

    /// <summary>Each relation's own fit for the definition, with the mass in Msun/h.</summary>
    public static Refusal? OfConcentration(in SizeOptions.Values options, long relation, out PowerLaw law)
    {
        const string FitRule = "one with a fit for the mass definition: duffy08 has 200c, 200m and vir, and dutton14 "
            + "has 200c and vir, from redshift 0 up";
        double z = (1 / options.ScaleFactor) - 1, h = options.HubbleConstant / 100;
        var reference = (ReferenceDensity)options.Reference;
        bool isFitted = options.IsVirial || options.Overdensity == 200;
        PowerLaw? found = (relation, reference) switch
        {
            _ when !isFitted => null,
            ((long)ConcentrationRelation.Duffy08, ReferenceDensity.Critical) => Duffy(5.71, -0.084, -0.47),
            ((long)ConcentrationRelation.Duffy08, ReferenceDensity.Virial) => Duffy(7.85, -0.081, -0.71),
            ((long)ConcentrationRelation.Duffy08, ReferenceDensity.Mean) => Duffy(10.14, -0.081, -1.01),
            ((long)ConcentrationRelation.Dutton14, ReferenceDensity.Critical) when z > -1e-3 =>
                Dutton(0.520 + (0.385 * Decline(0.617, 1.21)), -0.101 + (0.026 * z)),
            ((long)ConcentrationRelation.Dutton14, ReferenceDensity.Virial) when z > -1e-3 =>
                Dutton(0.537 + (0.488 * Decline(0.718, 1.08)), -0.097 + (0.024 * z)),
            _ => null,
        };
        law = found ?? default;
        return options.Check() ?? (found is null ? new(nameof(relation), FitRule, relation) : null);

        PowerLaw Duffy(double a, double b, double c) =>
            Pivoted(Portable.Log(a) + (c * Portable.Log(1 + z)), b, pivot: 2e12 / h);
        PowerLaw Dutton(double a, double b) => Pivoted(a * Portable.Ln10, b, pivot: 1e12 / h);
        double Decline(double rate, double power) => z > 0 ? Portable.Exp(-rate * Portable.Power(z, power)) : 1;
    }

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<double> x, Rows rows, Span<double> result) where T : struct, ILanes<T>
    {
        for (int i = 0; i < x.Length; i += T.Count)
        {
            Of(T.Load(x, i)).Store(result, i);
        }
    }

    [MethodImpl(Jit.Inline)]
    public T Of<T>(T mass) where T : struct, ILanes<T>
    {
        T log = T.Fma(Logarithm<T>.Of(mass).Value, exponent, logFactor);
        T isValid = (mass >= 1 / HaloValueRule.Largest) & (mass <= HaloValueRule.Largest)
            & (Binary64.Abs(log) < 700);
        return T.Select(isValid, Exp<T>.OfMinus(-log), double.NaN);
    }

    private static PowerLaw Pivoted(double logAtPivot, double slope, double pivot) =>
        new(logAtPivot - (slope * Portable.Log(pivot)), slope);
}
