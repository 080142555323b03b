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

    public Flag Taper { get; } = new(
        "--taper", "LENGTH", $"The decay length of the outskirts, in virial radii. Default: {Defaults.Taper}.");

    public Flag TidalRadius { get; } = new(
        "--tidal-radius", "KPC",
        "Strip the halo: multiply its density by exp(-r/KPC). --mass is the mass before stripping.");

    public Flag InnerSlope { get; } = new(
        "--inner-slope", "G",
        $"The slope of the cusp, from 0 to 1.5, or to 2.5 in a profile. Default: {Defaults.InnerSlope}, as in NFW.");

    public Flag Anisotropy { get; } = new(
        "--anisotropy", "B", $"Beta at the centre, above -0.5 and up to 0.5. Default: {Defaults.Anisotropy}.");

    public Flag AnisotropyRadius { get; } = new(
        "--anisotropy-radius", "KPC", "The radius beyond which orbits turn radial. Default: none.");

    public Flag BlackHole { get; } = new("--black-hole", "MSUN", "A central point mass, in the potential.");
    private readonly Option<bool> blackHoleParticle = Flag.Switch(
        "--black-hole-particle", "Write the black hole too, at rest at the centre. It comes on top of -n.");

    private readonly Flag bulgeMass = new("--bulge-mass", "MSUN", "The mass of a Hernquist bulge, in the potential.");
    private readonly Flag bulgeRadius = new("--bulge-radius", "KPC", "The bulge's scale radius.");
    private readonly Flag bulgeParticles = new(
        "--bulge-particles", "COUNT", "Draw each bulge too, with this many particles. They come on top of -n.");

    public Flag Softening { get; } = new(
        "--softening", "KPC",
        "The softening length that tipsy stores for every particle. Default: one that suits each halo and bulge.");

    private readonly Flag gadgetType = new(
        "--gadget-type", "1..5", "Store the particles under this type, since GADGET softens by type. Gas is always 0.");

    private readonly Flag method = new(
        "--method", "table32", "Draw NFW haloes as other profiles are drawn: in floats, faster, and with other bits.");

    /// <summary>Rows with equal options share one copy of them.</summary>
    private readonly ConcurrentDictionary<EquilibriumOptions, EquilibriumOptions> knownOptions = new();

    public ModelFlags(Command command)
    {
        Size = new(command);
        Option[] all =
        [
            Taper, TidalRadius, InnerSlope, Anisotropy, AnisotropyRadius, BlackHole, blackHoleParticle, bulgeMass,
            bulgeRadius, bulgeParticles, Softening, gadgetType, method,
        ];
        Array.ForEach(all, command.Add);
    }

    public VirialFlags Size { get; }

    /// <summary>
    /// Whether the output's format has GADGET's types. If not, a table's column of them is passed over.
    /// </summary>
    public bool StoresGadgetTypes { get; set; } = true;

    public ParticleType? GadgetTypeOf(TableRow row, bool takesFlag = true) =>
        !StoresGadgetTypes ? null : (takesFlag ? row.Given(gadgetType) : row.Cell(gadgetType)) switch
        {
            null => null,
            1 or 2 or 3 or 4 or 5 => (ParticleType)(row.Peek(gadgetType) ?? 0),
            var other => throw row.Origin.Fault(
                $"{row.Spelling(gadgetType)} must be a whole number from 1 to 5; it is {other}."),
        };

    /// <summary>Reads a point mass, which is written as a particle unless its row says otherwise.</summary>
    public PointMassMember ReadPointMass(TableRow row)
    {
        RequireNoBulge(row);
        long? count = row.Count("particles");
        if (count > 1)
        {
            throw row.Origin.Fault($"a point mass is one particle, not {count}.");
        }

        bool isParticleByDefault = row.Cell(blackHoleParticle) is null && count != 0;
        return new(row.Cell(BlackHole)!.Value)
        {
            Placement = Placements.Coordinates(row),
            IsParticle = ReadBlackHoleParticle(row, row.Call, hasBlackHole: true) || isParticleByDefault,
            Softening = row.Given(Softening),
            GadgetType = GadgetTypeOf(row, takesFlag: false),
        };
    }

    /// <summary>Refuses an unknown method, and particles of a part that no row has.</summary>
    public void RequireUse(ParseResult call, IReadOnlyList<SystemMember> members, bool hasBulgeInWindow)
    {
        bool AnyHas(string role) =>
            members.Any(member => member.Parts.Any(part => part.Role == role && part.Mass > 0));
        _ = method.Choice(call);
        if (bulgeParticles.Count(call) > 0 && !AnyHas("bulge") && !hasBulgeInWindow)
        {
            throw new UsageException($"{bulgeParticles.Name} {NeedsBulge}");
        }

        if (call.GetValue(blackHoleParticle) && !AnyHas("black hole"))
        {
            throw new UsageException($"{blackHoleParticle.Name} {NeedsBlackHole}");
        }
    }

    public void RequireNoBulge(TableRow row)
    {
        if (Array.Find([bulgeMass, bulgeRadius], flag => row.Given(flag) is not (null or 0)) is { } given)
        {
            throw row.Origin.Fault(
                $"{row.Spelling(given)} is only for a lone NFW halo. In a galaxy, give the bulge its "
                + "own row of --haloes, with the profile hernquist.");
        }

        _ = ReadBulgeParticles(row, row.Call, hasBulge: false);
    }

    /// <summary>The flags that take a real number.</summary>
    public static IEnumerable<Flag> NumberFlags(Command command) =>
        from flag in command.Options.OfType<Flag>()
        let place = ModelColumns.PlaceOf(flag.Name)
        where place >= 0 && !ModelColumns.All[place].IsText && flag.Name is not "--bulge-particles"
        select flag;

    public HaloMember ReadHalo(TableRow row)
    {
        ParseResult call = row.Call;
        double virialMass = row.Required(Size.Mass), c = row.Required(Size.Concentration);
        bool takesBulgeFlag = row.Origin.Table is null || row.Given(bulgeMass) > 0;
        var options = new EquilibriumOptions
        {
            Taper = row.Given(Taper) ?? Defaults.Taper,
            TidalRadius = row.Given(TidalRadius) ?? Defaults.TidalRadius,
            InnerSlope = row.Given(InnerSlope) ?? Defaults.InnerSlope,
            Anisotropy = row.Given(Anisotropy) ?? Defaults.Anisotropy,
            AnisotropyRadius = row.Given(AnisotropyRadius) ?? Defaults.AnisotropyRadius,
            BlackHole = row.Given(BlackHole) ?? Defaults.BlackHole,
            BulgeMass = row.Given(bulgeMass) ?? Defaults.BulgeMass,

            // The flag's radius is for the rows that have a bulge.
            BulgeRadius = (takesBulgeFlag ? row.Given(bulgeRadius) : row.Cell(bulgeRadius)) ?? 0,
        };
        const int MostKnown = 1024;
        options = knownOptions.TryGetValue(options, out EquilibriumOptions? known) ? known
            : knownOptions.Count < MostKnown ? knownOptions.GetOrAdd(options, options)
            : options;
        return new(new(virialMass, Size.VirialRadius(row, virialMass), c, options))
        {
            Placement = Placements.Coordinates(row),
            InSingles = method.Choice(call) is not null,
            Particles = row.Count("particles"),
            BulgeParticles = ReadBulgeParticles(row, call, hasBulge: options.BulgeMass > 0),
            HasBlackHoleParticle = ReadBlackHoleParticle(row, call, hasBlackHole: options.BlackHole > 0),
            Softening = row.Given(Softening),
            BulgeSoftening = row.Cell("bulge_softening"),
            GadgetType = GadgetTypeOf(row),
        };
    }

    private long ReadBulgeParticles(TableRow row, ParseResult call, bool hasBulge) =>
        row.Count("bulge_particles") switch
        {
            null => hasBulge ? bulgeParticles.Count(call) ?? 0 : 0,
            > 0 when !hasBulge => throw row.Origin.Fault($"{row.Spelling(bulgeParticles)} {NeedsBulge}"),
            var count => count.Value,
        };

    public bool ReadBlackHoleParticle(TableRow row, ParseResult call, bool hasBlackHole) =>
        row.Cell(blackHoleParticle) switch
        {
            null => hasBlackHole && call.GetValue(blackHoleParticle),
            0 => false,
            1 => hasBlackHole ? true : throw row.Origin.Fault($"{row.Spelling(blackHoleParticle)} {NeedsBlackHole}"),
            var other => throw row.Origin.Fault($"{row.Spelling(blackHoleParticle)} must be 0 or 1; it is {other}."),
        };
}
