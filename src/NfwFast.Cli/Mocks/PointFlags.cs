using System.CommandLine;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that say where a halo's points go, and how fast.</summary>
internal static class PointFlags
{
    private static readonly PopulationOptions Defaults = new();

    private static readonly Flag Dispersion = Flag.Of<DispersionLaw>(
        "--dispersion",
        "Take the velocity dispersion from the halo's profile, or from the points' own. "
            + $"Default: {Flag.Word(Defaults.Dispersion)}.");

    private static readonly Flag LineOfSight = Flag.Of<Axis>(
        "--redshift-space", "Add redshift-space distortions along an axis, or along the line from the observer.");

    private static readonly Flag Observer = new(
        "--observer", "X,Y,Z", "Where a radial line of sight starts, in the unit of the positions. Default: 0,0,0.");

    private static readonly Flag Stream = new(
        "--stream", "N", "Give each tracer its own, or their counts and points coincide. Default: 0.");

    private static readonly Flag Method = new(
        "--method", "halley|table32",
        "table32 gives the same points to about six digits, faster. Default: halley, or table32 for a profile.");

    public static bool AsksForHalley(ParseResult call) => Method.Choice<QuantileMethod>(call) == QuantileMethod.Halley;

    public static OptionFlags<PopulationOptions> AddTo(Command command) => new(command)
    {
        {
            "--outer-radius", "R", $"The outer radius of the points, in virial radii. Default: {Defaults.OuterRadius}.",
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
        {
            "--central-velocity-bias", "F",
            "A central's velocity dispersion over its halo's mean Jeans dispersion. "
                + $"Default: {Defaults.CentralVelocityBias}.",
            (options, value) => options with { CentralVelocityBias = value }
        },
        {
            "--hubble-parameter", "H",
            "H(z) for redshift space, in km/s/Mpc, or in h km/s/Mpc if lengths carry 1/h. Default: the cosmology's.",
            (options, value) => options with { HubbleParameter = value }
        },
        {
            "--box-origin", "X",
            "The coordinate of the box's low corner, such as -L/2 for a box that is centred on the origin. Default: 0.",
            (options, value) => options with { BoxOrigin = value }
        },
        { Method, (call, options) => options with { Method = Method.Choice<QuantileMethod>(call)!.Value } },
        { Observer, (call, options) => options with { Observer = Observer.Point(call) } },
        { Stream, (call, options) => options with { Stream = Stream.Whole(call)!.Value } },
        { Dispersion, (call, options) => options with { Dispersion = Dispersion.Choice<DispersionLaw>(call)!.Value } },
        { LineOfSight, (call, options) => options with { RedshiftSpace = LineOfSight.Choice<Axis>(call) } },
    };
}
