namespace NfwFast.Haloes;

/// <summary>Where a component's particles depart from its exact equilibrium, as its set-up measured.</summary>
/// <param name="ClippedFraction">
/// The fraction of the mass that a negative distribution function affects, where the function is set to 0.
/// </param>
/// <param name="ClippedRadius">Where most of that lies; NaN if nothing is clipped.</param>
/// <param name="InexactRadius">Clipping affects only the particles within it; NaN if nothing is clipped.</param>
/// <param name="DispersionError">
/// The largest other relative error of σr in a shell, against the Jeans equation. A shell spans half an octave of the
/// mass inside or outside it, and no one radius is off by more than twice this.
/// </param>
/// <param name="DispersionErrorRadius">Where that lies.</param>
public readonly record struct EquilibriumReport(
    double ClippedFraction, double ClippedRadius, double InexactRadius, double DispersionError,
    double DispersionErrorRadius)
{
    /// <summary>Set-up refines its tables until the <see cref="DispersionError"/> is within this, if it can.</summary>
    public const double DispersionBound = 1e-3;

    /// <summary>A <see cref="ClippedFraction"/> up to this matters to no simulation.</summary>
    public const double NegligibleClipping = 1e-5;
}
