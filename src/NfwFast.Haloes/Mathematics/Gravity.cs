namespace NfwFast.Haloes;

/// <summary>The one physical constant.</summary>
public static class Gravity
{
    /// <summary>Newton's constant in kpc·(km/s)²/Msun, from the IAU's nominal solar GM.</summary>
    public const double G = 4.300917270e-6;
}
