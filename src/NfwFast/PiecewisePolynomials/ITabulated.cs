namespace NfwFast;

/// <summary>How a <see cref="FunctionTable"/> holds a function.</summary>
/// <param name="Scale">An argument near the middle of those that matter. Its sign is theirs.</param>
/// <param name="Tolerance">Relative.</param>
/// <param name="IsLogarithmic">Whether the rows hold the logarithm, which stays smooth under a cut-off.</param>
/// <param name="Ceiling">No value exceeds it.</param>
internal readonly record struct TableForm(
    double Scale, double Tolerance, bool IsLogarithmic = false, double Ceiling = double.PositiveInfinity);

/// <summary>A slow function of a radius or an energy.</summary>
internal interface ITabulated
{
    TableForm Form { get; }

    /// <summary>At any argument, even a bad one.</summary>
    double Exactly(double x);

    /// <summary>
    /// The value or its logarithm. Each octave asks a fresh copy, mostly in falling order, so it may keep a running
    /// sum.
    /// </summary>
    double Tabulate(double x);
}
