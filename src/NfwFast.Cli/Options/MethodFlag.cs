using System.CommandLine;

namespace NfwFast.Cli;

/// <summary>The flag that says how radii are found.</summary>
internal sealed class MethodFlag
{
    private const string Help = "How to find each radius. halley and the faster polynomial are right to 1e-15; "
        + "polynomial32 and lambert32 compute in single precision, and are right to 4e-7 and 1e-6. The first is "
        + "the fastest, and the second serves cuts and high concentrations. Default: halley.";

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
            throw new UsageException($"--method {Flag.Word(Read(call))} computes in single precision, which cannot "
                + $"hold radii around {error.ActualValue}. Use another unit for --virial-radius, or another method.");
        }
    }

    /// <summary>The method in use, and why if it is not the one that was asked for.</summary>
    public string Describe(NfwDistribution halo, ParseResult call)
    {
        const string Reason = "since the polynomial does not reach this halo";
        if (halo.Method == QuantileMethod.Lambert32)
        {
            bool reaches = halo.Maximum / halo.VirialRadius * halo.Concentration <= 1000;
            return reaches ? "lambert32" : "lambert32's uniforms and Halley's quantile, rounded, past 1000 scale radii";
        }

        return Read(call) == QuantileMethod.Halley || halo.UsesPolynomial ? Flag.Word(halo.Method)
            : halo.Method == QuantileMethod.Halley ? $"halley, {Reason}"
            : $"polynomial32's uniforms and Halley's quantile, rounded, {Reason}";
    }
}
