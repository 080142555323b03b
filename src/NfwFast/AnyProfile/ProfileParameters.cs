namespace NfwFast;

/// <summary>
/// The one home of the defaults and ranges of <see cref="ProfileOptions"/>, for every language.
/// It is C's nfwfast_profile_options after its size, so a new field goes at the end and has eight bytes.
/// </summary>
internal struct ProfileParameters() : IDefaults<ProfileParameters>
{
    public const double NotGiven = double.NaN, DefaultTaper = 0.3;

    public double ScaleRadius = NotGiven, InnerSlope = NotGiven, OuterSlope = NotGiven, Alpha = NotGiven;
    public double CutoffRadius = NotGiven, CutoffStrength = NotGiven, InnerRadius = NotGiven, OuterRadius = NotGiven;
    public double Rmax = NotGiven, Concentration = NotGiven, Taper = NotGiven;
    public long Unbounded = 0;

    public static ProfileParameters Defaults => new();

    public readonly bool HasCutoff => CutoffRadius < double.PositiveInfinity;

    public readonly bool IsUnbounded => Unbounded != 0;

    /// <summary>Those of some remedies that the profile does not have already.</summary>
    public readonly Remedies Lacking(Remedies remedies) => remedies
        & ~(HasCutoff ? Remedies.CutoffRadius : 0)
        & ~(OuterRadius < double.PositiveInfinity ? Remedies.OuterRadius : 0)
        & ~(InnerRadius > 0 ? Remedies.InnerRadius : 0)
        & ~(IsUnbounded ? Remedies.Unbounded : 0);

    public static bool IsGiven(double value) => !double.IsNaN(value);

    /// <summary>Gives the shape's own parameters their defaults, and checks them.</summary>
    public Refusal? SettleShape(ShapeParameters has)
    {
        Refusal? Unless(ShapeParameters parameter, double value, string name) =>
            (has & parameter) == 0 && IsGiven(value)
                ? new Refusal(name, "left out, since this profile has none", value)
                : null;
        static Refusal? Needed(bool isNeeded, double value, string name) =>
            isNeeded && !IsGiven(value) ? Refusal.Of(name, "given for this shape") : null;
        bool isTapered = (has & ShapeParameters.ConcentrationAndTaper) != 0;
        Refusal? refusal = Unless(ShapeParameters.InnerSlope, InnerSlope, "innerSlope")
            ?? Unless(ShapeParameters.OuterSlope, OuterSlope, "outerSlope")
            ?? Unless(ShapeParameters.Alpha, Alpha, "alpha")
            ?? Unless(ShapeParameters.ConcentrationAndTaper, Concentration, "concentration")
            ?? Unless(ShapeParameters.ConcentrationAndTaper, Taper, "taper")
            ?? Needed(has == ShapeParameters.Alpha, Alpha, "alpha")
            ?? Needed(isTapered, Concentration, "concentration");
        (InnerSlope, OuterSlope, Alpha) = (Or(InnerSlope, 1), Or(OuterSlope, 3), Or(Alpha, 1));
        (Concentration, Taper) = (Or(Concentration, 1), Or(Taper, DefaultTaper));
        return refusal
            ?? Refusal.Outside(InnerSlope, 0, 2.5, "innerSlope", "from 0 to 2.5")
            ?? Refusal.Outside(OuterSlope, 0, 100, "outerSlope", "from 0 to 100")
            ?? Refusal.Outside(Alpha, 0.05, 20, "alpha", "from 0.05 to 20")
            ?? Refusal.Outside(Concentration, 0.1, 1000, "concentration", "from 0.1 to 1000")
            ?? Refusal.Outside(Taper, 1e-3, 10, "taper", "from 0.001 to 10 virial radii");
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
