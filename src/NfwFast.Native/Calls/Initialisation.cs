using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>Gives a growable struct its size and its defaults.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Initialisation : ICall
{
    public Which Kind;
    public void* Target;
    public long Size;

    public enum Which : long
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
    }

    [UnmanagedCallersOnly(EntryPoint = "engine_initialisation")]
    public static int Export(Report* report, Initialisation* call) => Report.Of(report, call);

    public readonly Refusal? Run() => Kind switch
    {
        Which.RadiusOptions => Growable.Initialise<RadiusOptions>(Target, Size),
        Which.Columns => Growable.Initialise<Columns>(Target, Size),
        Which.MockOptions => Growable.Initialise<PopulationOptions.Values>(Target, Size),
        Which.SizeOptions => Growable.Initialise<SizeOptions.Values>(Target, Size),
        Which.Vectors => Growable.Initialise<VectorLayout>(Target, Size),
        Which.Profiles => Growable.Initialise<ProfileColumns>(Target, Size),
        Which.ProfileOptions => Growable.Initialise<ProfileParameters>(Target, Size),
        Which.ComponentOptions => Growable.Initialise<ComponentParameters>(Target, Size),
        _ => Growable.Initialise<EquilibriumOptions.Values>(Target, Size),
    };
}
