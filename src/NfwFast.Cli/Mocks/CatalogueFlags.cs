using System.CommandLine;
using NfwFast.Catalogues;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that say how to read a catalogue.</summary>
internal sealed class CatalogueFlags
{
    private static readonly ColumnKind[] Kinds = [.. ColumnTable.All.Where(kind => kind.Role != Role.Count)];
    private static readonly string RoleNames = string.Join(", ", Kinds.Select(kind => kind.Name));

    private readonly Option<string[]> columns = new("--columns")
    {
        HelpName = "ROLE=NAME,...",
        Description = "Name columns, as in rvir=R200c, or number them from 1 if there is no header. "
            + $"The roles are {RoleNames}.",
    };

    private readonly Dictionary<Quantity, Flag> units = new()
    {
        [Quantity.Position] = new("--position-unit", "UNIT", "Such as Mpc/h or pkpc. Default: the file's."),
        [Quantity.Radius] = new(
            "--radius-unit", "UNIT", "Such as ckpc/h, or 'positions' for theirs. Default: the file's, or theirs."),
        [Quantity.Mass] = new(
            "--mass-unit", "UNIT", "Such as Msun, '1e10 Msun/h' or 'log10 Msun/h'. Default: the file's."),
        [Quantity.Velocity] = new("--velocity-unit", "UNIT", "Such as m/s. Default: the file's, or km/s."),
    };

    private readonly Flag boxSize = new(
        "--box-size", "L", "The side of the periodic box, in the positions' unit; 0 for none. Default: the file's.");

    private readonly Flag scaleFactor = new(
        "--scale-factor", "A", "The scale factor, which also picks a tree's snapshot. Default: the file's, or 1.");

    private readonly Flag redshift = new("--redshift", "Z", "The redshift, in place of --scale-factor.");
    private readonly Flag omegaMatter = new(
        "--omega-matter", "X", "Today's matter density, in a flat cosmology. Default: the file's.");

    private readonly Flag hubbleConstant = new(
        "--hubble-constant", "H", "H0 in km/s/Mpc. It is needed if only some units carry h, or none does.");

    private readonly Flag decimalMark = Flag.Decimal();
    private readonly Option<bool> triaxial = Flag.Switch("--triaxial", "Use each halo's axis ratios and major axis.");
    private readonly Option<bool> subhaloes = Flag.Switch("--include-subhaloes", "Populate subhaloes too.");
    private readonly Option<bool> allHosts = Flag.Switch("--all-hosts", "Say that no row is a subhalo.");
    private readonly Option<bool> noVelocities = Flag.Switch("--no-velocities", "Write positions only.");
    private readonly Option<bool> skipInvalid = Flag.Switch("--skip-invalid", "Skip and count bad rows.");
    private readonly Option<bool> allowRepeats = Flag.Switch(
        "--allow-repeated-ids", "Accept haloes with equal IDs, although they draw equal random numbers.");

    private readonly Option<bool> noUnitCheck = Flag.Switch(
        "--no-unit-check", "Skip the audit: accept haloes that defy physics, and flags that contradict the file.");

    private readonly Option<bool> strict = Flag.Strict();

    public CatalogueFlags(Command command)
    {
        // A warning may ask for the frame of a unit that was given, so the last value counts.
        units[Quantity.Position].AllowMultipleArgumentsPerToken = true;
        units[Quantity.Radius].AllowMultipleArgumentsPerToken = true;
        Array.ForEach<Option>([strict, columns, .. units.Values], command.Add);
        Array.ForEach([boxSize, scaleFactor, redshift, omegaMatter, hubbleConstant, decimalMark], command.Add);
        Array.ForEach([triaxial, allHosts, subhaloes, noVelocities, skipInvalid, allowRepeats], command.Add);
        command.Add(noUnitCheck);
    }

    /// <summary>Puts our flags for the options that a catalogue's message names.</summary>
    public static string WithFlags(string message) => OptionName.Spell(message, name => UsageException.FlagOf(name));

    public CatalogueOptions Read(ParseResult call, CountRule counts) => new()
    {
        Counts = counts,
        Columns = ReadColumns(call),
        Units = units.ToDictionary(unit => unit.Key, unit => ReadUnit(call, unit.Value, Unit.DimensionOf(unit.Key))),
        RadiiShareUnit = units[Quantity.Radius].Text(call) is CatalogueOptions.UnitOfPositions,
        BoxSize = boxSize.Number(call),
        ScaleFactor = ReadScaleFactor(call),
        OmegaMatter = omegaMatter.Within(call, new(double.Epsilon, 1, "above 0 and at most 1")),
        HubbleConstant = hubbleConstant.Within(call, HaloRanges.HubbleConstant),
        DecimalMark = decimalMark.DecimalMark(call),
        IsTriaxial = call.GetValue(triaxial),
        WantsVelocities = !call.GetValue(noVelocities),
        IncludesSubhaloes = call.GetValue(subhaloes),
        HasOnlyHosts = call.GetValue(allHosts) && call.GetValue(subhaloes)
            ? throw new UsageException("--all-hosts says that no row is a subhalo, so leave out --include-subhaloes.")
            : call.GetValue(allHosts),
        SkipsInvalid = call.GetValue(skipInvalid),
        AllowsRepeatedIds = call.GetValue(allowRepeats),
        ChecksUnits = !call.GetValue(noUnitCheck),
        IsStrict = call.GetValue(strict),
    };

    private static Unit? ReadUnit(ParseResult call, Flag flag, Dimension dimension)
    {
        string expected = dimension switch
        {
            Dimension.Length => "pc, kpc or Mpc, with or without /h",
            Dimension.Mass => "a mass such as Msun, Msun/h, '1e10 Msun/h' or 'log10 Msun/h'",
            _ => "a speed such as km/s",
        };
        return flag.Text(call) is not { } text ? null
            : (flag.Name, text) is ("--radius-unit", CatalogueOptions.UnitOfPositions) ? null
            : dimension == Dimension.Mass && UnitParser.ParseLogarithmOfMass(text) is { } logarithm ? logarithm
            : UnitParser.Parse(text) is { } unit && unit.Dimension == dimension ? unit
            : throw flag.Wrong(expected, text);
    }

    /// <summary>Both flags may be given, if they agree.</summary>
    private double? ReadScaleFactor(ParseResult call)
    {
        double? stated = scaleFactor.Within(call, HaloRanges.ScaleFactor), implied = 1 / (1 + redshift.Number(call));
        if (!HaloRanges.ScaleFactor.Contains(implied ?? 1))
        {
            throw redshift.Wrong("above -1 and below 1e6", redshift.Text(call)!);
        }

        return StatedCosmology.ScaleFactorsDisagree(stated, implied)
            ? throw new UsageException($"--redshift means a scale factor of {implied:G6}, not --scale-factor {stated}.")
            : stated ?? implied;
    }

    private Dictionary<Role, string> ReadColumns(ParseResult call)
    {
        Dictionary<Role, string> named = [];
        foreach (string pair in call.GetValue(columns)!.SelectMany(pairs => pairs.Split(',')))
        {
            string[] parts = pair.Split('=', 2, StringSplitOptions.TrimEntries);
            ColumnKind? kind = Array.Find(Kinds, one => one.Name.Equals(parts[0], StringComparison.OrdinalIgnoreCase));
            if (parts is not [_, not ""] || kind is null || !named.TryAdd(kind.Role, parts[1]))
            {
                string fault = $"--columns takes ROLE=NAME, each role once, not '{pair}'";
                throw new UsageException($"{fault}. The roles are {RoleNames}.");
            }
        }

        return named;
    }
}
