using NfwFast.Haloes.ReleasedEquilibrium;

namespace NfwFast.Native;

/// <summary>Describes a galaxy in memory that the C side has allocated.</summary>
internal unsafe struct GalaxyCreation : ICall
{
    public ProfileModel** Profiles;

    /// <summary>One growable struct for each profile, or null.</summary>
    public void* Options;
    public long Count;
    public void* GalaxyOptions;

    /// <summary>Room for a copy of any potential in the galaxy's options.</summary>
    public PotentialModel* Potential;

    /// <summary>The halo that is wanted as a galaxy, in place of the options; or null. It fills the profiles.</summary>
    public Equilibrium* Halo;
    public ComponentModel* Components;
    public GalaxyModel* Made;

    public Refusal? Run() => Halo is null ? FromComponents() : FromHalo(Halo->Model);

    private readonly Refusal? FromComponents()
    {
        if ((Growable.Read(GalaxyOptions, "galaxyOptions->size", out GalaxyParameters galaxy)
            ?? galaxy.Check(Count)) is { } refused)
        {
            return refused;
        }

        if (galaxy.Potential is not null)
        {
            Buffer.MemoryCopy(galaxy.Potential, Potential, sizeof(PotentialModel), sizeof(PotentialModel));
            (galaxy.TotalPotential is null ? ref galaxy.ExternalPotential : ref galaxy.TotalPotential) = Potential;
        }

        *Made = new(Components, (int)Count, galaxy);
        Refusal? refusal = null;
        for (int i = 0; i < Count && refusal is null; i++)
        {
            byte* own = Options is null ? null : (byte*)Options + (i * *(long*)Options);
            refusal = Growable.Read(own, "options->size", out ComponentParameters given);

            // C gives a profile's handle, which starts with the address of its model.
            given.UncutProfile = given.UncutProfile is null ? null : *(ProfileModel**)given.UncutProfile;
            refusal ??= Made->Describe(i, Profiles[i], given);
            refusal = refusal is { Index: null } found && Count > 1 ? found with { Index = i } : refusal;
        }

        return refusal;
    }

    private Refusal? FromHalo(in EquilibriumModel halo)
    {
        Refusal? refusal = null;
        Count = TaperedNfwGalaxy.CountComponents(halo.Shape.Proportions);
        *Made = new(Components, (int)Count, new() { BlackHole = halo.Shape.Proportions.BlackHole }, halo.Units);
        for (int i = 0; i < Count; i++)
        {
            refusal ??= TaperedNfwGalaxy.Describe(halo.Shape, i, Profiles[i], ref Components[i]);
        }

        return refusal;
    }
}
