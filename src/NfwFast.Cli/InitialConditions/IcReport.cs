using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The lines of the summary that describe the system.</summary>
internal sealed class IcReport(IcModel model, SystemSnapshot snapshot)
{
    /// <summary>The members that are listed, if the file itself says which particles are whose.</summary>
    private const int MostListed = 20;

    private const string Absent = "in the potential only, so the simulation must add it";

    /// <summary>How each parameter is printed, and the value at which it is left out.</summary>
    private static readonly (PartParameter Parameter, string Format, double? Default)[] Parameters =
    [
        (PartParameter.VirialMass, "{0:0.#####e0} Msun", null),
        (PartParameter.VirialRadius, "within {0:G7} kpc", null),
        (PartParameter.ScaleDensity, "scale density {0:0.######e0} Msun/kpc^3", null),
        (PartParameter.Vmax, "vmax {0} km/s", null),
        (PartParameter.ScaleRadius, "scale radius {0:G7} kpc", null),
        (PartParameter.Rmax, "rmax {0} kpc", null),
        (PartParameter.Concentration, "c = {0}", null),
        (PartParameter.Taper, "taper {0}", null),
        (PartParameter.InnerSlope, "inner slope {0}", null),
        (PartParameter.OuterSlope, "outer slope {0}", null),
        (PartParameter.Alpha, "alpha {0}", null),
        (PartParameter.TidalRadius, "then stripped with a tidal radius of {0} kpc", double.PositiveInfinity),
        (PartParameter.CutoffRadius, "cut off at {0} kpc", null),
        (PartParameter.CutoffStrength, "cut-off strength {0}", null),
        (PartParameter.Anisotropy, "beta {0}", 0),
        (PartParameter.AnisotropyRadius, "radial beyond {0} kpc", double.PositiveInfinity),
        (PartParameter.Rotation, "rotation {0}", 0),
        (PartParameter.SampleWithin, "sampled within {0} kpc", null),
    ];

    private readonly HaloSystem system = snapshot.System;
    private readonly SnapshotFormat format = snapshot.Format;

    public static string Msun(double mass) => $"{mass:0.#####e0} Msun";

    public void Print(bool isBoxGiven, string? parameterFile, string[] warnings)
    {
        PrintMembers();
        PrintMasses();
        string centre = model.HasTable ? "the table's origin" : "the halo";
        string none = model.HasTable ? "none" : "none; the halo is at the origin";
        double boxSize = snapshot.Header.BoxSize;
        Summary.Line("box", boxSize > 0 ? $"{boxSize} kpc, with {centre} at its centre" : none);
        if (!isBoxGiven && format.Box == BoxUse.Usual && boxSize == 0)
        {
            string remedy = system.HasFarOutskirts
                ? "give each profile --cutoff-radius or --sample-within"
                : "give --box-size with --precision double, although its forces will then be coarse";
            const string Cause = "floats could not resolve the model in a box that holds it, so the file has none";
            Summary.Line("note", $"{Cause}. SWIFT needs one: {remedy}");
        }

        if (parameterFile is not null)
        {
            Summary.Line("units", $"kpc, km/s and {format.MassUnit:G7} Msun, so that G = 1");
            Summary.Line("parameters", parameterFile);
        }

        model.ProfileTables.ForEach(table => table.DescribeFit());
        Array.ForEach(
            [.. EquilibriumNotes.Clipped(model, snapshot, isWarning: false)], note => Summary.Line("clipped", note));
        PrintSoftening();
        if (!format.HasGadgetTypes && model.Rows.AnyHas("gadget_type"))
        {
            Summary.Line("note", $"{format} has no place for the table's gadget_type");
        }

        Array.ForEach(warnings, warning => Summary.Line("warning", warning));
    }

    public static string MsunOrInfinite(double mass) => double.IsFinite(mass) ? Msun(mass) : "an infinite mass";

    private static string Ids(ParticleBlock block) =>
        block.Count == 1 ? $"ID {block.End}" : $"IDs {block.First + 1} to {block.End}";

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static string Vector((double X, double Y, double Z) v) => $"({v.X + 0:G6}, {v.Y + 0:G6}, {v.Z + 0:G6})";

    private static string Motion(Placement placement) =>
        $"at {Vector(placement.Position)} kpc, moving at {Vector(placement.Velocity)} km/s";

    private static string Word(ParticleType type) => type switch
    {
        ParticleType.Gas => "gas",
        ParticleType.DarkMatter => "dark matter",
        ParticleType.Star => "stars",
        _ => "black holes",
    };

    private void PrintMembers()
    {
        int members = system.Members.Count, listed = format.HaloIndex is null ? members : Math.Min(members, MostListed);
        for (int member = 0; member < listed; member++)
        {
            var parts = system.Members[member].Parts.Index();
            foreach ((int index, MemberPart part) in parts.Where(one => one.Item.Mass > 0))
            {
                PrintPart(member, index, part);
            }
        }

        if (members > listed)
        {
            var unlisted = system.Members.Skip(listed).SelectMany(member => member.Parts);
            int absent = unlisted.Count(part => part is { Count: 0, Mass: > 0 });
            string ofAbsent = absent > 0 ? $". Each of {absent:N0} parts among them is {Absent}" : "";
            string index = $"{format.HaloIndex} says which particles are whose";
            Summary.Line("", $"and {members - listed:N0} more; {index}{ofAbsent}");
        }

        foreach (OrbitAccount orbit in model.Orbits.Take(listed))
        {
            Summary.Line("orbit", orbit.Description);
        }

        if (model.Derivation is not "")
        {
            Summary.Line("radii", $"derived at {model.Derivation}");
        }
    }

    private void PrintPart(int member, int index, MemberPart part)
    {
        string particles = system.FindBlock(member, index) is { } block
            ? $"{Ids(block)} {(block.Count == 1 ? "weighs" : "weigh")} {Msun(block.Mass)}"
            : $"{MsunOrInfinite(part.Mass)} {Absent}";
        var parameters =
            from one in Parameters
            where part[one.Parameter] is { } value && value != one.Default
            select string.Format(null, one.Format, part[one.Parameter]);
        string?[] facts =
        [
            model.SourceOf(member, index) ?? "a point mass",
            .. parameters,
            part[PartParameter.SampleWithin] is null ? null : $"which leaves out {MsunOrInfinite(part.MassLeftOut)}",
            part.Profile?.HalfMassRadius is < double.PositiveInfinity and var radius
                ? $"half-mass radius {radius:G4} kpc"
                : null,
            part.GadgetType == part.Type ? null : $"stored as type {(int)part.GadgetType}",
            !model.HasTable ? (part.Count == 0 && snapshot.Header.BoxSize > 0
                ? $"at {Vector(snapshot.PlacementInFile(member).Position)} kpc"
                : null)
                : index == 0 ? Motion(snapshot.PlacementInFile(member))
                : $"with {model.RowOf(member).Label}",
        ];
        string label = model.RoleOf(member, index) ?? (model.HasTable ? model.RowOf(member, index).Label : "halo");
        string description = string.Join(", ", facts.OfType<string>());
        Summary.Line(label, $"{particles}: {description.Replace(", within", " within", StringComparison.Ordinal)}");
    }

    private void PrintMasses()
    {
        string pairs = system.Mirrored ? ", in mirrored pairs" : "";
        foreach (ParticleType type in Enum.GetValues<ParticleType>().Where(type => type != ParticleType.BlackHole))
        {
            IEnumerable<ParticleBlock> blocks = system.Blocks.Where(block => system.PartOf(block).Type == type);
            if (!blocks.Any())
            {
                continue;
            }

            (string lightest, string heaviest) =
                (Msun(blocks.Min(block => block.ParticleMass)), Msun(blocks.Max(block => block.ParticleMass)));
            string each = lightest == heaviest ? lightest : $"{lightest} to {heaviest}";
            Summary.Line("mass", $"{Msun(blocks.Sum(one => one.Mass))} of {Word(type)}, {each} a particle{pairs}");
        }
    }

    private void PrintSoftening()
    {
        if (format.StoresSoftening)
        {
            var ranges =
                from block in system.Blocks
                group system.SofteningOf(block) by system.PartOf(block).Type into lengths
                let longest = lengths.Max() > lengths.Min() ? $" to {lengths.Max()}" : ""
                select $"{lengths.Min()}{longest} kpc for {Word(lengths.Key)}";
            Summary.Line("softening", string.Join(", ", ranges));
        }
        else if (model.Rows.AnyHas("softening") || model.Rows.AnyHas("bulge_softening"))
        {
            Summary.Line("softening", $"{format} does not store the table's, so give them to the simulation code");
        }
    }
}
