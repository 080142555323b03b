namespace NfwFast.Catalogues;

/// <summary>When to believe what a file states of the cosmology. Whatever is not believed is null.</summary>
internal static class StatedCosmology
{
    /// <summary>Only of a flat cosmology, which it is unless a vacuum density says otherwise.</summary>
    public static Sourced<double>? OmegaMatter(double? matter, double? vacuum, string source) =>
        matter + vacuum is < 0.99 or > 1.01 || !HaloRanges.OmegaMatter.Contains(matter ?? 0)
            ? null
            : matter.From(source);

    /// <summary>In km/s/Mpc, if the number can be an h.</summary>
    public static Sourced<double>? HubbleConstant(double? h, string source) =>
        h is >= 0.1 and <= 2 ? (100 * h).From(source) : null;

    /// <summary>Whether two scale factors differ in the three digits that people quote.</summary>
    public static bool ScaleFactorsDisagree(double? first, double? second) => first / second is < 0.999 or > 1.001;
}
