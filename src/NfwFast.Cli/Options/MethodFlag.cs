using System.CommandLine;

namespace NfwFast.Cli;

/// <summary>The flag that says how radii are found.</summary>
internal sealed class MethodFlag
{
    private readonly Flag method = Flag.Of<QuantileMethod>(
        "--method", "Both are right to 1e-15. The polynomial is faster, and has other last bits. Default: halley.");

    public MethodFlag(Command command) => command.Add(method);

    /// <summary>The method of a halo, and why if it is not the one that was asked for.</summary>
    public static string Describe(NfwDistribution halo, QuantileMethod asked) =>
        Flag.Word(halo.Method) + (halo.Method == asked ? "" : ", since the polynomial does not reach this halo");

    public QuantileMethod Read(ParseResult call) => method.Choice<QuantileMethod>(call) ?? default;
}
