namespace NfwFast.Native;

/// <summary>What a call's parameters are.</summary>
internal enum Layout : long
{
    None,
    OneProfile,
    Concentrations,
    Profiles,
    Columns,
}

/// <summary>C's nfwfast_profile.</summary>
internal struct Profile
{
    public double Concentration, VirialRadius, InnerRadius, OuterRadius;

    public readonly FixedShape Shape => new(Concentration, VirialRadius, InnerRadius, OuterRadius);

    [MethodImpl(Jit.Inline)]
    public static unsafe Refusal? Read(Profile* profile, out FixedShape shape)
    {
        Refusal? refusal = profile is null ? Refusal.Null(nameof(profile)) : profile->Check();
        shape = refusal is null ? profile->Shape : default;
        return refusal;
    }

    public readonly Refusal? Check() => FixedShape.Check(Concentration, VirialRadius, InnerRadius, OuterRadius);
}
