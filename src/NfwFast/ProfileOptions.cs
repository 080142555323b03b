namespace NfwFast;

/// <summary>
/// The parameters of a <see cref="RadialProfile"/>, with radii in any one unit. One that the profile does not have is
/// refused.
/// </summary>
public sealed record ProfileOptions
{
    /// <summary>The radius at which x = 1, from 1e-60 to 1e60. The default is 1. A table has none.</summary>
    public double? ScaleRadius { get; init; }

    /// <summary>
    /// In place of a shape's scale radius: where its circular speed is greatest, before any cut-off.
    /// </summary>
    public double? Rmax { get; init; }

    /// <summary>The x at which tapered_nfw starts its taper, from 0.1 to 1000. That shape needs it.</summary>
    public double? Concentration { get; init; }

    /// <summary>The decay length of tapered_nfw in virial radii, from 0.001 to 10. The default is 0.3.</summary>
    public double? Taper { get; init; }

    /// <summary>γ of a spheroid or of tapered_nfw, from 0 to 2.5. The default is 1.</summary>
    public double? InnerSlope { get; init; }

    /// <summary>A spheroid's β, from 0 to 100. The default is 3.</summary>
    public double? OuterSlope { get; init; }

    /// <summary>α, from 0.05 to 20. A spheroid's default is 1, and Einasto's profile has none.</summary>
    public double? Alpha { get; init; }

    /// <summary>rc: the density is multiplied by exp(−(r/rc)^ξ).</summary>
    public double? CutoffRadius { get; init; }

    /// <summary>ξ, from 0.1 to 20. The default is 2.</summary>
    public double? CutoffStrength { get; init; }

    /// <summary>There is no mass within it. The default is 0.</summary>
    public double? InnerRadius { get; init; }

    /// <summary>
    /// There is no mass beyond it. The default is infinity, or for a table with no cut-off its last row.
    /// </summary>
    public double? OuterRadius { get; init; }

    /// <summary>
    /// Lets the mass be infinite, as NFW's is, and lets a table go on as a power law. A profile of infinite mass has no
    /// quantile, CDF or PDF, but a galaxy can have it in its potential and can sample it within a radius.
    /// </summary>
    public bool Unbounded { get; init; }

    internal ProfileParameters AsParameters => new()
    {
        ScaleRadius = Number(ScaleRadius, "scaleRadius"),
        InnerSlope = Number(InnerSlope, "innerSlope"),
        OuterSlope = Number(OuterSlope, "outerSlope"),
        Alpha = Number(Alpha, "alpha"),
        CutoffRadius = Number(CutoffRadius, "cutoffRadius"),
        CutoffStrength = Number(CutoffStrength, "cutoffStrength"),
        InnerRadius = Number(InnerRadius, "innerRadius"),
        OuterRadius = Number(OuterRadius, "outerRadius"),
        Rmax = Number(Rmax, "rmax"),
        Concentration = Number(Concentration, "concentration"),
        Taper = Number(Taper, "taper"),
        Unbounded = Unbounded ? 1 : 0,
    };

    /// <summary>
    /// Settles a shape's size where a concentration may stand in for it, as the virial radius over the scale radius.
    /// </summary>
    /// <param name="shape">One of <see cref="RadialProfile.Shapes"/>, or null for a table.</param>
    /// <param name="virialRadius">If it is known.</param>
    /// <returns>Options that a <see cref="RadialProfile"/> of that shape takes.</returns>
    /// <exception cref="ArgumentException">A shape has no size or two, or a table has a concentration.</exception>
    public ProfileOptions WithSizeSettled(string? shape, double? virialRadius)
    {
        const string Sizes = "a scale radius, rmax or a concentration";

        // The concentration of tapered_nfw is also a parameter of its formula.
        bool isTapered = shape is "tapered_nfw", hasLength = (ScaleRadius ?? Rmax) is not null;
        bool isSizedByConcentration = Concentration is not null && !(isTapered && hasLength);
        Refusal.ThrowIfAny(
            shape is null && Concentration is not null
                ? Refusal.Of("concentration", "left out, since a table has its own radii")
            : shape is not null && !hasLength && Concentration is null
                ? Refusal.Statement("profile", $"needs a size: {Sizes}")
            : isSizedByConcentration && hasLength ? Refusal.Statement("profile", $"takes one size: {Sizes}")
            : isSizedByConcentration && virialRadius is null
                ? Refusal.Of("concentration", "given with the virial mass or the virial radius")
            : null);
        return this with
        {
            ScaleRadius = isSizedByConcentration ? virialRadius / Concentration : ScaleRadius,
            Concentration = isTapered ? Concentration : null,
        };
    }

    internal static double Number(double? value, string name) => value is double.NaN
        ? throw new Refusal(name, "a number", double.NaN).ToException()
        : value ?? ProfileParameters.NotGiven;
}
