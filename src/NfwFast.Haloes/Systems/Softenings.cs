namespace NfwFast.Haloes;

/// <summary>
/// The rules for softening lengths, which are those of a spline kernel that is Newtonian beyond twice them.
/// </summary>
internal static class Softenings
{
    /// <summary>In half-mass radii. A longer one weakens a cusp's binding by several per cent.</summary>
    public const double Longest = 0.1;

    /// <summary>
    /// The rule of Power et al. (2003) on the half-mass radius, with room to spare below the longest.
    /// </summary>
    public static double ForAnyProfile(IEquilibriumProfile profile, long count) =>
        Within(profile, profile.HalfMassRadius * Math.Min(4 / Math.Sqrt(count), Longest / 2));

    /// <summary>Two digits of a length, or of a shorter one if it would spoil the profile.</summary>
    public static double Within(IEquilibriumProfile profile, double length) =>
        Digits.Two(Math.Min(length, 0.95 * Longest * profile.HalfMassRadius));
}
