using System.CommandLine;

namespace NfwFast.Cli;

/// <summary>The flags that describe one profile.</summary>
internal sealed class ProfileFlags
{
    private readonly Flag concentration = Concentration();
    private readonly Flag virialRadius = new(
        "--virial-radius", "R", "The virial radius, in the unit that you want for all radii. Default: 1.");

    private readonly Flag innerRadius = new("--inner-radius", "R", "Cut the profile below this radius. Default: 0.");
    private readonly Flag outerRadius = new(
        "--outer-radius", "R", "Cut the profile above this radius. Default: the virial radius.");

    public ProfileFlags(Command command)
    {
        command.Add(concentration);
        command.Add(virialRadius);
        command.Add(innerRadius);
        command.Add(outerRadius);
    }

    public static Flag Concentration() =>
        new("--concentration", "C", "The virial radius over the scale radius.", "-c") { Required = true };

    public NfwDistribution Read(ParseResult call)
    {
        double c = concentration.Number(call)!.Value, unit = virialRadius.Number(call) ?? 1;
        double inner = innerRadius.Number(call) ?? 0;
        return UsageException.Guard(() => new NfwDistribution(c, unit, inner, outerRadius.Number(call)));
    }
}
