using System.CommandLine;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that say where a halo's points go, and how fast.</summary>
internal static class PointFlags
{
    private static readonly PopulationOptions Defaults = new();

    private static readonly Flag Dispersion = Flag.Of<DispersionLaw>(
        "--dispersion", $"Whose Jeans equation, under a bias. Default: {Flag.Word(Defaults.Dispersion)}.");

    private static readonly Flag LineOfSight = Flag.Of<Axis>(
        "--redshift-space", "Move each point along this axis by its velocity.");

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
        { Dispersion, (call, options) => options with { Dispersion = Dispersion.Choice<DispersionLaw>(call)!.Value } },
        { LineOfSight, (call, options) => options with { RedshiftSpace = LineOfSight.Choice<Axis>(call) } },
        {
            "--omega-matter", "X", "Today's matter density, in a flat cosmology. Default: the file's.",
            (options, value) => options with
            {
                OmegaMatter = value is > 0 and <= 1
                    ? value
                    : throw new UsageException($"--omega-matter must be above 0 and at most 1, not {value}."),
            }
        },
    };
}
