namespace NfwFast.Haloes;

/// <summary>
/// The one home of the defaults and ranges of <see cref="GalaxyOptions"/>, for every language.
/// It is C's nfwfast_galaxy_options after its size, so a new field goes at the end and has eight bytes.
/// </summary>
internal unsafe struct GalaxyParameters() : IDefaults<GalaxyParameters>
{
    public double BlackHole = 0, GravitationalConstant = Gravity.G;
    public PotentialModel* ExternalPotential = null, TotalPotential = null;

    public static GalaxyParameters Defaults => new();

    public readonly PotentialModel* Potential => TotalPotential is null ? ExternalPotential : TotalPotential;

    public readonly Refusal? Check(long components)
    {
        const string Whole = "left out if the total potential is given, since that holds everything";
        return Refusal.Outside(
            components, 1, GalaxyModel.MostComponents, nameof(components), "from 1 to 1000 in number")
            ?? Refusal.Outside(BlackHole, 0, ComponentParameters.LargestMass, "blackHole", "from 0 to 1e50")
            ?? Refusal.Outside(GravitationalConstant, 1e-30, 1e30, "gravitationalConstant", "from 1e-30 to 1e30")
            ?? (TotalPotential is null ? null
                : ExternalPotential is not null ? Refusal.Of("externalPotential", Whole)
                : BlackHole > 0 ? new Refusal("blackHole", Whole, BlackHole)
                : null);
    }
}
