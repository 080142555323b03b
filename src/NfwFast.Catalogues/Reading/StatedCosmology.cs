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

/// <summary>The equation of state w = w0 + wa·(1 − a) of Chevallier, Polarski and Linder.</summary>
internal sealed record DarkEnergy(double W0, double Wa)
{
    /// <summary>Null for a cosmological constant.</summary>
    public static DarkEnergy? Of(double? w0, double? wa) =>
        (w0 ?? -1, wa ?? 0) is (-1, 0) ? null : new(w0 ?? -1, wa ?? 0);

    /// <summary>The flat ΛCDM that has the same H and the same density of matter at one scale factor.</summary>
    public (double OmegaMatter, double HubbleConstant) AsLambdaCdm(double omegaMatter, double hubbleConstant, double a)
    {
        double growth = Math.Pow(a, -3 * (1 + W0 + Wa)) * Math.Exp(-3 * Wa * (1 - a));
        double total = omegaMatter + ((1 - omegaMatter) * growth);
        return (omegaMatter / total, hubbleConstant * Math.Sqrt(total));
    }

    public override string ToString() => $"w0 = {W0}, wa = {Wa}";
}
