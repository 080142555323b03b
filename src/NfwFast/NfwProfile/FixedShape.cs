namespace NfwFast;

/// <summary>One profile for every element.</summary>
internal readonly struct FixedShape : IShapes
{
    /// <summary>The range of the concentration, and of the outer radius in virial radii.</summary>
    public const double MinRatio = 1e-30, MaxRatio = 1e30;

    /// <summary>With these limits no intermediate result can overflow, and they hold any physical unit.</summary>
    public const double MinRadius = 1e-60, MaxRadius = 1e60;

    public const string RatioRule = "from 1e-30 to 1e30", RadiusRule = "from 1e-60 to 1e60";

    private const string InnerRule = "at least 0 and less than the outer radius";

    public readonly double Concentration, VirialRadius, InverseScale, Inner, Outer, MassInside, Mass, MassLow;

    /// <summary>Takes parameters that have passed <see cref="Check"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public FixedShape(double concentration, double virialRadius, double innerRadius, double outerRadius)
    {
        (Concentration, VirialRadius) = (concentration, virialRadius);
        InverseScale = concentration / virialRadius;
        Inner = Math.Abs(innerRadius); // −0 would make Max depend on the CPU
        Outer = outerRadius;
        if (innerRadius > 0)
        {
            MassInside = EnclosedMass<Scalar>.Within(InverseScale * Inner).High.Value;
            Mass = EnclosedMass<Scalar>.OfShell(InverseScale * Inner, InverseScale * (Outer - Inner)).Value;
            return;
        }

        var mass = EnclosedMass<Scalar>.Within(InverseScale * Outer);
        Mass = mass.High.Value;
        MassLow = Shape<Scalar>.LowPart(InverseScale, Outer, mass.Low, mass.Fraction).Value;
    }

    /// <summary>Each test is written so that NaN fails it.</summary>
    [MethodImpl(Jit.Inline)]
    public static Refusal? Check(double concentration, double virialRadius, double innerRadius, double outerRadius) =>
        !(concentration is >= MinRatio and <= MaxRatio) ? new(nameof(concentration), RatioRule, concentration)
        : !(virialRadius is >= MinRadius and <= MaxRadius) ? new(nameof(virialRadius), RadiusRule, virialRadius)
        : !(outerRadius >= MinRatio * virialRadius && outerRadius <= MaxRatio * virialRadius)
            ? new(nameof(outerRadius), RatioRule + " times the virial radius", outerRadius)
        : !(innerRadius >= 0 && innerRadius < outerRadius) ? new(nameof(innerRadius), InnerRule, innerRadius)
        : null;

    [MethodImpl(Jit.Inline)]
    public Shape<T> At<T>(int index) where T : struct, ILanes<T> => new()
    {
        InverseScale = InverseScale,
        Inner = Inner,
        Outer = Outer,
        MassInside = MassInside,
        Mass = Mass,
        MassLow = MassLow,
    };
}
