using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The lines of the summary that describe the haloes.</summary>
internal sealed class IcReport(ParticleRecords records)
{
    /// <summary>The haloes that get a line, if the file itself says which particles are whose.</summary>
    private const int MostListed = 20;

    private const string Absent = "in the potential only: the simulation must add it";

    private readonly IcLayout layout = records.Layout;
    private readonly ILookup<int, Block> blocksOfRow = records.Layout.Blocks.ToLookup(block => block.Halo.Row.Index);

    private string Pairs => records.Mirrored ? ", in mirrored pairs" : "";

    public void Print()
    {
        if (layout.HasTable)
        {
            PrintTable();
        }
        else
        {
            PrintOne(layout.Blocks[0]);
        }

        string centre = layout.HasTable ? "the table's origin" : "the halo";
        string none = layout.HasTable ? "none" : "none; the halo is at the origin";
        double side = layout.Snapshot.BoxSize;
        Summary.Line("box", side > 0 ? $"{side} kpc, with {centre} at its centre" : none);
        if (layout.Format is "tipsy")
        {
            Summary.Line("units", $"kpc, km/s and {layout.MassUnit:G7} Msun, so that G = 1");
            Summary.Line("softening", $"{layout.Softening} kpc");
        }
    }

    private static string Msun(double mass) => $"{mass:0.#####e0} Msun";

    private static string Size(EquilibriumProfile halo) => $"{Msun(halo.VirialMass)} within {halo.VirialRadius:G7} kpc";

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static string Vector((double X, double Y, double Z) v) => $"({v.X + 0:G6}, {v.Y + 0:G6}, {v.Z + 0:G6})";

    private void PrintOne(Block dark)
    {
        (EquilibriumProfile halo, EquilibriumOptions model) = (dark.Halo.Profile, dark.Halo.Profile.Options);
        string origin = dark.Halo.RadiusOrigin is { } derived ? $" ({derived})" : "";
        Summary.Line("halo", $"{Size(halo)}{origin}, c = {halo.Concentration}, taper {model.Taper} virial radii");

        bool turnsRadial = double.IsFinite(model.AnisotropyRadius);
        string outskirts = turnsRadial ? $"at the centre, radial beyond {model.AnisotropyRadius} kpc" : "throughout";
        Block? stars = Find(dark, ParticleType.Star), hole = Find(dark, ParticleType.BlackHole);
        string bulge = stars is null ? Absent : $"{stars.Ids}, {Msun(stars.ParticleMass)} a particle";
        (bool Applies, string Label, string Text)[] lines =
        [
            (double.IsFinite(model.TidalRadius), "stripped", $"tidal radius {model.TidalRadius} kpc"),
            (model.InnerSlope != 1, "cusp", $"inner slope {model.InnerSlope}"),
            (model.Anisotropy != 0 || turnsRadial, "orbits", $"beta = {model.Anisotropy} {outskirts}"),
            (model.BlackHole > 0, "black hole", $"{Msun(model.BlackHole)}, {hole?.Ids ?? Absent}"),
            (model.BulgeMass > 0, "bulge", $"Hernquist, {Msun(model.BulgeMass)}, {model.BulgeRadius} kpc, {bulge}"),
        ];
        foreach (var line in lines.Where(line => line.Applies))
        {
            Summary.Line(line.Label, line.Text);
        }

        Summary.Line("mass", $"{Msun(halo.TotalMass)} in all, {Msun(dark.ParticleMass)} a particle{Pairs}");
    }

    private void PrintTable()
    {
        Block[] darks = Array.FindAll(layout.Blocks, block => block.Type == ParticleType.DarkMatter);
        Halo[] haloes = Array.ConvertAll(darks, block => block.Halo);
        int listed = layout.Format is "gadget2" or "tipsy" ? darks.Length : MostListed;
        foreach (Block dark in darks.Take(listed))
        {
            PrintRow(dark);
        }

        if (darks.Length > listed)
        {
            string where = layout.HasHaloColumn ? "the column halo" : "/NfwFast/Haloes";
            Summary.Line("", $"and {darks.Length - listed:N0} more; {where} says which particles are whose");
        }

        if (haloes is [var first, var second] && Placements.HasOrbit(second))
        {
            Summary.Line("orbit", $"Kepler's, of {Msun(first.TotalMass)} and {Msun(second.TotalMass)} in all");
        }

        if (haloes.Select(halo => halo.RadiusOrigin).OfType<string>().Distinct().ToArray() is [var one, .. var others])
        {
            Summary.Line("radii", $"derived at {one}{(others.Length > 0 ? ", or as a row says" : "")}");
        }

        PrintAbsent("bulge", haloes.Count(halo => halo is { Profile.Options.BulgeMass: > 0, BulgeParticles: 0 }));
        var withBlackHoles = haloes.Where(halo => halo.Profile.Options.BlackHole > 0);
        PrintAbsent("black hole", withBlackHoles.Count(halo => !halo.HasBlackHoleParticle));
        double lightest = darks.Min(block => block.ParticleMass), heaviest = darks.Max(block => block.ParticleMass);
        string each = $"{lightest:0.#####e0} to {Msun(heaviest)} a particle{Pairs}";
        Summary.Line("mass", $"{Msun(haloes.Sum(halo => halo.Profile.TotalMass))} of dark matter, {each}");
    }

    private void PrintRow(Block dark)
    {
        (EquilibriumProfile halo, Placement placement) = (dark.Halo.Profile, dark.Halo.Placement);
        string stars = Find(dark, ParticleType.Star) is { } bulge ? $", bulge {bulge.Ids}" : "";
        string hole = Find(dark, ParticleType.BlackHole) is { } point ? $", black hole {point.Ids}" : "";
        string motion = $"at {Vector(placement.Position)} kpc, moving at {Vector(placement.Velocity)} km/s";
        Summary.Line($"halo {dark.Halo.Row.Index} ", $"{dark.Ids}{stars}{hole}: {Size(halo)}, {motion}");
    }

    private static void PrintAbsent(string label, int rows)
    {
        if (rows > 0)
        {
            Summary.Line(label, $"in {rows:N0} of the rows it is {Absent}");
        }
    }

    private Block? Find(Block dark, ParticleType type) =>
        blocksOfRow[dark.Halo.Row.Index].FirstOrDefault(block => block.Type == type);
}
