using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The model of a run, for the summary and for the attributes of an HDF5 file.</summary>
/// <param name="records">The particles.</param>
/// <param name="origin">Where the virial radius came from, if it was derived.</param>
internal sealed class HaloReport(ParticleRecords records, string origin)
{
    private readonly EquilibriumHalo halo = records.Halo;

    public Dictionary<string, object> Provenance() => new(Summary.Provenance(records.Random.Seed))
    {
        ["virial_mass_msun"] = halo.VirialMass,
        ["total_mass_msun"] = halo.TotalMass,
        ["virial_radius_kpc"] = halo.VirialRadius,
        ["concentration"] = halo.Concentration,
        ["taper"] = halo.Taper,
        ["mirrored"] = records.Mirrored ? 1 : 0,
    };

    public void Print()
    {
        string size = $"{Msun(halo.VirialMass)} within {halo.VirialRadius:G7} kpc{origin}";
        string pairs = records.Mirrored ? ", in mirrored pairs" : "";
        string box = $"{records.Box} kpc, with the halo at its centre";
        Summary.Line("halo", $"{size}, c = {halo.Concentration}, taper {halo.Taper} virial radii");
        Summary.Line("mass", $"{Msun(halo.TotalMass)} in all, {Msun(records.ParticleMass)} a particle{pairs}");
        Summary.Line("box", records.Box > 0 ? box : "none; the halo is at the origin");
    }

    private static string Msun(double mass) => $"{mass:0.#####e0} Msun";
}
