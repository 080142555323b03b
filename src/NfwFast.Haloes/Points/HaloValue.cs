namespace NfwFast.Haloes;

/// <summary>The real numbers that each halo may have. The order gives the bits of C's float32_columns.</summary>
internal enum HaloValue
{
    Positions,
    VirialRadii,
    Concentrations,
    Velocities,
    Masses,
    MajorAxes,
    BToA,
    CToA,
    ScaleFactors,
    Dispersions,
    VelocityBiases,
    ConcentrationBiases,
    OuterRadii,
    HubbleParameters,
}

/// <summary>All that is declared of one <see cref="HaloValue"/>.</summary>
/// <param name="Name">That of its parameter.</param>
/// <param name="Range">What it must be in a halo that has points.</param>
/// <param name="Width">3 for a vector.</param>
/// <param name="IsUsed">Whether the call reads it.</param>
/// <param name="IsRequired">Whether it must then be given.</param>
internal readonly record struct HaloValueRule(
    string Name, ValueRange Range, int Width = 1, bool IsUsed = true, bool IsRequired = false)
{
    /// <summary>Far past any physical value, and far from overflow.</summary>
    public const double Largest = 1e100;

    public const int Count = (int)HaloValue.HubbleParameters + 1;

    public static ValueRange Mass => new(0, Largest, "from 0 to 1e100");

    private static ValueRange Finite => new(-Largest, Largest, "finite");

    private static ValueRange Radius => new(FixedShape.MinRadius, FixedShape.MaxRadius, FixedShape.RadiusRule);

    public static HaloValueRule Of(HaloValue value, in Census call)
    {
        bool moves = call.NeedsVelocities, hasShapes = call.Haloes.HasShapes;
        return value switch
        {
            HaloValue.Positions => new("positions", call.Options.Coordinates, Width: 3, IsRequired: true),
            HaloValue.VirialRadii => new("virialRadii", Radius, IsRequired: true),
            HaloValue.Concentrations => new("concentrations", HaloRanges.Concentration, IsRequired: true),
            HaloValue.Velocities => new("velocities", Finite, Width: 3, IsUsed: moves),
            HaloValue.Masses => new("masses", Mass, IsUsed: call.NeedsJeans, IsRequired: true),
            HaloValue.MajorAxes => new("majorAxes", Finite, Width: 3, IsUsed: hasShapes, IsRequired: true),
            HaloValue.BToA => new("bToA", HaloRanges.BToA, IsUsed: hasShapes, IsRequired: true),
            HaloValue.CToA => new("cToA", HaloRanges.CToA(bToA: 1), IsUsed: hasShapes, IsRequired: true),
            HaloValue.ScaleFactors => new("scaleFactors", HaloRanges.ScaleFactor, IsUsed: moves),
            HaloValue.Dispersions => new("dispersions", new(0, 1e50, "from 0 to 1e50 km/s"), IsUsed: moves),
            HaloValue.VelocityBiases => new("velocityBiases", HaloRanges.VelocityBias),
            HaloValue.ConcentrationBiases => new("concentrationBiases", call.Options.ConcentrationBiases),
            HaloValue.OuterRadii => new("outerRadii", HaloRanges.OuterRadius),
            _ => new("hubbleParameters", HaloRanges.HubbleParameter, IsUsed: call.Options.RedshiftSpace != 0),
        };
    }

    /// <summary>The option that applies to every halo if the value has no column, or else null.</summary>
    public static unsafe double* Fallback(HaloValue value, PopulationOptions.Values* options) => value switch
    {
        HaloValue.ScaleFactors => &options->ScaleFactor,
        HaloValue.VelocityBiases => &options->VelocityBias,
        HaloValue.ConcentrationBiases => &options->ConcentrationBias,
        HaloValue.OuterRadii => &options->OuterRadius,
        HaloValue.HubbleParameters when options->HubbleParameter != 0 => &options->HubbleParameter,
        _ => null,
    };
}
