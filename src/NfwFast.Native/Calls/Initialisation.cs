namespace NfwFast.Native;

/// <summary>Gives a growable struct its size and its defaults.</summary>
internal unsafe struct Initialisation : ICall
{
    public GrowableKind Kind;
    public void* Target;
    public long Size;

    public readonly Refusal? Run() => Kind switch
    {
        GrowableKind.RadiusOptions => Growable.Initialise<RadiusOptions>(Target, Size),
        GrowableKind.Columns => Growable.Initialise<Columns>(Target, Size),
        GrowableKind.MockOptions => Growable.Initialise<PopulationOptions.Values>(Target, Size),
        GrowableKind.SizeOptions => Growable.Initialise<SizeOptions.Values>(Target, Size),
        GrowableKind.Vectors => Growable.Initialise<VectorLayout>(Target, Size),
        GrowableKind.Profiles => Growable.Initialise<ProfileColumns>(Target, Size),
        GrowableKind.ProfileOptions => Growable.Initialise<ProfileParameters>(Target, Size),
        GrowableKind.ComponentOptions => Growable.Initialise<ComponentParameters>(Target, Size),
        GrowableKind.GalaxyOptions => Growable.Initialise<GalaxyParameters>(Target, Size),
        _ => Growable.Initialise<EquilibriumOptions.Values>(Target, Size),
    };
}

internal enum GrowableKind : long
{
    RadiusOptions,
    Columns,
    MockOptions,
    EquilibriumOptions,
    SizeOptions,
    Vectors,
    Profiles,
    ProfileOptions,
    ComponentOptions,
    GalaxyOptions,
}
