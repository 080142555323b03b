using System.CommandLine;
using NfwFast.Catalogues;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that say how many points each halo gets.</summary>
internal sealed class CountFlags
{
    private const string Example = "--log-mmin 12.02 --sigma-logm 0.26 --log-m0 11.38 --log-m1 13.31 --alpha 1.06";

    private readonly Flag count = new("--count", "N|COLUMN", "This many points in each halo, or as a column says.");
    private readonly Flag particleMass = new(
        "--particle-mass", "M", "One point for each M of a halo's mass, in Msun or Msun/h as the catalogue is.");

    private readonly Flag hod = new("--hod", "zheng07", "Galaxies from the HOD of Zheng et al. (2007).");
    private readonly Flag[] parameters =
    [
        new("--log-mmin", "X", "log10 of the mass at which half of the haloes have a central."),
        new("--sigma-logm", "X", "The width in log10 of the mass over which centrals set in."),
        new("--log-m0", "X", "log10 of the mass below which there are no satellites."),
        new("--log-m1", "X", "log10 of the mass that scales the number of satellites."),
        new("--alpha", "X",
            "The power of the mass by which the number of satellites grows. With no --hod, the profile's alpha."),
    ];

    private readonly Option<bool> unmodulated = Flag.Switch(
        "--unmodulated", "Do not multiply the mean number of satellites by that of centrals.");

    public CountFlags(Command command) =>
        Array.ForEach<Option>([count, particleMass, hod, .. parameters, unmodulated], command.Add);

    private Flag Alpha => parameters[^1];

    /// <summary>The flag --alpha, if it is given and there is no HOD to take it.</summary>
    public Flag? SpareAlpha(ParseResult call) => !hod.IsGiven(call) && Alpha.IsGiven(call) ? Alpha : null;

    public (CountRule Rule, string Description) Read(ParseResult call, bool hasProfile)
    {
        if (((Flag[])[count, particleMass, hod]).Count(flag => flag.IsGiven(call)) != 1)
        {
            throw new UsageException("give exactly one of --count, --particle-mass and --hod.");
        }

        if (hod.Choice(call) is not null)
        {
            return ReadModel(call);
        }

        bool IsGiven(Option option) => call.GetResult(option) is { Implicit: false };
        Option[] needHod = [.. parameters.Where(flag => !(hasProfile && flag == Alpha)), unmodulated];
        if (Array.Find(needHod, IsGiven) is { } stray)
        {
            throw new UsageException($"{stray.Name} belongs to --hod zheng07.");
        }

        if (particleMass.Positive(call) is { } mass)
        {
            return (new() { ParticleMass = mass }, $"particles of mass {mass:0.################e0}");
        }

        return count.Text(call) is [not ((>= '0' and <= '9') or '-' or '+' or '.'), ..] name
            ? (new() { Column = name }, $"column {name}")
            : (new() { Each = count.Count(call) }, $"{count.Count(call)} in each halo");
    }

    private (CountRule Rule, string Description) ReadModel(ParseResult call)
    {
        double Required(Flag flag) =>
            flag.Number(call) ?? throw new UsageException($"--hod zheng07 needs {flag.Name}. An example: {Example}");
        double[] values = [.. parameters.Select(Required)];
        string[] names = [.. parameters.Select(flag => flag.Name)];
        bool modulated = !call.GetValue(unmodulated);
        Zheng07 Make() => new(values[0], values[1], values[2], values[3], values[4], modulated);
        string given = string.Join(' ', names.Zip(values, (name, value) => $"{name} {value}"));
        string description = $"zheng07 {given}{(modulated ? "" : " --unmodulated")}";
        return (new() { Model = UsageException.Guard(Make, names) }, description);
    }
}
