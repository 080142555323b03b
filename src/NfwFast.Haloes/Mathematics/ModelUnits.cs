namespace NfwFast.Haloes;

/// <summary>
/// The units of a model that computes with G = 1, in its caller's own, which are usually Msun and kpc.
/// </summary>
internal readonly record struct ModelUnits(double Mass, double Length, double G = Gravity.G)
{
    /// <summary>Of a potential or a squared speed.</summary>
    public double Energy => G * Mass / Length;
}
