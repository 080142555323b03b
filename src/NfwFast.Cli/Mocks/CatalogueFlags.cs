using System.CommandLine;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>The flags that say how to read a catalogue.</summary>
internal sealed class CatalogueFlags
{
    private static readonly Role[] Roles = [.. Enum.GetValues<Role>().Where(role => role != Role.Count)];
    private static readonly string RoleNames = string.Join(", ", Roles.Select(ColumnMap.NameOf));

    private readonly Flag columns = new(
        "--columns", "ROLE=NAME,...", $"Columns with other names, as in rvir=R200c. The roles are {RoleNames}.");

    private readonly Flag positionUnit = new("--position-unit", "UNIT", "Such as Mpc/h or kpc. Default: the file's.");
    private readonly Flag radiusUnit = new("--radius-unit", "UNIT", "Default: the file's, or that of the positions.");
    private readonly Flag massUnit = new("--mass-unit", "UNIT", "Such as Msun or '1e10 Msun/h'. Default: the file's.");
    private readonly Flag velocityUnit = new("--velocity-unit", "UNIT", "Default: the file's, or km/s.");
    private readonly Flag boxSize = new(
        "--box-size", "L", "The side of the periodic box, in the positions' unit; 0 for none. Default: the file's.");

    private readonly Flag scaleFactor = new(
        "--scale-factor", "A", "The epoch, which also picks one from a tree. Default: the file's, or 1 in a table.");

    private readonly Flag redshift = new("--redshift", "Z", "The epoch, in place of --scale-factor.");
    private readonly Option<bool> triaxial = Flag.Switch("--triaxial", "Use each halo's axis ratios and major axis.");
    private readonly Flag hubbleConstant = new("--hubble-constant", "H", "In km/s/Mpc, for units that carry no h.");
    private readonly Flag decimalMark = new("--decimal", "point|comma", "The decimal mark, where it is in doubt.");
    private readonly Option<bool> subhaloes = Flag.Switch("--include-subhaloes", "Populate subhaloes too.");
    private readonly Option<bool> noVelocities = Flag.Switch("--no-velocities", "Write positions only.");
    private readonly Option<bool> skipInvalid = Flag.Switch("--skip-invalid", "Skip and count bad rows.");

    public CatalogueFlags(Command command)
    {
        Array.ForEach([columns, positionUnit, radiusUnit, massUnit, velocityUnit], command.Add);
        Array.ForEach([boxSize, scaleFactor, redshift, hubbleConstant, decimalMark], command.Add);
        Array.ForEach([triaxial, subhaloes, noVelocities, skipInvalid], command.Add);
    }

    public CatalogueRequest Read(ParseResult call, CountRule counts) => new()
    {
        Columns = ReadColumns(call, counts),
        Units = new(
            ReadUnit(call, positionUnit, Dimension.Length, "pc, kpc or Mpc, with or without /h"),
            ReadUnit(call, radiusUnit, Dimension.Length, "pc, kpc or Mpc, with or without /h"),
            ReadUnit(call, massUnit, Dimension.Mass, "a mass such as Msun, Msun/h or '1e10 Msun/h'"),
            ReadUnit(call, velocityUnit, Dimension.Velocity, "a speed such as km/s")),
        BoxSize = boxSize.Number(call),
        ScaleFactor = ReadEpoch(call),
        HubbleConstant = ReadHubbleConstant(call),
        DecimalMark = decimalMark.Choice(call) switch { "point" => '.', "comma" => ',', _ => null },
        NeedsMass = counts.NeedsMass,
        WantsShapes = call.GetValue(triaxial),
        WantsVelocities = !call.GetValue(noVelocities),
        IncludesSubhaloes = call.GetValue(subhaloes),
        SkipsInvalid = call.GetValue(skipInvalid),
    };

    private static Unit? ReadUnit(ParseResult call, Flag flag, Dimension dimension, string expected)
    {
        Unit? unit = flag.Text(call) is { } text ? UnitParser.Parse(text) : null;
        bool fits = !flag.IsGiven(call) || unit?.Dimension == dimension;
        return fits ? unit : throw flag.Wrong(expected, flag.Text(call)!);
    }

    /// <summary>Both flags may be given, if they agree.</summary>
    private double? ReadEpoch(ParseResult call)
    {
        double? stated = scaleFactor.Positive(call), implied = 1 / (1 + redshift.Number(call));
        if (implied is < 1e-6 or > 1e6)
        {
            throw redshift.Wrong("above -1 and below 1e6", redshift.Text(call)!);
        }

        return StatedCosmology.EpochsDisagree(stated, implied)
            ? throw new UsageException($"--redshift means a scale factor of {implied:G6}, not --scale-factor {stated}.")
            : stated ?? implied;
    }

    /// <summary>The range tells 70 from h = 0.7.</summary>
    private double? ReadHubbleConstant(ParseResult call) =>
        hubbleConstant.Number(call) is var rate && rate is null or (>= 10 and <= 1000)
            ? rate
            : throw hubbleConstant.Wrong("from 10 to 1000 km/s/Mpc", hubbleConstant.Text(call)!);

    private Dictionary<Role, string> ReadColumns(ParseResult call, CountRule counts)
    {
        Dictionary<Role, string> chosen = counts.Column is { } name ? new() { [Role.Count] = name } : [];
        foreach (string pair in columns.Text(call)?.Split(',') ?? [])
        {
            string[] parts = pair.Split('=', 2, StringSplitOptions.TrimEntries);
            bool IsNamed(Role role) => ColumnMap.NameOf(role).Equals(parts[0], StringComparison.OrdinalIgnoreCase);
            int role = Array.FindIndex(Roles, IsNamed);
            if (parts is not [_, not ""] || role < 0 || !chosen.TryAdd(Roles[role], parts[1]))
            {
                string fault = $"--columns takes ROLE=NAME, each role once, not '{pair}'";
                throw new UsageException($"{fault}. The roles are {RoleNames}.");
            }
        }

        return chosen;
    }
}
