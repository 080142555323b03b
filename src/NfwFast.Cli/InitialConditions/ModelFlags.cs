using System.Collections.Concurrent;
using System.CommandLine;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>
/// The flags that describe an NFW halo with its bulge and black hole. Each is also a column of --haloes.
/// </summary>
internal sealed class ModelFlags
{
    private const string NeedsBulge = "needs a bulge. Give its mass and its radius.";
    private const string NeedsBlackHole = "needs a black hole. Give its mass.";

    private static readonly EquilibriumOptions Defaults = new();

    private readonly Flag taper = new(
        "--taper", "LENGTH", $"The decay length of the outskirts, in virial radii. Default: {Defaults.Taper}.");

    private readonly Flag tidalRadius = new(
        "--tidal-radius", "KPC",
        "Strip the halo: multiply its density by exp(-r/KPC). --mass is the mass before stripping.");

    private readonly Flag innerSlope = new(
        "--inner-slope", "G", $"The slope of the cusp, from 0 to 1.5. Default: {Defaults.InnerSlope}, as in NFW.");

    private readonly Flag anisotropy = new(
        "--anisotropy", "B", $"Beta at the centre, above -0.5 and up to 0.5. Default: {Defaults.Anisotropy}.");

    private readonly Flag anisotropyRadius = new(
        "--anisotropy-radius", "KPC", "The radius beyond which orbits turn radial. Default: none.");

    private readonly Flag blackHole = new("--black-hole", "MSUN", "A central point mass, in the potential.");
    private readonly Option<bool> blackHoleParticle = Flag.Switch(
        "--black-hole-particle", "Write the black hole too, at rest at the centre. It comes on top of -n.");

    private readonly Flag bulgeMass = new("--bulge-mass", "MSUN", "The mass of a Hernquist bulge, in the potential.");
    private readonly Flag bulgeRadius = new("--bulge-radius", "KPC", "The bulge's scale radius.");
    private readonly Flag bulgeParticles = new(
        "--bulge-particles", "COUNT", "Draw each bulge too, with this many particles. They come on top of -n.");

    private readonly Flag softening = new(
        "--softening", "KPC",
        "The softening length that tipsy stores for every particle. Default: one that suits each halo and bulge.");

    /// <summary>Rows with equal options share one copy of them.</summary>
    private readonly ConcurrentDictionary<EquilibriumOptions, EquilibriumOptions> knownOptions = new();

    public ModelFlags(Command command)
    {
        Size = new(command);
        Option[] all =
        [
            taper, tidalRadius, innerSlope, anisotropy, anisotropyRadius, blackHole, blackHoleParticle, bulgeMass,
            bulgeRadius, bulgeParticles, softening,
        ];
        Array.ForEach(all, command.Add);
    }

    public VirialFlags Size { get; }

    public Flag Softening => softening;

    /// <summary>Refuses a flag that no row could use.</summary>
    public void RequireUse(ParseResult call, IReadOnlyList<SystemMember> members)
    {
        if (bulgeParticles.Count(call) > 0
            && !members.OfType<HaloMember>().Any(halo => halo.Profile.Options.BulgeMass > 0))
        {
            throw new UsageException($"{bulgeParticles.Name} {NeedsBulge}");
        }

        if (call.GetValue(blackHoleParticle)
            && !members.OfType<HaloMember>().Any(halo => halo.Profile.Options.BlackHole > 0))
        {
            throw new UsageException($"{blackHoleParticle.Name} {NeedsBlackHole}");
        }
    }

    public HaloMember ReadHalo(TableRow row, ParseResult call)
    {
        double virialMass = row.Required(Size.Mass), c = row.Required(Size.Concentration);
        var options = new EquilibriumOptions
        {
            Taper = row.Given(taper) ?? Defaults.Taper,
            TidalRadius = row.Given(tidalRadius) ?? Defaults.TidalRadius,
            InnerSlope = row.Given(innerSlope) ?? Defaults.InnerSlope,
            Anisotropy = row.Given(anisotropy) ?? Defaults.Anisotropy,
            AnisotropyRadius = row.Given(anisotropyRadius) ?? Defaults.AnisotropyRadius,
            BlackHole = row.Given(blackHole) ?? Defaults.BlackHole,
            BulgeMass = row.Given(bulgeMass) ?? Defaults.BulgeMass,

            // The flag's radius serves the rows that have a bulge.
            BulgeRadius = (row.Origin.Table is null
                || row.Given(bulgeMass) > 0 ? row.Given(bulgeRadius) : row.Cell(bulgeRadius)) ?? 0,
        };
        const int MostKnown = 1024;
        options = knownOptions.TryGetValue(options, out EquilibriumOptions? known) ? known
            : knownOptions.Count < MostKnown ? knownOptions.GetOrAdd(options, options)
            : options;
        return new(new(virialMass, Size.VirialRadius(row, virialMass), c, options))
        {
            Placement = Placements.Coordinates(row),
            Stream = (ulong)row.Origin.Index,
            Particles = row.Count("particles"),
            BulgeParticles = ReadBulgeParticles(row, call, hasBulge: options.BulgeMass > 0),
            HasBlackHoleParticle = ReadBlackHoleParticle(row, call, hasBlackHole: options.BlackHole > 0),
            Softening = row.Given(softening),
            BulgeSoftening = row.Cell("bulge_softening"),
        };
    }

    private long ReadBulgeParticles(TableRow row, ParseResult call, bool hasBulge) =>
        row.Count("bulge_particles") switch
    {
        null => hasBulge ? bulgeParticles.Count(call) ?? 0 : 0,
        > 0 when !hasBulge => throw row.Origin.Fault($"{row.Spelling(bulgeParticles)} {NeedsBulge}"),
        var count => count.Value,
    };

    private bool ReadBlackHoleParticle(TableRow row, ParseResult call, bool hasBlackHole) =>
        row.Cell(blackHoleParticle) switch
        {
            null => hasBlackHole && call.GetValue(blackHoleParticle),
            0 => false,
            1 => hasBlackHole ? true : throw row.Origin.Fault($"{row.Spelling(blackHoleParticle)} {NeedsBlackHole}"),
            var other => throw row.Origin.Fault($"{row.Spelling(blackHoleParticle)} must be 0 or 1; it is {other}."),
        };
}
