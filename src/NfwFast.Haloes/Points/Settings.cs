namespace NfwFast.Haloes;

/// <summary><see cref="PopulationOptions"/> as a value, laid out like C's nfwfast_population_options.</summary>
internal readonly record struct Settings(double BoxSize, double OuterRadius, double ConcentrationBias, double VelocityBias, double KpcPerUnit, double ScaleFactor)
{
    private const double Largest = 1e100;

    public Refusal? Check(bool withVelocities) =>
        (BoxSize == 0 ? null : Refusal.Outside(BoxSize, FixedShape.MinRadius, FixedShape.MaxRadius, "boxSize", "0 for no box, or " + FixedShape.RadiusRule))
        ?? Refusal.Outside(OuterRadius, 1e-6, 1e6, "outerRadius", "from 1e-6 to 1e6 virial radii")
        ?? Refusal.Outside(ConcentrationBias, 1e-6, 1e6, "concentrationBias", "from 1e-6 to 1e6")
        ?? Refusal.Outside(VelocityBias, 0, 1e6, "velocityBias", "from 0 to 1e6")
        ?? Refusal.Outside(ScaleFactor, 1e-6, 1e6, "scaleFactor", "from 1e-6 to 1e6")
        ?? (withVelocities ? Refusal.Outside(KpcPerUnit, FixedShape.MinRatio, FixedShape.MaxRatio, "kpcPerUnit", "given for velocities, " + FixedShape.RatioRule) : null);

    [MethodImpl(Jit.Inline)]
    public static bool IsMass(double mass) => mass is >= 0 and <= Largest;

    [MethodImpl(Jit.Inline)]
    public static bool IsSpeed(double speed) => Math.Abs(speed) <= Largest;

    /// <summary>Whether a halo's points could meet each other round the box.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Outgrows(double virialRadius) => BoxSize > 0 && 2 * OuterRadius * virialRadius > BoxSize;

    /// <summary>A centre more than a box away from the box betrays a wrong unit.</summary>
    [MethodImpl(Jit.Inline)]
    public bool IsCoordinate(double x) => BoxSize > 0 ? x >= -BoxSize && x <= 2 * BoxSize : Math.Abs(x) <= Largest;
}
