namespace NfwFast.Haloes;

/// <summary>The likeliest reason why a catalogue's haloes could not exist.</summary>
public enum UnitFault
{
    /// <summary>They could.</summary>
    None,

    /// <summary>The masses are in another unit.</summary>
    Masses,

    /// <summary>The masses are logarithms.</summary>
    LogarithmicMasses,

    /// <summary>The radii are in another unit, and perhaps the positions too.</summary>
    Lengths,
}

/// <summary>What <see cref="HaloUnits.Diagnose"/> finds.</summary>
/// <param name="Fault">The likeliest cause.</param>
/// <param name="Factor">The unit that the masses or the radii seem to be in, over the one that was assumed.</param>
public readonly record struct UnitDiagnosis(UnitFault Fault, double Factor);

/// <summary>Asks whether haloes are physically possible, which a wrong unit almost always makes them not.</summary>
public static class HaloUnits
{
    /// <summary>200 times today's critical density, in (Msun/h)/(kpc/h)³. Without h it is about half of this.</summary>
    private const double UsualDensity = 200 * 277.5366;

    /// <summary>Comoving, every definition at every redshift is within a hundredfold of the usual density.</summary>
    private const double Tolerance = 1e4;

    /// <summary>From the first minihaloes to the richest clusters, in Msun.</summary>
    internal const double LightestHalo = 1e5, HeaviestHalo = 1e17;

    /// <summary>The unit of mass in GADGET, AREPO and SWIFT, in Msun.</summary>
    private const double CodeMass = 1e10;

    /// <summary>Whether a typical halo of a catalogue can have a mass.</summary>
    /// <param name="mass">In Msun, or Msun/h.</param>
    public static bool IsPossibleMass(double mass) => mass is >= LightestHalo and <= HeaviestHalo;

    /// <summary>A halo's mean comoving density, over 200 times today's critical density.</summary>
    /// <param name="mass">In Msun/h. Units without h lower the result by h², which does not matter.</param>
    /// <param name="radius">Comoving, in kpc/h.</param>
    /// <param name="scaleFactor">Past 1, the physical density stays fixed, so its growth is taken out.</param>
    [MethodImpl(Jit.Inline)]
    public static double RelativeDensity(double mass, double radius, double scaleFactor)
    {
        double size = scaleFactor > 1 ? radius * Math.Sqrt(scaleFactor) : radius;
        return mass / (4 * Math.PI / 3 * UsualDensity * size * size * size);
    }

    /// <summary>Judges a catalogue by its medians, so that a few odd haloes do not count.</summary>
    /// <param name="medianMass">In the unit that is assumed to be Msun, or Msun/h.</param>
    /// <param name="medianDensity">The median of <see cref="RelativeDensity"/>.</param>
    public static UnitDiagnosis Diagnose(double medianMass, double medianDensity)
    {
        if (medianDensity is >= 1 / Tolerance and <= Tolerance)
        {
            return new(UnitFault.None, 1);
        }

        double massThatFits = medianMass / medianDensity;
        if (IsPossibleMass(medianMass) || massThatFits is not (> 1 and < HeaviestHalo))
        {
            return new(UnitFault.Lengths, NearestPower(1000, Math.Cbrt(medianDensity)));
        }

        bool isLogarithm = medianMass > Math.Log10(LightestHalo) && Math.Abs(medianMass - Math.Log10(massThatFits)) < 1;
        bool isCodeUnit = Math.Abs(Math.Log10(medianDensity * CodeMass)) < 1.5;
        double factor = isCodeUnit ? CodeMass : NearestPower(10, 1 / medianDensity);
        return new(isLogarithm ? UnitFault.LogarithmicMasses : UnitFault.Masses, factor);
    }

    /// <summary>
    /// The same from a mass alone, which is not possible. A logarithm's range lies within that of 1e10 Msun.
    /// </summary>
    internal static UnitDiagnosis DiagnoseMass(double mass) =>
        IsPossibleMass(Math.Pow(10, mass)) ? new(UnitFault.LogarithmicMasses, CodeMass)
        : IsPossibleMass(mass * CodeMass) ? new(UnitFault.Masses, CodeMass)
        : default;

    private static double NearestPower(double step, double value) => Math.Pow(step, Math.Round(Math.Log(value, step)));
}
