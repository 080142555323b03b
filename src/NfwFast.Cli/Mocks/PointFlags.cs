using System.CommandLine;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that say where a halo's points go, and how fast.</summary>
internal static class PointFlags
{
    private static readonly PopulationOptions Defaults = new();

    public static OptionFlags<PopulationOptions> AddTo(Command command) => new(command)
    {
        {
            "--outer-radius", "R", $"How far the points reach, in virial radii. Default: {Defaults.OuterRadius}.",
            (options, value) => options with { OuterRadius = value }
        },
        {
            "--concentration-bias", "F", $"Their concentration over the halo's. Default: {Defaults.ConcentrationBias}.",
            (options, value) => options with { ConcentrationBias = value }
        },
        {
            "--velocity-bias", "F", $"Their dispersion over the Jeans dispersion. Default: {Defaults.VelocityBias}.",
            (options, value) => options with { VelocityBias = value }
        },
    };
}
