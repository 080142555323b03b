using System.CommandLine;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that describe an equilibrium halo. Each is also a column of --haloes.</summary>
internal sealed class ModelFlags
{
    private const double Overdensity = 200, HubbleConstant = 70;

    private const string NeedsBulge = "--bulge-particles needs a bulge. Give its mass and its radius.";
    private const string NeedsBlackHole = "--black-hole-particle needs a black hole. Give its mass.";

    private static readonly EquilibriumOptions Defaults = new();

    private readonly Flag mass = new("--mass", "MSUN", "The halo's virial mass. The taper adds to it.");
    private readonly Flag concentration = ProfileFlags.Concentration();
    private readonly Flag virialRadius = new(
        "--virial-radius", "KPC", "The virial radius. Default: from the mass, overdensity and Hubble constant.");

    private readonly Flag overdensity = new(
        "--overdensity", "DELTA", $"The halo's mean density over the critical density. Default: {Overdensity}.");

    private readonly Flag hubbleConstant = new(
        "--hubble-constant", "H", $"H0 in km/s/Mpc, which sets the critical density. Default: {HubbleConstant}.");

    private readonly Flag taper = new(
        "--taper", "LENGTH", $"The decay length of the outskirts, in virial radii. Default: {Defaults.Taper}.");

    private readonly Flag tidalRadius = new(
        "--tidal-radius", "KPC", "Strip the halo: multiply its density by exp(-r/KPC). --mass is that before.");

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

    public ModelFlags(Command command) => Array.ForEach(All, command.Add);

    public IEnumerable<string> Columns => All.Select(TableRow.ColumnOf);

    private Option[] All =>
    [
        mass, concentration, virialRadius, overdensity, hubbleConstant, taper, tidalRadius, innerSlope, anisotropy,
        anisotropyRadius, blackHole, blackHoleParticle, bulgeMass, bulgeRadius, bulgeParticles,
    ];

    public Halo[] Read(ParseResult call, TableRow[] rows, int threads)
    {
        Halo[] haloes = InParallel.Map(rows, threads, row => row.Guard(() => Read(call, row)));
        if (bulgeParticles.Count(call) > 0 && haloes.All(halo => halo.Profile.Options.BulgeMass == 0))
        {
            throw new UsageException(NeedsBulge);
        }

        return call.GetValue(blackHoleParticle) && haloes.All(halo => halo.Profile.Options.BlackHole == 0)
            ? throw new UsageException(NeedsBlackHole)
            : haloes;
    }

    private Halo Read(ParseResult call, TableRow row)
    {
        double? Given(Flag flag) => row.CellOrFlag(flag, call);
        double Required(Flag flag) => Given(flag) ?? throw new UsageException(row.Place is null
            ? $"Option '{flag.Name}' is required. See 'nfwfast ic --help'."
            : $"it has no {TableRow.ColumnOf(flag)}. Give it in that column, or with {flag.Name}.");

        double virialMass = Required(mass), c = Required(concentration);
        (double radius, string? origin) = ReadVirialRadius(call, row, virialMass);
        var profile = new EquilibriumProfile(virialMass, radius, c, new()
        {
            Taper = Given(taper) ?? Defaults.Taper,
            TidalRadius = Given(tidalRadius) ?? Defaults.TidalRadius,
            InnerSlope = Given(innerSlope) ?? Defaults.InnerSlope,
            Anisotropy = Given(anisotropy) ?? Defaults.Anisotropy,
            AnisotropyRadius = Given(anisotropyRadius) ?? Defaults.AnisotropyRadius,
            BlackHole = Given(blackHole) ?? Defaults.BlackHole,
            BulgeMass = Given(bulgeMass) ?? Defaults.BulgeMass,

            // The flag's radius serves the rows that have a bulge.
            BulgeRadius = (row.Place is null || Given(bulgeMass) > 0 ? Given(bulgeRadius) : row.Cell(bulgeRadius)) ?? 0,
        });
        long stars = ReadBulgeParticles(call, row, hasBulge: profile.Options.BulgeMass > 0);
        return new(row, profile, origin)
        {
            BulgeParticles = stars,
            LiveBulge = stars > 0 ? profile.Bulge() : null,
            HasBlackHoleParticle = ReadBlackHoleParticle(call, row, hasBlackHole: profile.Options.BlackHole > 0),
        };
    }

    private (double Radius, string? Origin) ReadVirialRadius(ParseResult call, TableRow row, double virialMass)
    {
        Flag[] deriving = [overdensity, hubbleConstant];
        bool isOverruled = deriving.Any(flag => row.Cell(flag) is not null
            || (flag.IsGiven(call) && row.Cell(virialRadius) is null));
        if (row.CellOrFlag(virialRadius, call) is { } radius)
        {
            return !isOverruled ? (radius, null) : throw new UsageException(
                "--overdensity and --hubble-constant only serve to derive the virial radius. "
                + "Leave them out, or leave out --virial-radius.");
        }

        double delta = row.CellOrFlag(overdensity, call) ?? Overdensity;
        double rate = row.CellOrFlag(hubbleConstant, call) ?? HubbleConstant;
        string origin = $"{delta} times critical, H0 = {rate} km/s/Mpc";
        return (EquilibriumHalo.VirialRadiusOf(virialMass, delta, rate), origin);
    }

    private long ReadBulgeParticles(ParseResult call, TableRow row, bool hasBulge) => row.Cell(bulgeParticles) switch
    {
        null => hasBulge ? bulgeParticles.Count(call) ?? 0 : 0,
        > 0 when !hasBulge => throw new UsageException(NeedsBulge),
        >= 0 and <= 1e15 and var count when double.IsInteger(count) => (long)count,
        var other => throw bulgeParticles.Wrong("a whole number from 0 to 1e15", $"{other}"),
    };

    private bool ReadBlackHoleParticle(ParseResult call, TableRow row, bool hasBlackHole) =>
        row.Cell(blackHoleParticle) switch
        {
            null => hasBlackHole && call.GetValue(blackHoleParticle),
            0 => false,
            1 => hasBlackHole ? true : throw new UsageException(NeedsBlackHole),
            var other => throw new UsageException($"{blackHoleParticle.Name} must be 0 or 1; it is {other}."),
        };
}
