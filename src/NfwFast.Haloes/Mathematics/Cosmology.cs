namespace NfwFast.Haloes;

/// <summary>A flat universe of matter and a cosmological constant, at one redshift.</summary>
/// <param name="OmegaMatter">Today's.</param>
/// <param name="HubbleConstant">In km/s/Mpc; 100 for units that carry h.</param>
/// <param name="ScaleFactor">a = 1/(1 + z).</param>
internal readonly record struct Cosmology(double OmegaMatter, double HubbleConstant, double ScaleFactor)
{
    /// <summary>H(z), in km/s/kpc.</summary>
    public double HubbleParameter => HubbleParameterAt<Scalar>(ScaleFactor).Value;

    /// <summary>Ωm(z).</summary>
    public double OmegaMatterAtRedshift => (Matter<Scalar>(ScaleFactor) / ExpansionSquared<Scalar>(ScaleFactor)).Value;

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

    /// <summary>H at other scale factors, in km/s/kpc.</summary>
    [MethodImpl(Jit.Inline)]
    public T HubbleParameterAt<T>(T a) where T : struct, ILanes<T> =>
        HubbleConstant / 1000 * T.Sqrt(ExpansionSquared(a));

    [MethodImpl(Jit.Inline)]
    private T Matter<T>(T a) where T : struct, ILanes<T> => OmegaMatter / (a * a * a);

    /// <summary>E²(z).</summary>
    [MethodImpl(Jit.Inline)]
    private T ExpansionSquared<T>(T a) where T : struct, ILanes<T> => Matter(a) + 1 - OmegaMatter;
}
