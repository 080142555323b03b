namespace NfwFast.Native;

/// <summary>C's nfwfast_profile.</summary>
internal readonly record struct Profile(double Concentration, double VirialRadius, double InnerRadius, double OuterRadius)
{
    public FixedShape Shape => new(Concentration, VirialRadius, InnerRadius, OuterRadius);

    public static unsafe Refusal? Read(Profile* profile, out FixedShape shape)
    {
        Refusal? refusal = profile is null ? Region.Null(nameof(profile)) : profile->Check();
        shape = refusal is null ? profile->Shape : default;
        return refusal;
    }

    public Refusal? Check() => FixedShape.Check(Concentration, VirialRadius, InnerRadius, OuterRadius);
}

/// <summary>What a call's parameters are. The values are those of enum layout in c/engine.h.</summary>
internal enum Layout
{
    None,
    OneProfile,
    Concentrations,
    Profiles,
}
