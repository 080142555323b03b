using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>Describes a galaxy in memory that the C side has allocated.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct GalaxyCreation : ICall
{
    public ProfileModel** Profiles;

    /// <summary>One growable struct for each profile, or null.</summary>
    public byte* Options;
    public long Count;
    public double BlackHole;

    /// <summary>The halo that is wanted as a galaxy, in place of the options; or null. It fills the profiles.</summary>
    public Equilibrium* Halo;
    public Body* Bodies;
    public GalaxyModel* Made;

    [UnmanagedCallersOnly(EntryPoint = "engine_galaxy_creation")]
    public static int Export(Report* report, GalaxyCreation* call) => Report.Of(report, call);

    public Refusal? Run() => Halo is null ? FromComponents() : FromHalo(Halo->Own.Model);

    private readonly Refusal? FromComponents()
    {
        Refusal? refusal = GalaxyModel.Check(Count, BlackHole);
        *Made = new(Bodies, (int)Count, BlackHole, GalaxyModel.PlainUnits);
        for (int i = 0; i < Count && refusal is null; i++)
        {
            byte* own = Options is null ? null : Options + (i * *(long*)Options);
            refusal = Growable.Read(own, "options->size", out ComponentParameters given)
                ?? GalaxyModel.Describe(ref Bodies[i], Profiles[i], given);
            refusal = refusal is { Index: null } found && Count > 1 ? found with { Index = i } : refusal;
        }

        return refusal;
    }

    private Refusal? FromHalo(in EquilibriumModel halo)
    {
        Refusal? refusal = null;
        Count = ReleasedGalaxy.CountComponents(halo.Shape.Proportions);
        *Made = new(Bodies, (int)Count, halo.Shape.Proportions.BlackHole, halo.Scale);
        for (int i = 0; i < Count; i++)
        {
            refusal ??= ReleasedGalaxy.Describe(halo.Shape, i, Profiles[i], ref Bodies[i]);
        }

        return refusal;
    }
}
