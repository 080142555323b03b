using System.CommandLine;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>The flags that say how to read a catalogue.</summary>
internal sealed class CatalogueFlags
{
    private static readonly Role[] Roles = [.. Enum.GetValues<Role>().Where(role => role != Role.Count)];
    private static readonly string RoleNames = string.Join(", ", Roles.Select(ColumnMap.NameOf));

    private readonly Flag columns = new("--columns", "ROLE=NAME,...", $"Columns with other names, such as rvir=R200c,concentration=c200. The roles are {RoleNames}.");
    private readonly Flag positionUnit = new("--position-unit", "UNIT", "pc, kpc or Mpc, with or without /h. A plain table needs it for velocities.");
    private readonly Flag radiusUnit = new("--radius-unit", "UNIT", "The unit of the radii. Default: the format's, and in a plain table that of the positions.");
    private readonly Flag boxSize = new("--box-size", "L", "The side of the periodic box, in the unit of the positions; 0 for none. Default: the file's.");
    private readonly Flag scaleFactor = new("--scale-factor", "A", "Turns comoving radii into physical ones, for velocities. Default: the file's, and 1 in a plain table.");
    private readonly Flag decimalMark = new("--decimal", "point|comma", "The decimal mark, where the numbers leave it in doubt.");
    private readonly Option<bool> subhaloes = Flag.Switch("--include-subhaloes", "Populate every halo, and not only the hosts.");
    private readonly Option<bool> noVelocities = Flag.Switch("--no-velocities", "Write positions only.");
    private readonly Option<bool> skipInvalid = Flag.Switch("--skip-invalid", "Skip and count bad rows, instead of stopping at the first.");

    public CatalogueFlags(Command command)
    {
        foreach (Option option in (Option[])[columns, positionUnit, radiusUnit, boxSize, scaleFactor, decimalMark, subhaloes, noVelocities, skipInvalid])
        {
            command.Add(option);
        }
    }

    public CatalogueRequest Read(ParseResult call, CountRule counts)
    {
        Dictionary<Role, string> chosen = counts.Column is { } name ? new() { [Role.Count] = name } : [];
        foreach (string pair in columns.Text(call)?.Split(',') ?? [])
        {
            string[] parts = pair.Split('=', 2, StringSplitOptions.TrimEntries);
            int role = Array.FindIndex(Roles, known => ColumnMap.NameOf(known).Equals(parts[0], StringComparison.OrdinalIgnoreCase));
            if (parts is not [_, not ""] || role < 0 || !chosen.TryAdd(Roles[role], parts[1]))
            {
                throw new UsageException($"--columns takes ROLE=NAME, each role once, not '{pair}'. The roles are {RoleNames}.");
            }
        }

        return new()
        {
            Columns = chosen,
            PositionUnit = Unit(positionUnit, call),
            RadiusUnit = Unit(radiusUnit, call),
            BoxSize = boxSize.Number(call),
            ScaleFactor = scaleFactor.Positive(call),
            DecimalMark = decimalMark.Choice(call) switch { "point" => '.', "comma" => ',', _ => null },
            NeedsMass = counts.NeedsMass,
            WantsVelocities = !call.GetValue(noVelocities),
            IncludesSubhaloes = call.GetValue(subhaloes),
            SkipsInvalid = call.GetValue(skipInvalid),
        };
    }

    private static LengthUnit? Unit(Flag flag, ParseResult call) => flag.Text(call) is not { } text ? null
        : LengthUnit.Parse(text) ?? throw new UsageException($"{flag.Name} must be pc, kpc or Mpc, with or without /h, not '{text}'.");
}
