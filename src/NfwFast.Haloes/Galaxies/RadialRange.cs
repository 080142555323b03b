namespace NfwFast.Haloes;

/// <summary>The radii at which a tracer's velocities are wanted, in its galaxy's units.</summary>
/// <param name="Innermost">No particle lies within it.</param>
/// <param name="Outermost">No particle lies beyond it, but for its rounding to a float.</param>
/// <param name="InnerChecked">From here to the next radius lies the mass whose dispersion is checked.</param>
/// <param name="OuterChecked">The end of that mass.</param>
/// <param name="ReferenceFraction">The fraction of the tracer's panels that a clipped mass is compared with.</param>
internal readonly record struct RadialRange(
    double Innermost, double Outermost, double InnerChecked, double OuterChecked, double ReferenceFraction)
{
    /// <summary>No 32-bit draw has a smaller fraction of the mass on either side.</summary>
    public const double RarestFraction = 1.0 / (1L << 33);

    /// <summary>
    /// The fraction of the mass at each end whose dispersion is not checked. Most of it lies on the sparse
    /// <see cref="MassRows"/>, whose chords are off by up to 1% at any resolution.
    /// </summary>
    public const double UncheckedFraction = 1e-4;

    /// <summary>The range of particles which are drawn from a density of finite mass.</summary>
    public static RadialRange Of(in ComponentDensity sampled, double referenceFraction = 1) => new(
        sampled.RadiusOfFraction(RarestFraction, isOutside: false),
        sampled.RadiusOfFraction(RarestFraction, isOutside: true),
        sampled.RadiusOfFraction(UncheckedFraction, isOutside: false),
        sampled.RadiusOfFraction(UncheckedFraction, isOutside: true),
        referenceFraction);

    /// <summary>
    /// The range of a caller's positions. It goes well into a cut-off, or for an infinite mass to 1e8 scale radii.
    /// </summary>
    public static RadialRange ForPositions(in ComponentDensity density)
    {
        const double WidestRatio = 1L << 50, FarFraction = 1e-30;
        double typical = density.TypicalRadius;
        RadialRange range = density.HasFiniteMass ? Of(density) : OfInfiniteMass(density);
        double far = density.HasFiniteMass
            ? Math.Min(density.RadiusOfFraction(FarFraction, isOutside: true), 4 * range.Outermost)
            : range.Outermost;
        return range with
        {
            Innermost = Math.Max(range.Innermost, typical / WidestRatio),
            Outermost = Math.Min(far, typical * WidestRatio),
        };
    }

    private static RadialRange OfInfiniteMass(in ComponentDensity density)
    {
        double scale = density.TypicalRadius, withinScale = density.MassFractions(density.LogScale).Inside;
        return new(
            density.RadiusOfFraction(RarestFraction * withinScale, isOutside: false), 1e8 * scale,
            density.RadiusOfFraction(UncheckedFraction * withinScale, isOutside: false), 1e4 * scale,
            density.MassFractions(density.LogScale + Portable.Ln10).Inside);
    }
}
