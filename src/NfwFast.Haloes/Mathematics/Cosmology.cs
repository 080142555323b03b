namespace NfwFast.Haloes;

/// <summary>A flat universe of matter and a cosmological constant, at one redshift.</summary>
/// <param name="OmegaMatter">Today's.</param>
/// <param name="HubbleConstant">In km/s/Mpc; 100 for units that carry h.</param>
/// <param name="ScaleFactor">a = 1/(1 + z).</param>
internal readonly record struct Cosmology(double OmegaMatter, double HubbleConstant, double ScaleFactor)
{
    /// <summary>H(z), in km/s/kpc.</summary>
    public double HubbleParameter => HubbleConstant / 1000 * Math.Sqrt(ExpansionSquared);

    /// <summary>Ωm(z).</summary>
    public double OmegaMatterAtRedshift => Matter / ExpansionSquared;

    private double Matter => OmegaMatter / (ScaleFactor * ScaleFactor * ScaleFactor);

    /// <summary>E²(z).</summary>
    private double ExpansionSquared => Matter + 1 - OmegaMatter;

    public static Refusal? CheckHubbleConstant(double hubbleConstant)
    {
        const string Rule = "given, from 10 to 1000 km/s/Mpc, or 100 for units with h";
        return (HaloRanges.HubbleConstant with { Rule = Rule }).Check(hubbleConstant, nameof(hubbleConstant));
    }

    public static Refusal? CheckScaleFactor(double scaleFactor) =>
        HaloRanges.ScaleFactor.Check(scaleFactor, nameof(scaleFactor));

    public Refusal? Check() =>
        (HaloRanges.OmegaMatter with { Rule = "given, from 0.001 to 1" }).Check(OmegaMatter, "omegaMatter")
        ?? CheckHubbleConstant(HubbleConstant)
        ?? CheckScaleFactor(ScaleFactor);
}
