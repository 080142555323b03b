using System.CommandLine;
using NfwFast.Catalogues;

namespace NfwFast.Cli;

/// <summary>The flags that describe one profile: NFW by its concentration, a named shape or a table.</summary>
internal sealed class ProfileFlags
{
    private readonly Flag concentration = Concentration();
    private readonly Flag virialRadius = new(
        "--virial-radius", "R", "The virial radius, in the unit that you want for all radii. Default: 1.");

    private readonly Flag innerRadius = new("--inner-radius", "R", "Cut the profile below this radius. Default: 0.");
    private readonly Flag outerRadius = new(
        "--outer-radius", "R",
        "Cut the profile above this radius. Default: the virial radius with -c, a table's last row, or none.");

    private readonly ShapeFlags shape = new(radiusUnit: "R");
    private readonly Flag innerSlope = ShapeFlags.InnerSlope();
    private readonly Flag taper =
        new("--taper", "LENGTH", "The decay length of tapered_nfw, in virial radii. Default: 0.3.");
    private readonly Flag decimalMark = Flag.Decimal();
    private readonly string commandName;

    public ProfileFlags(Command command)
    {
        commandName = command.Name;
        Array.ForEach([concentration, virialRadius, innerRadius, outerRadius], command.Add);
        shape.AddTo(command);
        Array.ForEach([innerSlope, taper, decimalMark], command.Add);
    }

    public static Flag Concentration() => new("--concentration", "C", "The virial radius over the scale radius.", "-c");

    /// <param name="call">What the user typed.</param>
    /// <param name="method">Null for a command that has none.</param>
    public RadiusLaw Read(ParseResult call, MethodFlag? method)
    {
        Flag? source = Array.Find([shape.Profile, shape.Table], flag => flag.IsGiven(call));
        Flag[] foreign = source is null
            ? [innerSlope, taper, .. shape.Parameters]
            : shape.Profile.Text(call) is "tapered_nfw" ? [virialRadius, shape.Table]
            : [concentration, virialRadius, shape.Table];
        if (Array.Find(foreign, flag => flag != source && flag.IsGiven(call)) is { } stray)
        {
            string advice = stray == shape.Table
                ? "Give one of them"
                : "Leave it out, and give any edge with --outer-radius";
            throw new UsageException(source is null
                ? $"{stray.Name} needs --profile or --profile-table."
                : $"{stray.Name} does not go with {source.Name}. {advice}.");
        }

        if (source != shape.Table)
        {
            shape.RequireNoTableFlags(call);
        }

        return source is null ? ReadNfw(call, method) : ReadProfile(call, method);
    }

    private RadiusLaw ReadNfw(ParseResult call, MethodFlag? method)
    {
        double c = concentration.Number(call) ?? throw new UsageException(
            $"Option '--concentration' is required, or else --profile or --profile-table. See 'nfwfast {commandName} "
                + "--help'.");
        double unit = virialRadius.Number(call) ?? 1, inner = innerRadius.Number(call) ?? 0;
        NfwDistribution halo =
            UsageException.Guard(() => new NfwDistribution(c, unit, inner, outerRadius.Number(call)));
        halo = method?.Apply(halo, call) ?? halo;
        return RadiusLaw.Of(halo, method?.Describe(halo, call) ?? "");
    }

    private RadiusLaw ReadProfile(ParseResult call, MethodFlag? method)
    {
        ProfileOptions options = shape.Read(flag => flag.Number(call)) with
        {
            InnerSlope = innerSlope.Number(call),
            Concentration = concentration.Number(call),
            Taper = taper.Number(call),
            InnerRadius = innerRadius.Number(call),
            OuterRadius = outerRadius.Number(call),
        };
        string? path = shape.Table.Text(call);
        ProfileTable? table = path is null ? null : shape.ReadTable(call, commandName, decimalMark.DecimalMark(call));
        RadialProfile profile =
            UsageException.Guard(() => table?.Fit(options) ?? new(shape.Profile.Choice(call)!, options));
        return RadiusLaw.Of(method?.Apply(profile, call) ?? profile) with
        {
            Table = table is null ? null : new(path!, table, profile),
        };
    }
}
