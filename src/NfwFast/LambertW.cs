namespace NfwFast;

/// <summary>The Lambert W function: the solution w of w·eʷ = x.</summary>
public static class LambertW
{
    /// <summary>The principal branch, w ≥ −1, to a relative error of 1e-15.</summary>
    /// <param name="x">
    /// From −0.36787944117144233, the double nearest −1/e, which gives −1. Anything less gives NaN.
    /// </param>
    public static double W0(double x) => LambertKernel.At(x);

    /// <summary>
    /// The principal branch of each value, on the calling thread, with the same bits as <see cref="W0(double)"/>.
    /// </summary>
    /// <param name="x">The arguments. One that is NaN or below −1/e gives NaN in its place.</param>
    /// <param name="destination">
    /// Receives one result for each argument. It may be the input itself, but may not partly overlap it.
    /// </param>
    /// <exception cref="ArgumentException">The lengths differ, or the spans partly overlap.</exception>
    public static void W0(ReadOnlySpan<double> x, Span<double> destination) => W0(x, destination, Execution.Serial);

    internal static void W0(ReadOnlySpan<double> x, Span<double> destination, Execution execution) =>
        Spans.Map(default(Only<LambertKernel>), x, destination, execution);
}
