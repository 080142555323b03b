namespace NfwFast.Formats;

/// <summary>When to believe what a file or a flag states of the cosmology. Whatever is not stated is null.</summary>
internal static class StatedCosmology
{
    /// <summary>Null if a vacuum density is stated that does not make it flat.</summary>
    public static double? OmegaMatter(double? matter, double? vacuum) =>
        matter + vacuum is < 0.99 or > 1.01 ? null : matter;

    /// <summary>In km/s/Mpc, or null if the number cannot be an h.</summary>
    public static double? HubbleConstant(double? h) => (100 * h) is >= 10 and <= 200 and var rate ? rate : null;

    /// <summary>Whether two scale factors differ in the three digits that people quote.</summary>
    public static bool EpochsDisagree(double? first, double? second) => first / second is < 0.999 or > 1.001;
}
