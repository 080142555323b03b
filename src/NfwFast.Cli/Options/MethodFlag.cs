using System.CommandLine;

namespace NfwFast.Cli;

/// <summary>The flag that says how radii are found.</summary>
internal sealed class MethodFlag
{
    private const string Help =
        "How to find each radius. With -c, take polynomial (right to 1e-15) or polynomial32 (4e-7, "
        + "in single precision); the default is halley (1e-15). A --profile or a table takes table, its default "
        + "(1e-12), or table32 (1e-6). Those two and lambert32 also support -c with an inner radius.";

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

    public RadialProfile Apply(RadialProfile profile, ParseResult call)
    {
        try
        {
            return profile.WithMethod(method.Choice<QuantileMethod>(call) ?? profile.Method);
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new UsageException(error.ParamName is "method"
                ? $"--method {Flag.Word(Read(call))} is only for NFW with -c. Use table or table32."
                : $"--method table32 computes in single precision, which cannot hold radii around "
                    + $"{error.ActualValue:G3}. Use another unit, a cut-off, or --method table.");
        }
    }

    /// <summary>The method in use, and why if it is not the one that was asked for.</summary>
    public string Describe(NfwDistribution halo, ParseResult call)
    {
        const string Reason = "since the polynomial does not cover this halo";
        if (halo.Method is QuantileMethod.Lambert32 or QuantileMethod.Table or QuantileMethod.Table32)
        {
            string name = Flag.Word(halo.Method);
            return halo.Maximum / halo.VirialRadius * halo.Concentration <= 1000 ? name
                : halo.Method == QuantileMethod.Table ? "halley, since the tables end at 1000 scale radii"
                : $"{name}'s uniforms and the Halley method's quantile, rounded, past 1000 scale radii";
        }

        return Read(call) == QuantileMethod.Halley || halo.UsesPolynomial ? Flag.Word(halo.Method)
            : halo.Method == QuantileMethod.Halley ? $"halley, {Reason}"
            : $"polynomial32's uniforms and the Halley method's quantile, rounded, {Reason}";
    }
}
