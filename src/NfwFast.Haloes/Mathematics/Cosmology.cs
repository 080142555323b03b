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

    public static Refusal? CheckHubbleConstant(double hubbleConstant) => Refusal.Outside(
        hubbleConstant, 10, 1000, nameof(hubbleConstant), "given, from 10 to 1000 km/s/Mpc, or 100 for units with h");

    public static Refusal? CheckScaleFactor(double scaleFactor) =>
        Refusal.Outside(scaleFactor, 1e-6, 1e6, nameof(scaleFactor), "from 1e-6 to 1e6");

    public Refusal? Check() =>
        Refusal.Outside(OmegaMatter, 1e-3, 1, "omegaMatter", "given, from 0.001 to 1")
        ?? CheckHubbleConstant(HubbleConstant)
        ?? CheckScaleFactor(ScaleFactor);
}
