using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The lines of the summary that describe the haloes.</summary>
internal sealed class IcReport(IcRun run, SystemSampler sampler)
{
    /// <summary>The haloes that get a line, if the file itself says which particles are whose.</summary>
    private const int MostListed = 20;

    /// <summary>
    /// PKDGRAV3 keeps this many pairs of mass and softening, unless it is told to keep each particle's.
    /// </summary>
    private const int MostClasses = 256;

    private const string Absent = "in the potential only: the simulation must add it";

    private readonly HaloSystem system = run.System;

    private string Pairs => system.Mirrored ? ", in mirrored pairs" : "";

    public static string Msun(double mass) => $"{mass:0.#####e0} Msun";

    /// <summary>The lines that the format's readers need in NAME.param.</summary>
    public string[] Parameters() =>
        run.Format.StoresSoftening && system.Blocks.Count > MostClasses
            ? [.. run.Format.Parameters, "bMemMass = 1", "bMemSoft = 1"]
            : [.. run.Format.Parameters];

    public void Print(string? parameterFile, string[] warnings)
    {
        if (run.Model.HasTable || system.Members[0] is not HaloMember halo)
        {
            PrintTable();
        }
        else
        {
            PrintOne(halo.Profile);
        }

        string centre = run.Model.HasTable ? "the table's origin" : "the halo";
        string none = run.Model.HasTable ? "none" : "none; the halo is at the origin";
        Summary.Line("box", run.BoxSize > 0 ? $"{run.BoxSize} kpc, with {centre} at its centre" : none);
        if (run is { IsBoxGiven: false, Format.Box: BoxUse.Usual } && IcRun.HasNoEdge(system))
        {
            Summary.Line("note", "a profile with no cut-off fits only a vast box. For a small one, give a cut-off");
        }

        if (parameterFile is not null)
        {
            Summary.Line("units", $"kpc, km/s and {run.Format.MassUnit:G7} Msun, so that G = 1");
            Summary.Line("parameters", parameterFile);
        }

        foreach (Action printFit in run.Model.ProfileTables.Values)
        {
            printFit();
        }

        PrintClipping();
        PrintSoftening();
        Array.ForEach(warnings, warning => Summary.Line("warning", warning));
    }

    private static string Size(EquilibriumProfile halo) =>
        $"{Msun(halo.VirialMass)} within {halo.VirialRadius:G7} "
            + $"kpc{(double.IsFinite(halo.Options.TidalRadius) ? " before stripping" : "")}";

    private static string Ids(ParticleBlock block) =>
        block.Count == 1 ? $"ID {block.End}" : $"IDs {block.First + 1} to {block.End}";

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static string Vector((double X, double Y, double Z) v) => $"({v.X + 0:G6}, {v.Y + 0:G6}, {v.Z + 0:G6})";

    private static string Motion(Placement placement) =>
        $"at {Vector(placement.Position)} kpc, moving at {Vector(placement.Velocity)} km/s";

    private static string Word(ParticleType type) =>
        type switch { ParticleType.DarkMatter => "dark matter", ParticleType.Star => "stars", _ => "black holes" };

    private void PrintOne(EquilibriumProfile halo)
    {
        EquilibriumOptions model = halo.Options;
        string origin = run.Model.Derivation is "" ? "" : $" ({run.Model.Derivation})";
        Summary.Line("halo", $"{Size(halo)}{origin}, c = {halo.Concentration}, taper {model.Taper} virial radii");

        bool turnsRadial = double.IsFinite(model.AnisotropyRadius);
        string outskirts = turnsRadial ? $"at the centre, radial beyond {model.AnisotropyRadius} kpc" : "throughout";
        string bulge = Find(0, ParticleType.Star) is { } stars
            ? $"{Ids(stars)}, {Msun(stars.ParticleMass)} a particle"
            : Absent;
        string hole = Find(0, ParticleType.BlackHole) is { } point ? Ids(point) : Absent;
        (bool Applies, string Label, string Text)[] lines =
        [
            (double.IsFinite(model.TidalRadius), "stripped", $"tidal radius {model.TidalRadius} kpc"),
            (model.InnerSlope != 1, "cusp", $"inner slope {model.InnerSlope}"),
            (model.Anisotropy != 0 || turnsRadial, "orbits", $"beta = {model.Anisotropy} {outskirts}"),
            (model.BlackHole > 0, "black hole", $"{Msun(model.BlackHole)}, {hole}"),
            (model.BulgeMass > 0, "bulge", $"Hernquist, {Msun(model.BulgeMass)}, {model.BulgeRadius} kpc, {bulge}"),
        ];
        foreach (var line in lines.Where(line => line.Applies))
        {
            Summary.Line(line.Label, line.Text);
        }

        Summary.Line("mass", $"{Msun(halo.TotalMass)} in all, {Msun(system.Blocks[0].ParticleMass)} a particle{Pairs}");
    }

    private void PrintTable()
    {
        int members = system.Members.Count, listed = run.Format.HaloIndex is null
            ? members
            : Math.Min(members, MostListed);
        for (int member = 0; member < listed; member++)
        {
            if (system.Members[member] is HaloMember halo)
            {
                PrintHalo(member, halo);
            }
            else
            {
                PrintGalaxy(member, (GalaxyMember)system.Members[member]);
            }
        }

        if (members > listed)
        {
            Summary.Line("", $"and {members - listed:N0} more; {run.Format.HaloIndex} says which particles are whose");
        }

        if (run.Model.Orbit is { } orbit)
        {
            Summary.Line("orbit", orbit.Description);
        }

        if (run.Model.Derivation is not "")
        {
            Summary.Line("radii", $"derived at {run.Model.Derivation}");
        }

        IEnumerable<HaloMember> haloes = system.Members.OfType<HaloMember>();
        PrintAbsent("halo", haloes.Count(halo => halo.Particles == 0));
        PrintAbsent("bulge", haloes.Count(halo => halo is { Profile.Options.BulgeMass: > 0, BulgeParticles: 0 }));
        PrintAbsent("black hole",
            haloes.Count(halo => halo is { Profile.Options.BlackHole: > 0, HasBlackHoleParticle: false }));
        foreach (ParticleType type in (ParticleType[])[ParticleType.DarkMatter, ParticleType.Star])
        {
            IEnumerable<ParticleBlock> blocks = system.Blocks.Where(block => block.Type == type);
            if (blocks.Any())
            {
                string each = $"{blocks.Min(block => block.ParticleMass):0.#####e0} to "
                    + $"{Msun(blocks.Max(block => block.ParticleMass))}";
                Summary.Line(
                    "mass", $"{Msun(blocks.Sum(block => block.Mass))} of {Word(type)}, {each} a particle{Pairs}");
            }
        }
    }

    private void PrintHalo(int member, HaloMember halo)
    {
        string dark = Find(member, ParticleType.DarkMatter) is { } own
            ? $"{Ids(own)} weigh {Msun(own.Mass)}"
            : "no dark particles";
        string stars = Find(member, ParticleType.Star) is { } bulge
            ? $", bulge {Ids(bulge)} weigh {Msun(bulge.Mass)}"
            : "";
        string hole = Find(member, ParticleType.BlackHole) is { } point ? $", black hole {Ids(point)}" : "";
        Summary.Line(
            run.Model.RowOf(member).Label, $"{dark}{stars}{hole}: {Size(halo.Profile)}, {Motion(halo.Placement)}");
    }

    private void PrintGalaxy(int member, GalaxyMember galaxy)
    {
        string Particles(int part) =>
            system.BlocksOf(member).Where(block => block.Part == part).Select(Ids).FirstOrDefault(Absent);
        foreach ((int part, ComponentRow row) in run.Model.Components[member].Index())
        {
            GalaxyComponent component = galaxy.Galaxy.Components[part];
            string place = part == 0 ? Motion(galaxy.Placement) : $"with {run.Model.RowOf(member).Label}";
            Summary.Line(row.Origin.Label, $"{row.Source}, {Msun(component.TotalMass)} with half within "
                + $"{component.HalfMassRadius:G4} kpc, {place}; {Particles(part)}");
        }

        if (galaxy.Galaxy.BlackHole > 0)
        {
            Summary.Line("black hole", $"{Msun(galaxy.Galaxy.BlackHole)}; {Particles(galaxy.Particles.Count)}");
        }
    }

    private void PrintClipping()
    {
        IEnumerable<int> blocks = Enumerable.Range(0, system.Blocks.Count);
        foreach (int block in blocks.Where(block => sampler.ClippingOf(block).Fraction > 0))
        {
            (double fraction, double radius) = sampler.ClippingOf(block);
            Summary.Line("clipped",
                $"the distribution function of {run.Model.RowOf(system.Blocks[block]).Label} is negative near "
                + $"{radius:G2} kpc, and is set to 0 there. That affects {fraction:0e0} of its mass");
        }
    }

    private void PrintSoftening()
    {
        if (run.Format.StoresSoftening)
        {
            var ranges =
                from block in system.Blocks
                group system.SofteningOf(block) by block.Type into lengths
                let longest = lengths.Max() > lengths.Min() ? $" to {lengths.Max()}" : ""
                select $"{lengths.Min()}{longest} kpc for {Word(lengths.Key)}";
            Summary.Line("softening", string.Join(", ", ranges));
        }
        else if (run.Model.Rows.AnyHas("softening") || run.Model.Rows.AnyHas("bulge_softening"))
        {
            Summary.Line("softening", $"{run.Format} does not store the table's, so give them to the simulation code");
        }
    }

    private static void PrintAbsent(string label, int rows)
    {
        if (rows > 0)
        {
            Summary.Line(label, $"in {rows:N0} of the rows it is {Absent}");
        }
    }

    private ParticleBlock? Find(int member, ParticleType type) =>
        system.BlocksOf(member).Where(block => block.Type == type).Cast<ParticleBlock?>().FirstOrDefault();
}
