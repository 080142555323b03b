using System.CommandLine;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that say where a halo's points go, and how fast.</summary>
internal static class PointFlags
{
    private static readonly PopulationOptions Defaults = new();

    private static readonly Flag Dispersion = Flag.Of<DispersionLaw>(
        "--dispersion",
        "Take the velocity dispersion from the halo's profile, or from the biased tracer's. "
            + $"Default: {Flag.Word(Defaults.Dispersion)}.");

    private static readonly Flag LineOfSight = Flag.Of<Axis>(
        "--redshift-space", "Add redshift-space distortions along this axis.");

    public static OptionFlags<PopulationOptions> AddTo(Command command) => new(command)
    {
        {
            "--outer-radius", "R", $"How far the points reach, in virial radii. Default: {Defaults.OuterRadius}.",
            (options, value) => options with { OuterRadius = value }
        },
        {
            "--concentration-bias", "F",
            $"The points' concentration over their halo's. Default: {Defaults.ConcentrationBias}.",
            (options, value) => options with { ConcentrationBias = value }
        },
        {
            "--velocity-bias", "F",
            $"The points' velocity dispersion over the Jeans dispersion. Default: {Defaults.VelocityBias}.",
            (options, value) => options with { VelocityBias = value }
        },
        { Dispersion, (call, options) => options with { Dispersion = Dispersion.Choice<DispersionLaw>(call)!.Value } },
        { LineOfSight, (call, options) => options with { RedshiftSpace = LineOfSight.Choice<Axis>(call) } },
    };
}
