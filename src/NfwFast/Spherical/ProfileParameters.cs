namespace NfwFast;

/// <summary>
/// The one home of the defaults and ranges of <see cref="ProfileOptions"/>, for every language.
/// It is C's nfwfast_profile_options after its size, so a new field goes at the end and has eight bytes.
/// </summary>
internal struct ProfileParameters() : IDefaults<ProfileParameters>
{
    public const double NotGiven = double.NaN;

    public double ScaleRadius = NotGiven, InnerSlope = NotGiven, OuterSlope = NotGiven, Alpha = NotGiven;
    public double CutoffRadius = NotGiven, CutoffStrength = NotGiven, InnerRadius = NotGiven, OuterRadius = NotGiven;

    public static ProfileParameters Defaults => new();

    public readonly bool HasCutoff => CutoffRadius < double.PositiveInfinity;

    public static bool IsGiven(double value) => !double.IsNaN(value);

    /// <summary>Gives the shape's own parameters their defaults, and checks them.</summary>
    public Refusal? SettleShape(ShapeParameters has)
    {
        const string SpheroidOnly = "left out, since only the spheroid has it";
        Refusal? refusal = has == ShapeParameters.SlopesAndAlpha ? null
            : IsGiven(InnerSlope) ? new("innerSlope", SpheroidOnly, InnerSlope)
            : IsGiven(OuterSlope) ? new("outerSlope", SpheroidOnly, OuterSlope)
            : has == ShapeParameters.Alpha && !IsGiven(Alpha) ? Refusal.Of("alpha", "given for this shape")
            : has == ShapeParameters.None
                && IsGiven(Alpha) ? new("alpha", "left out, since this profile has none", Alpha)
            : null;
        (InnerSlope, OuterSlope, Alpha) = (Or(InnerSlope, 1), Or(OuterSlope, 3), Or(Alpha, 1));
        return refusal
            ?? Refusal.Outside(InnerSlope, 0, 2.5, "innerSlope", "from 0 to 2.5")
            ?? Refusal.Outside(OuterSlope, 0, 100, "outerSlope", "from 0 to 100")
            ?? Refusal.Outside(Alpha, 0.05, 20, "alpha", "from 0.05 to 20");
    }

    /// <summary>The same for the radii and the cut-off, which every profile has.</summary>
    public Refusal? SettleRadii()
    {
        const string Apart = "at least 0, and less than the outer radius by over 1e-12 of it";
        Refusal? lone = IsGiven(CutoffStrength) && !IsGiven(CutoffRadius)
            ? new("cutoffStrength", "left out unless there is a cut-off radius", CutoffStrength)
            : null;
        (ScaleRadius, CutoffStrength, InnerRadius) = (Or(ScaleRadius, 1), Or(CutoffStrength, 2), Or(InnerRadius, 0));
        (CutoffRadius, OuterRadius) =
            (Or(CutoffRadius, double.PositiveInfinity), Or(OuterRadius, double.PositiveInfinity));
        return lone
            ?? Refusal.Outside(
                ScaleRadius, FixedShape.MinRadius, FixedShape.MaxRadius, "scaleRadius", FixedShape.RadiusRule)
            ?? Refusal.Outside(CutoffStrength, 0.1, 20, "cutoffStrength", "from 0.1 to 20")
            ?? CheckRadius(CutoffRadius, none: double.PositiveInfinity, "cutoffRadius")
            ?? CheckRadius(OuterRadius, none: double.PositiveInfinity, "outerRadius")
            ?? Refusal.Outside(InnerRadius, 0, OuterRadius * (1 - 1e-12), "innerRadius", Apart)
            ?? CheckRadius(InnerRadius, none: 0, "innerRadius");
    }

    private static double Or(double value, double fallback) => IsGiven(value) ? value : fallback;

    private readonly Refusal? CheckRadius(double radius, double none, string name)
    {
        const string Rule = "from 1e-30 to 1e30 times the profile's scale";
        double least = FixedShape.MinRatio * ScaleRadius, most = FixedShape.MaxRatio * ScaleRadius;
        return radius == none ? null : Refusal.Outside(radius, least, most, name, Rule);
    }
}
