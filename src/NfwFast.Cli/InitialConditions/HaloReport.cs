using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The model of a run, for the summary and for the attributes of an HDF5 file.</summary>
/// <param name="records">The particles.</param>
/// <param name="origin">Where the virial radius came from, if it was derived.</param>
internal sealed class HaloReport(ParticleRecords records, string origin)
{
    private readonly EquilibriumHalo halo = records.Halo;
    private readonly EquilibriumOptions model = records.Halo.Options;

    public Dictionary<string, object> Provenance() => new(Summary.Provenance(records.Random.Seed))
    {
        ["virial_mass_msun"] = halo.VirialMass,
        ["total_mass_msun"] = halo.TotalMass,
        ["virial_radius_kpc"] = halo.VirialRadius,
        ["concentration"] = halo.Concentration,
        ["taper"] = halo.Taper,
        ["inner_slope"] = model.InnerSlope,
        ["anisotropy"] = model.Anisotropy,
        ["anisotropy_radius_kpc"] = model.AnisotropyRadius,
        ["black_hole_msun"] = model.BlackHole,
        ["bulge_mass_msun"] = model.BulgeMass,
        ["bulge_radius_kpc"] = model.BulgeRadius,
        ["mirrored"] = records.Mirrored ? 1 : 0,
    };

    public void Print()
    {
        string size = $"{Msun(halo.VirialMass)} within {halo.VirialRadius:G7} kpc{origin}";
        string pairs = records.Mirrored ? ", in mirrored pairs" : "";
        string box = $"{records.Box} kpc, with the halo at its centre";
        Summary.Line("halo", $"{size}, c = {halo.Concentration}, taper {halo.Taper} virial radii");
        PrintOptions();
        Summary.Line("mass", $"{Msun(halo.TotalMass)} in all, {Msun(records.ParticleMass)} a particle{pairs}");
        Summary.Line("box", records.Box > 0 ? box : "none; the halo is at the origin");
    }

    private static string Msun(double mass) => $"{mass:0.#####e0} Msun";

    private void PrintOptions()
    {
        const string Absent = "in the potential only: the simulation must add it";
        bool turnsRadial = double.IsFinite(model.AnisotropyRadius);
        string outskirts = turnsRadial ? $"at the centre, radial beyond {model.AnisotropyRadius} kpc" : "throughout";
        (bool Applies, string Label, string Text)[] lines =
        [
            (model.InnerSlope != 1, "cusp", $"inner slope {model.InnerSlope}"),
            (model.Anisotropy != 0 || turnsRadial, "orbits", $"beta = {model.Anisotropy} {outskirts}"),
            (model.BlackHole > 0, "black hole", $"{Msun(model.BlackHole)}, {Absent}"),
            (model.BulgeMass > 0, "bulge", $"Hernquist, {Msun(model.BulgeMass)}, {model.BulgeRadius} kpc, {Absent}"),
        ];
        foreach (var line in lines.Where(line => line.Applies))
        {
            Summary.Line(line.Label, line.Text);
        }
    }
}
