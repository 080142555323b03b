using System.CommandLine;

namespace NfwFast.Cli;

/// <summary>The flag that says how radii are found.</summary>
internal sealed class MethodFlag
{
    private const string Help = "How to find each radius. halley and the faster polynomial are right to 1e-15; "
        + "polynomial32 computes in single precision, is right to 4e-7, and is the fastest. Default: halley.";

    private readonly Flag method = Flag.Of<QuantileMethod>("--method", Help);

    public MethodFlag(Command command) => command.Add(method);

    public QuantileMethod Read(ParseResult call) => method.Choice<QuantileMethod>(call) ?? default;

    public NfwDistribution Apply(NfwDistribution halo, ParseResult call)
    {
        try
        {
            return halo.WithMethod(Read(call));
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new UsageException($"--method polynomial32 computes in single precision, which cannot hold radii "
                + $"around {error.ActualValue}. Use another unit for --virial-radius, or another method.");
        }
    }

    /// <summary>The method in use, and why if it is not the one that was asked for.</summary>
    public string Describe(NfwDistribution halo, ParseResult call)
    {
        const string Reason = "since the polynomial does not reach this halo";
        return Read(call) == QuantileMethod.Halley || halo.UsesPolynomial ? Flag.Word(halo.Method)
            : halo.Method == QuantileMethod.Halley ? $"halley, {Reason}"
            : $"polynomial32's uniforms and Halley's quantile, rounded, {Reason}";
    }
}
