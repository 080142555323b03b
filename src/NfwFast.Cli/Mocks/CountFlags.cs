using System.CommandLine;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that say how many points each halo gets.</summary>
internal sealed class CountFlags
{
    private readonly Flag count = new("--count", "N|COLUMN", "This many NFW points in each halo, or as many as a column says.");
    private readonly Flag particleMass = new("--particle-mass", "M", "As many points as particles of this mass make up the halo, to the nearest one.");
    private readonly Flag hod = new("--hod", "zheng07", "Centrals and satellites from an occupation model, whose five parameters follow.");
    private readonly Flag[] parameters =
    [
        new("--log-mmin", "X", "log10 of the mass at which half of the haloes have a central."),
        new("--sigma-logm", "X", "The width of that step."),
        new("--log-m0", "X", "log10 of the mass below which there are no satellites."),
        new("--log-m1", "X", "log10 of the mass that scales the number of satellites."),
        new("--alpha", "X", "The slope of the number of satellites."),
    ];

    private readonly Option<bool> unmodulated = Flag.Switch("--unmodulated", "Leave the mean number of centrals out of the mean number of satellites.");

    public CountFlags(Command command)
    {
        foreach (Option option in (Option[])[count, particleMass, hod, .. parameters, unmodulated])
        {
            command.Add(option);
        }
    }

    public CountRule Read(ParseResult call)
    {
        if (((Flag[])[count, particleMass, hod]).Count(flag => flag.Text(call) is not null) != 1)
        {
            throw new UsageException("give exactly one of --count, --particle-mass and --hod.");
        }

        if (hod.Choice(call) is not null)
        {
            double[] p = [.. parameters.Select(flag => flag.Number(call)
                ?? throw new UsageException($"--hod zheng07 needs {flag.Name}. An example: --log-mmin 12.02 --sigma-logm 0.26 --log-m0 11.38 --log-m1 13.31 --alpha 1.06"))];
            return new()
            {
                Model = UsageException.Guard(() => new Zheng07(p[0], p[1], p[2], p[3], p[4], !call.GetValue(unmodulated)), [.. parameters.Select(flag => flag.Name)]),
                Description = $"zheng07 {string.Join(' ', parameters.Zip(p, (flag, value) => $"{flag.Name} {value}"))}{(call.GetValue(unmodulated) ? " --unmodulated" : "")}",
            };
        }

        if (Array.Find<Option>([.. parameters, unmodulated], option => call.GetResult(option) is { Implicit: false }) is { } stray)
        {
            throw new UsageException($"{stray.Name} belongs to --hod zheng07.");
        }

        return particleMass.Positive(call) is { } mass ? new() { ParticleMass = mass, Description = $"particles of mass {mass:0.################e0}" }
            : count.Text(call) is [not ((>= '0' and <= '9') or '-' or '+' or '.'), ..] name ? new() { Column = name, Description = $"column {name}" }
            : new() { Each = count.Count(call), Description = $"{count.Count(call)} in each halo" };
    }
}
